import Papa from 'papaparse';
import { Refusal } from '@shared/refusal';
import { spellDate } from '../cells/date-spelling';
import { parseEitherMark } from '../cells/numbers';
import { FILE_LIMITS, refuseTooManyCells } from '../limits';
import { share } from '../tally';
import { type Cell, cellText, type Sheet, SheetBuilder } from '../workbook';
import { alignedCells } from './aligned';

// A tie goes to the earlier one, since commas and spaces also occur inside cells.
const SEPARATORS = ['\t', ';', '|', ','];
const NO_SEPARATOR = '\x1f';
const SPACED_DATE = /^(\d\d? )?[a-z]{3,9}( \d\d?,)? \d{4}(?= )/gim;
const SAMPLE_LINES = 300;
const SAMPLE_COLUMNS = 30;
const SAMPLE_LENGTH = 500_000;

interface Split {
  /** The share of lines that are split. Lines of data count, as titles and notes hold any punctuation. */
  share: number;
  /** How many digits end up in cells that are whole numbers or dates. A separator inside labels frees none. */
  digits: number;
}

function digitsInFigures(rows: string[][]): number {
  const cells = rows.flatMap((row) => row.slice(0, SAMPLE_COLUMNS)).map((cell) => cell.trim());
  const figures = cells.filter((cell) => /\d/.test(cell) && (!Number.isNaN(parseEitherMark(cell)) || spellDate(cell)));
  return figures.join('').replace(/\D/g, '').length;
}

function splitBy(sample: string, separator: string): Split {
  const rows = Papa.parse<string[]>(sample, { delimiter: separator, newline: '\n', skipEmptyLines: true }).data;
  const data = rows.filter((row) => row.some((field) => /^\W*\d|\d\W*$/.test(field.slice(0, 200))));
  const split = data.filter((row) => row.length > 1);
  return { share: split.length / Math.max(1, data.length), digits: digitsInFigures(split) };
}

/** One heading without a comma, over numbers such as 12,5 or 1,250 that do not start with a rising year or index. */
function isOneColumnOfNumbers([heading, ...lines]: string[]): boolean {
  const withComma = lines.filter((line) => line.includes(','));
  if (heading.includes(',') || !withComma.every((line) => /^\s*-?[\d.]+(,\d+)+(\.\d+)?\s*$/.test(line))) return false;
  const steps = withComma.slice(1).map((line, i) => parseInt(line) - parseInt(withComma[i]));
  return withComma.length < lines.length || !steps.every((step) => step === steps[0] && Math.abs(step) === 1);
}

function detectSeparator(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .split('\n', SAMPLE_LINES)
    .filter((line) => line.trim() !== '');
  const sample = lines.join('\n');
  const splits = SEPARATORS.map((separator) => ({ separator, ...splitBy(sample, separator) }));
  const best = Math.max(...splits.map(({ share }) => share));
  const usual = splits.filter(({ share }) => share >= 0.8 * best);
  const mostDigits = Math.max(...usual.map(({ digits }) => digits));
  const [{ separator }] = usual.filter(({ digits }) => digits >= 0.7 * mostDigits);
  if (best > 0 && separator === ',' && isOneColumnOfNumbers(lines)) return NO_SEPARATOR;
  const spaced = lines.filter(
    (line) => Number.isNaN(parseEitherMark(line.trim())) && /^\s*\S+( +\S+)* +-?[\d.,]+\s*$/.test(line.slice(0, 200)),
  );
  const spaceFirst = best < 0.3 || (separator === ',' && !lines[0].includes(',') && spaced.length >= lines.length - 1);
  // Commas may group the digits of columns that are lined up with spaces, and stand in their labels.
  const linedUp = lines.filter((line) => /\S {2,}\S/.test(line)).map((line) => line.trim().split(/ {2,}/));
  if (linedUp.length > lines.length / 2 && 0.7 * digitsInFigures(linedUp) > mostDigits) return ' ';
  if (spaceFirst && spaced.length > lines.length / 2) return ' ';
  return best > 0 ? separator : (SEPARATORS.find((each) => lines.every((line) => line.includes(each))) ?? NO_SEPARATOR);
}

/** Text copied from a PDF has spaces inside its dates as well as between its columns. */
function quoteIfDate(text: string): string {
  return spellDate(text) ? `"${text}"` : text;
}

