import type { SeriesChoice } from '@shared/import/choice';
import { DATE, EMPTY, MISSING, NUMBER, roughNumber, rowKinds, TEXT, yearOfCell } from '../cells/kinds';
import { share } from '../tally';
import { cellAt, cellsPerRow, cellText, type Sheet } from '../workbook';
import { periodCells, periodColumns } from './period-row';

/** Where a table starts. Rows are counted from 0. */
export interface Header {
  rows: number[];
  /** Those of `rows` that name periods. */
  periodRows: number[];
  bodyStart: number;
}

const SAMPLED_ROWS = 400;
const MOST_HEADER_ROWS = 6;

interface Line {
  row: number;
  kinds: number[];
}

function sampleLines(sheet: Sheet, from: number): Line[] {
  const kindsAt = rowKinds(sheet);
  const filled = cellsPerRow(sheet);
  const lines: Line[] = [];
  for (let row = from; row < sheet.rowCount && lines.length < SAMPLED_ROWS; row++) {
    if (filled[row] === 0) continue;
    const kinds = kindsAt(row);
    // A calendar may run for years before its first price.
    if (lines.length < SAMPLED_ROWS / 2 || kinds.includes(NUMBER)) lines.push({ row, kinds });
  }
  return lines;
}

/** What each column mostly holds, in the lines that have figures. */
function usualKinds(lines: Line[], width: number): number[] {
  // A date by itself may be a heading.
  const figures = lines.filter(
    ({ kinds }) =>
      kinds.includes(NUMBER) || (kinds.includes(DATE) && kinds.filter((kind) => kind !== EMPTY).length > 1),
  );
  return Array.from({ length: width }, (_, column) => {
    const counts = [0, 0, 0, 0, 0];
    for (const { kinds } of figures) counts[kinds[column]] += 1;
    const most = Math.max(counts[NUMBER], counts[DATE], counts[TEXT]);
    if (most === 0) return counts[MISSING] > 0 ? NUMBER : EMPTY;
    return [DATE, NUMBER, TEXT].find((kind) => counts[kind] === most) ?? TEXT;
  });
}

export function bodyKinds(sheet: Sheet, { bodyStart }: Header): number[] {
  return usualKinds(sampleLines(sheet, bodyStart), sheet.columns.length);
}

function columnsOf(kinds: number[], ...wanted: number[]): number[] {
  return kinds.flatMap((kind, column) => (wanted.includes(kind) ? [column] : []));
}

