import { dataNote } from '@shared/import/notes';
import type { Advice } from '../advice';
import { spellDate } from '../cells/date-spelling';
import { DATE, EMPTY, MISSING, NUMBER, rowKinds, TEXT, yearOfCell } from '../cells/kinds';
import { periodInText } from '../cells/period-in-text';
import { share } from '../tally';
import { type Cell, cellAt, cellsPerRow, cellText, type Sheet } from '../workbook';
import { Dropped } from './dropped';
import { bodyKinds, type Header } from './header';
import { headerTexts, lineText } from './lines';
import { cornerText, periodCells, periodColumns } from './period-row';
import { headerKey, periodOfTitle } from './title';

export interface Heading {
  row: number;
  text: string;
}

export interface Body {
  /** The rows that hold figures, counted from 0. */
  rows: Int32Array;
  /** Lines of text that stand directly over figures, such as the name of a market, or over a repeated header. */
  headings: Heading[];
  /** The periods that such lines name, also where another heading stands between them and the figures. */
  periods: Heading[];
  dropped: Dropped;
  advice: Advice[];
}

/** `Sep` and `Sept.` are one period. */
function periodKey(period: Cell): string {
  return JSON.stringify(spellDate(cellText(period)) ?? cellText(period));
}

/** Tells a repeat of the header from the header of another table, and both from any other row. */
function headerTest(sheet: Sheet, header: Header): (row: number, kinds: number[]) => 'same' | 'other' | undefined {
  const kindsAt = rowKinds(sheet);
  const keys = (row: number): string[] => {
    const texts = headerTexts(sheet, row);
    if (!header.periodRows.length) return texts.map(headerKey);
    // Across, the periods are what tells one table from another.
    const periods = periodCells(sheet, row, kindsAt(row));
    const isOfPeriods = periodColumns(sheet, row, kindsAt(row)).length > 0;
    return texts.map((text, column) => {
      const cell = isOfPeriods ? periods[column] : undefined;
      return cell ? `${periodKey(cell.period)} ${headerKey(cell.measure)}` : headerKey(text);
    });
  };
  const lines = header.rows.map(keys);
  const names = new Set(lines.flat().filter(Boolean));
  return (row, kinds) => {
    const hasPeriods = header.periodRows.length > 0;
    if (!hasPeriods && (kinds.includes(NUMBER) || kinds.includes(DATE))) return undefined;
    const periods = hasPeriods ? periodColumns(sheet, row, kinds) : [];
    if (periods.length === 0 && kinds.includes(NUMBER)) return undefined;
    const texts = keys(row);
    // The corner of a grid may name its block.
    const from = periods[0] ?? 0;
    const matches = lines.some((line) => line.every((key, column) => column < from || key === texts[column]));
    if (matches) return 'same';
    const cells = texts.filter(Boolean);
    const sharesNames = cells.length >= 2 && share(cells, (text) => names.has(text)) >= 0.3;
    return (
      hasPeriods ? periods.length >= 3 && (kinds.includes(DATE) || sharesNames || names.has(cells[0])) : sharesNames
    )
      ? 'other'
      : undefined;
  };
}

/** A date by itself, or after a word such as `Date:`, heads a block if its column holds something else. */
function dateHeadingTest(sheet: Sheet, header: Header): (row: number, kinds: number[]) => boolean {
  const usual = bodyKinds(sheet, header);
  return (row, kinds) => {
    const column = kinds.findLastIndex((kind) => kind !== EMPTY);
    const isDate = kinds[column] === DATE && (usual[column] === TEXT || usual[column] === NUMBER);
    const isYear = kinds[column] === NUMBER && usual[column] === TEXT && yearOfCell(cellAt(sheet, row, column));
    if (!isDate && !isYear) return false;
    const before = kinds.slice(0, column).filter((kind) => kind !== EMPTY);
    const isAlone = before.length === 0 || (before.join() === String(TEXT) && /:|^date\b/i.test(lineText(sheet, row)));
    return isAlone && periodInText(lineText(sheet, row)) !== undefined;
  };
}

/** The year that a header gives its block: in the corner of a row of months, or in a name such as `Price 2019`. */
function headerPeriod(sheet: Sheet, header: Header, row: number, kinds: number[]): Heading | undefined {
  const inNames = header.periodRows.length > 0 ? [] : headerTexts(sheet, row).filter(periodOfTitle);
  const years = new Set(inNames.map((text) => periodInText(text)?.period));
  const named = periodInText(cornerText(sheet, row, kinds) ?? (years.size === 1 ? inNames[0] : ''));
  return named && { row, text: named.period };
}

function anotherTable(row: number): Advice {
  return {
    kind: 'guess',
    note: dataNote('another-table', { row: row + 1 }),
    rows: [row + 1],
    fixes: [{ label: `Read the table at row ${row + 1}`, change: { headerRow: row + 1 } }],
  };
}

/** Sorts the rows of a sheet into figures and everything else. */
export function readBody(sheet: Sheet, header: Header): Body {
  const kindsAt = rowKinds(sheet);
  const asHeader = headerTest(sheet, header);
  const isDateHeading = dateHeadingTest(sheet, header);
  const filled = cellsPerRow(sheet);
  const rows = new Int32Array(sheet.rowCount);
  const body: Omit<Body, 'rows'> = { headings: [], periods: [], dropped: new Dropped(), advice: [] };
  let count = 0;
  let heading: Heading | undefined;
  let period: Heading | undefined;
  for (let row = 0; row < sheet.rowCount; row++) {
    if (filled[row] === 0) {
      body.dropped.add('empty row', row);
      continue;
    }
    const kinds = kindsAt(row);
    if (row < header.bodyStart && header.rows.includes(row)) {
      period = headerPeriod(sheet, header, row, kinds) ?? period;
      continue;
    }
    const repeat = row < header.bodyStart ? undefined : asHeader(row, kinds);
    if (repeat === 'other' && count > 0) {
      body.dropped.add('another table', row, sheet.rowCount - 1);
      body.advice.push(anotherTable(row));
      break;
    }
    const hasFigures = kinds.some((kind) => kind === NUMBER || kind === DATE || kind === MISSING);
    if (repeat) {
      period = headerPeriod(sheet, header, row, kinds) ?? period;
      body.dropped.add('repeated header', row);
    } else if (row >= header.bodyStart && hasFigures && !isDateHeading(row, kinds)) {
      if (heading) body.headings.push(heading);
      if (period) body.periods.push(period);
      heading = period = undefined;
      rows[count++] = row;
    } else {
      const text = lineText(sheet, row);
      const named = periodInText(text);
      // A slip such as 31/02/2020 must not leave its block with the date of the one before.
      if (named || /\d[-/.]\w+[-/.]\d\d/.test(text.slice(0, 200))) period = { row, text: named?.period ?? text };
      if (!(named && hasFigures)) heading = { row, text };
      body.dropped.add(row < header.bodyStart ? 'title' : 'heading or note', row);
    }
  }
  return { ...body, rows: rows.slice(0, count) };
}
