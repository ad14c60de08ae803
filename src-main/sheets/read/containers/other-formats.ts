// Files that are intact but hold no spreadsheet are named, with the way to get a table out of them.
import { Refusal } from '@shared/refusal';

interface Format {
  name: string;
  /** Of its first bytes, read as Latin-1. */
  signature?: RegExp;
  /** For files whose first bytes say only that they are compressed. */
  extension?: RegExp;
  remedy: string;
}

const SIGNATURE_BYTES = 600;

/* eslint-disable no-control-regex -- signatures are bytes */
const FORMATS: Format[] = [
  {
    name: 'a Stata data file',
    // Up to Stata 12: the release, the byte order, then 1.
    signature: /^<stata_dta>|^[\x66-\x73][\0-\x02]\x01/,
    extension: /^dta$/,
    remedy: 'In Stata choose File > Export > Data to Excel spreadsheet, and open that file.',
  },
  {
    name: 'an SPSS data file',
    signature: /^\$FL[23]|SPSS PORT FILE|SPSSPORT/,
    extension: /^(z?sav|por)$/,
    remedy: 'In SPSS choose File > Save As, with Excel or CSV as the type, and open that file.',
  },
  {
    name: 'an EViews workfile',
    signature: /^(New MicroTSP Workfile|EViews File)/,
    extension: /^wf[12]$/,
    remedy: 'In EViews choose File > Save As, with Excel or a text file as the type, and open that file.',
  },
  {
    name: 'a SAS data file',
    signature: /^\0{12}\xc2\xea\x81\x60|^HEADER RECORD\*{7}LIB/,
    extension: /^(sas7bdat|xpt)$/,
    remedy: 'Export it from SAS as an Excel or CSV file (PROC EXPORT), and open that file.',
  },
  {
    name: 'an R data file',
    signature: /^RD[ABX][23]\n|^X\n\0\0\0[\x02\x03]/,
    extension: /^(rds|rda|rdata)$/,
    remedy: 'Load it in R, save the table with write.csv, and open that file.',
  },
  {
    name: 'a gretl data file',
    signature: /^<\?xml[^]*<!DOCTYPE gretldata|^gretl-purebin/,
    extension: /^gdtb?$/,
    remedy: 'In gretl choose File > Export data, as CSV, and open that file.',
  },
  {
    name: 'a Minitab file',
    extension: /^(mtw|mpj|mwx|mpx)$/,
    remedy: 'Save its worksheet from Minitab as an Excel or CSV file, and open that file.',
  },
  {
    name: 'a MATLAB data file',
    signature: /^MATLAB \d\.\d MAT-file/,
    remedy: 'Load it in MATLAB, save the table with writetable, and open that file.',
  },
  {
    name: 'a Parquet or Arrow file',
    signature: /^(PAR1\x15|ARROW1\0)/,
    remedy: 'Save the table as CSV from the program that made it, and open that file.',
  },
  {
    name: 'an Agrivol project',
    extension: /^agrivol$/,
    remedy: 'Open it as a project, or choose the spreadsheet that it was made from.',
  },
  {
    name: 'a database',
    signature: /^SQLite format 3\0|^\0\x01\0\0Standard (Jet|ACE) DB/,
    remedy: 'Export its table as an Excel or CSV file, and open that file.',
  },
  {
    name: 'a PDF document',
    signature: /^%PDF/,
    remedy: 'Copy its table and paste it, or download the data as an Excel or CSV file.',
  },
  {
    name: 'a compressed archive',
    signature: /^(\x1f\x8b\x08|Rar!\x1a|7z\xbc\xaf|\xfd7zXZ|BZh\d1AY)/,
    remedy: 'Unpack it, and open the spreadsheet inside.',
  },
];
/* eslint-enable no-control-regex */

function refusalOf({ name, remedy }: Format, fileName: string): Refusal {
  return new Refusal(`${fileName} is ${name}, which Agrivol does not read. ${remedy}`);
}

const extensionOf = (fileName: string): string => /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';

/** For a file that could not be read: the refusal that its extension explains, if it does. */
export function refusalByExtension(fileName: string): Refusal | undefined {
  const format = FORMATS.find(({ extension }) => extension?.test(extensionOf(fileName)));
  return format && refusalOf(format, fileName);
}

export function refuseOtherFormat(bytes: Uint8Array, fileName: string): void {
  const start = Buffer.from(bytes.subarray(0, SIGNATURE_BYTES)).toString('latin1');
  const format = FORMATS.find(({ signature }) => signature?.test(start));
  if (format) throw (format.extension ? undefined : refusalByExtension(fileName)) ?? refusalOf(format, fileName);
}
