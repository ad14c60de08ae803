import { dataNote } from '@shared/import/notes';
import { Refusal } from '@shared/refusal';
import { refuseOversized, refuseTooManyCells } from '../limits';
import { type Sheet, sizeOf, type Workbook } from '../workbook';
import { readDelimited, splitWholeLines } from './delimited';
import { decodeText } from './encoding';
import { refusalByExtension, refuseOtherFormat } from './other-formats';
import { withoutStrays } from './strays';

const ZIP_OR_COMPOUND_FILE = ['504b0304', '504b0506', 'd0cf11e0'];
const OLD_EXCEL = /^09(00|02|04|08)0[468]00/;
const SNIFFED_LENGTH = 200_000;

async function readSpreadsheet(bytes: Uint8Array, fileName: string, encoding?: string): Promise<Sheet[]> {
  // SheetJS takes longer to load than most text files take to read.
  return (await import('./spreadsheet')).readSpreadsheet(bytes, fileName, encoding);
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, 2000);
  const controls = [...sample].filter((character) => character < '\t' || (character > '\r' && character < '\x1a'));
  return controls.length > sample.length / 50;
}

/** Agmarknet puts a line of text before the first tag. Tags further down are the content of a CSV's cells. */
function isHtml(start: string): boolean {
  if (/^\s*</.test(start)) return /<(table|tr|html|!doctype html)[\s>]/i.test(start);
  const table = start.search(/<table[\s>]/i);
  const linesBefore = start
    .slice(0, table)
    .split('\n')
    .filter((line) => /^\s*[^<\s]/.test(line));
  return table >= 0 && linesBefore.length < 4 && (start.match(/<t[dh][\s>]/gi)?.length ?? 0) >= 4;
}

async function readText(text: string, fileName: string): Promise<Sheet[]> {
  const start = text.slice(0, SNIFFED_LENGTH);
  if (looksBinary(start)) {
    throw new Refusal(`${fileName} is damaged or is not a spreadsheet. Use an xlsx, xls, ods, CSV or text file.`);
  }
  if (/^\s*<\?xml/.test(start) && /<(ss:)?Workbook\b|<office:document\b/.test(start)) {
    return readSpreadsheet(Buffer.from(text.trimStart()), fileName);
  }
  if (isHtml(start)) return (await import('./html')).readHtml(text);
  if (/^\s*(\[\s*[{[]|\{\s*"|<\?xml)/.test(start)) {
    throw new Refusal(`${fileName} holds JSON or XML, not a table. Download the data as CSV or as an Excel file.`);
  }
  return [withoutStrays(readDelimited(text, 'Sheet1'))];
}

/** The raw cells of a file or of pasted text. Its kind is told from its content, since extensions often lie. */
export async function readWorkbook(bytes: Uint8Array, fileName: string, encoding?: string): Promise<Workbook> {
  refuseOversized(bytes.length, fileName);
  refuseOtherFormat(bytes, fileName);
  const signature = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  const isBinary = ZIP_OR_COMPOUND_FILE.includes(signature) || OLD_EXCEL.test(signature);
  const decoded = isBinary ? undefined : decodeText(bytes, encoding);
  const reading = decoded ? readText(decoded.text, fileName) : readSpreadsheet(bytes, fileName, encoding);
  const sheets = (await reading.catch((error: unknown) => Promise.reject(refusalByExtension(fileName) ?? error))).map(
    splitWholeLines,
  );
  refuseTooManyCells(
    sheets.reduce((cells, sheet) => cells + sizeOf(sheet), 0),
    0,
  );
  if (!sheets.some((sheet) => sheet.rowCount > 0)) {
    throw new Refusal(`${fileName} is empty: it holds no table. Choose a file with dates and prices.`);
  }
  const notes = decoded?.guessed ? [dataNote('encoding-guessed', { encoding: decoded.guessed })] : [];
  return { fileName, sheets, notes };
}