/** Official tables number their columns under the header: (1), (2), (3). */
export function numbersTheColumns(sheet: Sheet, row: number, kinds: number[]): boolean {
  const cells = columnsOf(kinds, NUMBER, DATE, TEXT).map((column) => cellAt(sheet, row, column));
  const counts = cells.every((cell, i) => Math.abs(roughNumber(cell)) === i + 1);
  return counts && (cells.length >= 3 || (cells.length === 2 && /^[(-]/.test(cellText(cells[0]))));
}

/** The line whose periods head most of the columns of numbers below it. */
function findPeriodLine(sheet: Sheet, lines: Line[], insisted: boolean): number {
  for (const [index, { row, kinds }] of lines.slice(0, 60).entries()) {
    const columns = periodColumns(sheet, row, kinds);
    if (columns.length === 0) continue;
    const below = usualKinds(lines.slice(index + 1, index + 60), kinds.length);
    if (share(columns, (column) => below[column] === NUMBER || below[column] === EMPTY) < 0.5) continue;
    if (insisted) return index;
    const isData = columns.some((column) => below[column] === DATE);
    const headed = columnsOf(below, NUMBER).filter((column) => column >= columns[0]);
    const covered = headed.filter((column) => columns.includes(column) || kinds[column] === EMPTY);
    const figuresAbove = lines
      .slice(0, index)
      .filter((line) => share(columns, (column) => line.kinds[column] === NUMBER) > 0.7);
    const twoBareYears =
      columns.length === 2 && kinds[columns[0]] === NUMBER && !kinds.includes(TEXT) && columns[0] === 0;
    const isFirst = figuresAbove.length === 0 && !isData && !twoBareYears;
    if (isFirst && headed.length >= 2 && covered.length >= 0.5 * headed.length) return index;
  }
  return -1;
}

function periodHeader(sheet: Sheet, lines: Line[], index: number, given: boolean): Header {
  const columns = periodColumns(sheet, lines[index].row, lines[index].kinds);
  const over = ({ kinds }: Line): number[] =>
    columnsOf(kinds, NUMBER, DATE, TEXT).filter((column) => column >= columns[0]);
  const namesPeriods = (line: Line): boolean => {
    const cells = periodCells(sheet, line.row, line.kinds);
    return share(over(line), (column) => line.kinds[column] !== TEXT && cells[column] !== undefined) > 0.5;
  };
  const continues = (line: Line): boolean =>
    numbersTheColumns(sheet, line.row, line.kinds) ||
    (over(line).length > 0 && !line.kinds.includes(NUMBER) && !line.kinds.includes(MISSING));
  let [first, last] = [given ? 0 : index, index];
  const isBanner = (line: Line): boolean => over(line).length > 0 && !/:$/.test(cellText(cellAt(sheet, line.row, 0)));
  if (first > 0 && lines[first - 1].row === lines[first].row - 1 && isBanner(lines[first - 1])) first -= 1;
  while (last + 1 < lines.length && last - index < MOST_HEADER_ROWS && continues(lines[last + 1])) last += 1;

  const block = lines.slice(first, last + 1);
  const periodLines = block.filter(
    (line) => line === lines[index] || (namesPeriods(line) && !numbersTheColumns(sheet, line.row, line.kinds)),
  );
  return {
    rows: block.map(({ row }) => row),
    periodRows: periodLines.map(({ row }) => row),
    bodyStart: lines[last].row + 1,
  };
}

/** The first line of figures that is not a detail of the title, such as the date of a download. */
function findFirstData(sheet: Sheet, lines: Line[], usual: number[]): number {
  const [anyDates, typed] = [columnsOf(usual, DATE), columnsOf(usual, DATE, NUMBER)];
  // A date in the title may have a column to itself.
  const dense = anyDates.filter((column) => share(lines, ({ kinds }) => kinds[column] === DATE) > 0.5);
  const dates = dense.length > 0 ? anyDates.filter((column) => dense.includes(column) || column < dense[0]) : anyDates;
  const isData = ({ row, kinds }: Line): boolean => {
    if (numbersTheColumns(sheet, row, kinds)) return false;
    if (dates.length > 0)
      return dates.some((column) => kinds[column] === DATE || yearOfCell(cellAt(sheet, row, column)));
    return kinds[typed[0]] !== TEXT && typed.some((column) => kinds[column] === NUMBER || kinds[column] === MISSING);
  };
  const isHeading = ({ kinds }: Line): boolean => share(typed, (column) => kinds[column] === TEXT) > 0.6;
  const isFull = ({ kinds }: Line): boolean => share(typed, (column) => kinds[column] !== EMPTY) > 0.6;
  const first = lines.findIndex(isData);
  const heading = lines.findIndex((line, index) => isHeading(line) && lines[index + 1] && !isHeading(lines[index + 1]));
  if (first < 0 || heading < first || lines.slice(0, first).some(isHeading)) return first;
  const above = lines.slice(0, heading).filter((line) => isData(line) && isFull(line)).length;
  const next = lines.findIndex((line, index) => index > heading && isData(line));
  return next > 0 && above <= 3 && lines.length - next > above ? next : first;
}

function plainHeader(sheet: Sheet, lines: Line[], given: boolean): Header | undefined {
  const usual = usualKinds(lines, sheet.columns.length);
  const skipped = given ? 1 : 0;
  const found = findFirstData(sheet, lines.slice(skipped), usual);
  if (found < 0 || !usual.includes(NUMBER)) return undefined;
  const above = lines.slice(0, found + skipped);
  const used = columnsOf(usual, NUMBER, DATE, TEXT);
  const filled = ({ kinds }: Line): number[] => columnsOf(kinds, MISSING, NUMBER, DATE, TEXT);
  const isTitle = (line: Line): boolean => {
    const text = cellText(cellAt(sheet, line.row, filled(line)[0]));
    const alone = used.length > 1 && filled(line).length === 1 && filled(line)[0] <= used[0];
    return alone || /:$|^# /.test(text);
  };
  const isSpoiltFigure = ({ row }: Line): boolean =>
    used.length === 1 && row > above[0].row && /\d[.,]\d/.test(cellText(cellAt(sheet, row, used[0])));
  const isNames = (line: Line): boolean => !isTitle(line) && !line.kinds.includes(NUMBER) && !isSpoiltFigure(line);

  // Section headings, and rows of figures with a faulty date, may stand between the header and the first date.
  let last = above.findLastIndex((line) => isNames(line) || numbersTheColumns(sheet, line.row, line.kinds));
  const numbered = above.findLastIndex((line) => !isTitle(line));
  const namesCover = last >= 0 && share(used, (column) => above[last].kinds[column] !== EMPTY) >= 0.5;
  if (!namesCover) last = numbered;
  if (given) last = Math.max(0, last);
  if (last < 0) return { rows: [], periodRows: [], bodyStart: lines[found].row };

  let first = given ? 0 : last;
  // pandas names the column of dates on a line of its own, under the other names.
  if (last + 1 < above.length && /^date(time)?$/i.test(cellText(cellAt(sheet, above[last + 1].row, 0)))) last += 1;
  const continuesUp = (line: Line): boolean => isNames(line) && !line.kinds.includes(DATE) && used.length > 1;
  while (first > 0 && last - first < MOST_HEADER_ROWS - 1 && above[first - 1].row === above[first].row - 1) {
    if (!continuesUp(above[first - 1])) break;
    first -= 1;
  }
  return { rows: above.slice(first, last + 1).map(({ row }) => row), periodRows: [], bodyStart: above[last].row + 1 };
}

/** Nothing if the sheet has no figures. */
export function findHeader(sheet: Sheet, { headerRow, layout }: SeriesChoice): Header | undefined {
  const lines = sampleLines(sheet, headerRow ? headerRow - 1 : 0);
  if (lines.length === 0) return undefined;
  if (headerRow === 0) return { rows: [], periodRows: [], bodyStart: 0 };
  const given = headerRow !== undefined;
  const periodLine = layout === 'dates-down' ? -1 : findPeriodLine(sheet, lines, layout !== undefined);
  const isNear = periodLine >= 0 && !(given && periodLine >= MOST_HEADER_ROWS);
  return isNear ? periodHeader(sheet, lines, periodLine, given) : plainHeader(sheet, lines, given);
}