/** Quotes open a field only straight after the separator, and columns that are aligned by spaces have many. */
function closeUp(text: string, separator: string): string {
  if (separator === ' ') return text.replace(/ +/g, ' ').replace(/^ | $/gm, '').replace(SPACED_DATE, quoteIfDate);
  const padded = `${separator} "`;
  return text.includes(padded) && !text.includes(`${separator}"`) ? text.replaceAll(padded, `${separator}"`) : text;
}

/** R writes no heading over its row names: "1", "2", …, or the years beside a table of months. */
function lacksFirstHeading(text: string, separator: string): boolean {
  const [header, ...rows] = Papa.parse<string[]>(text.slice(0, SAMPLE_LENGTH), {
    delimiter: separator,
    newline: '\n',
    preview: 3,
  }).data;
  const areLonger = rows.length === 2 && rows.every((row) => row.length === header.length + 1 && row.at(-1) !== '');
  if (!areLonger || Number(rows[1][0]) - Number(rows[0][0]) !== 1) return false;
  return /^(Jan|Qtr1)$/.test(header[0]) || /^"[^\n]*\n"\d+"/.test(text);
}

function hasQuotedCells(text: string): boolean {
  return share(text.split('\n', SAMPLE_LINES).filter(Boolean), (line) => line.includes('"')) > 0.5;
}

/** Counting lines takes a moment, where parsing up to the limit would take many seconds. */
function refuseLongText(text: string, separator: string): void {
  if (text.length < FILE_LIMITS.cells) return;
  const sample = Papa.parse<string[]>(text.slice(0, SAMPLE_LENGTH), { delimiter: separator, newline: '\n' }).data;
  const columns = sample.reduce((most, row) => Math.max(most, row.filter((field) => field.trim()).length), 0);
  const lineWithFigures = /\d.*/g;
  let lines = 0;
  while (lineWithFigures.test(text)) lines += 1;
  refuseTooManyCells(lines * columns, columns);
}

export function readDelimited(raw: string, name: string): Sheet {
  const ended = raw.includes('\r') ? raw.replace(/\r\r\n|\r\n?/g, '\n') : raw;
  // A web page lines its columns up with spaces that do not break.
  const unix = /\u00a0[ \u00a0]/.test(ended) ? ended.replaceAll('\u00a0', ' ') : ended;
  // Excel's own way of naming the separator; it does not show that line as a row.
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(unix.slice(0, 1000));
  const text = declared ? unix.slice(declared[0].length) : unix;
  const separator = declared && declared[1] !== '"' ? declared[1] : detectSeparator(text);

  refuseLongText(text, separator);
  const builder = new SheetBuilder();
  const aligned = separator === ' ' && !hasQuotedCells(text) ? alignedCells(text) : undefined;
  if (aligned) {
    aligned.forEach((cells, row) => cells.forEach((cell, column) => builder.set(row, column, cell)));
    return { ...builder.finish(name), separator };
  }
  const closed = closeUp(text, separator);
  const widths = new Set<number>();
  let row = 0;
  Papa.parse<string[]>(lacksFirstHeading(closed, separator) ? separator + closed : closed, {
    delimiter: separator,
    newline: '\n',
    // The fast mode splits the whole text into lines first, which doubles the memory.
    fastMode: false,
    step: ({ data, errors }) => {
      if (errors.length > 0 && data.some((field) => field.trimEnd().includes('\n'))) {
        throw new Refusal(`Row ${row + 1} opens a quotation mark (") that is not closed. Remove it or close it.`);
      }
      for (let column = 0; column < data.length; column++) builder.set(row, column, data[column]);
      if (data.length > 1) widths.add(data.length);
      row += 1;
    },
  });
  return { ...builder.finish(name), separator, ragged: widths.size > 1, ...(separator === ' ' && { unaligned: true }) };
}

/** Excel puts each line of a CSV in one cell when it expects another separator, and people save it so. */
export function splitWholeLines(sheet: Sheet): Sheet {
  if (sheet.columns.length !== 1) return sheet;
  const [{ cells, ids }] = sheet.columns;
  const isLine = (cell: Cell): boolean =>
    typeof cell === 'string' &&
    /\w"?[,;\t] ?"?-?\d/.test(cell) &&
    Number.isNaN(parseEitherMark(cell)) &&
    !spellDate(cell);
  if (share(cells.slice(1, SAMPLE_LINES), isLine) < 0.6) return sheet;
  return {
    ...readDelimited(Array.from(ids, (id) => cellText(cells[id])).join('\n'), sheet.name),
    hidden: sheet.hidden,
    hiddenRows: sheet.hiddenRows,
  };
}
