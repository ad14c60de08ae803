import { civilDate } from '@shared/calendar';
import type { Layout, SeriesChoice } from '@shared/import/choice';
import type { DroppedRows } from '@shared/import/interpretation';
import { dataNote } from '@shared/import/notes';
import { some } from '@shared/import/phrases';
import type { Advice } from '../advice';
import { cache } from '../cache';
import { EMPTY, partsNamed, rowKinds, TEXT } from '../cells/kinds';
import { type Cell, cellAt, cellText, type Sheet } from '../workbook';
import { readBody } from './body';
import { distinctIds, type Field, readFields } from './fields';
import { findHeader, type Header } from './header';
import { filledRight, headerTexts } from './lines';
import { withMeasuresUnified } from './measures';
import { periodCells } from './period-row';
import { stackedAdvice, unstacked } from './stacked';

/** A column of figures that belongs to one period. */
interface PeriodField {
  field: Field;
  /** Its period's cell in each of the header's period rows. */
  periods: Cell[];
  /** What it measures, where each period has several columns. */
  measure: string;
}

/** The structure of a sheet, before its dates and numbers are read. */
export interface Table {
  /** Not the workbook's own where sheets or blocks were joined. */
  sheet: Sheet;
  header: Header;
  /** The rows that hold figures, counted from 0. */
  rows: Int32Array;
  /** Without the period fields. */
  fields: Field[];
  /** Empty when the dates run down. */
  periodFields: PeriodField[];
  title?: string;
  dropped: DroppedRows[];
  advice: Advice[];
}

/** The name of the figures where each period has one column. */
export const ONLY_MEASURE = 'value';

function readPeriodFields(sheet: Sheet, header: Header, fields: Field[]): PeriodField[] {
  if (header.periodRows.length === 0) return [];
  const kindsAt = rowKinds(sheet);
  const lastRow = header.rows.findLast((row) => !header.periodRows.includes(row)) ?? -1;
  const lines = header.periodRows.map((row) => {
    const kinds = kindsAt(row);
    const cells = periodCells(sheet, row, kinds).map((cell, column) => (kinds[column] === EMPTY ? '' : cell));
    return row < Math.max(lastRow, ...header.periodRows) ? filledRight(cells) : cells;
  });
  const labels = header.rows
    .filter((row) => !header.periodRows.includes(row))
    .map((row) => {
      const kinds = kindsAt(row);
      return filledRight(headerTexts(sheet, row).map((text, column) => (kinds[column] === TEXT ? text : '')));
    });
  const found = fields.flatMap((field) => {
    const cells = lines.flatMap((line) => line[field.column] || []);
    if (field.role !== 'number' || field.header === '' || cells.length < lines.length) return [];
    const words = [...labels.map((line) => line[field.column]), ...cells.map(({ measure }) => measure)];
    return [
      { field, periods: cells.map(({ period }) => period), measure: words.filter(Boolean).join(' ') || ONLY_MEASURE },
    ];
  });
  // Marks such as "provisional" under some periods do not make them another variable.
  const periodsRecur = new Set(found.map(({ periods }) => JSON.stringify(periods))).size < found.length;
  return periodsRecur ? withMeasuresUnified(found) : found.map((each) => ({ ...each, measure: ONLY_MEASURE }));
}

/** `CPI 2010` and `CPI 2012`, or the contracts `Mar` and `May`, are variables if the rows have such dates of their own. */
function rowsHaveOwnDates({ fields, rows, periodFields }: Table): boolean {
  const across = periodFields[0].periods.flatMap(partsNamed);
  return fields.some((field) => {
    const ids = field.role === 'date' || field.words === 'year' ? distinctIds(field, rows) : [];
    const varies = ids.length > Math.min(rows.length / 2, 24);
    // A spreadsheet gives a typed day or month the year in which it was typed.
    const years = new Set(
      ids.map((id) => field.cells[id]).map((cell) => (typeof cell === 'object' ? civilDate(cell.time).year : NaN)),
    );
    const isYearless = years.size === 1 && !years.has(NaN) && across.join() === 'year';
    return varies && !isYearless && partsNamed(field.cells[ids[0]]).some((part) => across.includes(part));
  });
}

/** What was mended in the header, or left out around the table. */
function sheetSlips(sheet: Sheet, { periodRows }: Header): Advice[] {
  const months = periodRows.flatMap((row) =>
    periodCells(sheet, row, rowKinds(sheet)(row)).flatMap((cell) =>
      cell?.misspelt
        ? dataNote('month-misspelt', { written: cell.misspelt, place: row + 1, month: cellText(cell.period) })
        : [],
    ),
  );
  const strays = sheet.strays ? [dataNote('cells-far-off', { cells: some(sheet.strays) })] : [];
  return [...months, ...strays].map((note) => ({ kind: 'guess', note }));
}

function analyse(original: Sheet, choice: SeriesChoice): Table | undefined {
  const header = findHeader(original, choice);
  if (!header) return undefined;
  const sheet = unstacked(original, header) ?? original;
  const body = readBody(sheet, header);
  // One line by itself is a header without figures.
  if (body.rows.length <= (header.rows.length === 0 ? 1 : 0)) return undefined;
  const all = readFields(sheet, header, body);
  const periodFields = readPeriodFields(sheet, header, all);
  const inPeriods = new Set(periodFields.map(({ field }) => field));
  const dropped = body.dropped.list();
  const titleRow = dropped.find(({ reason }) => reason === 'title')?.ranges[0].first;
  const table: Table = {
    sheet,
    header,
    rows: body.rows,
    fields: all.filter((field) => !inPeriods.has(field)),
    periodFields,
    title: titleRow
      ? sheet.columns.map((_, column) => cellText(cellAt(sheet, titleRow - 1, column))).find(Boolean)
      : undefined,
    dropped,
    advice: [...(sheet === original ? [] : [stackedAdvice(all)]), ...sheetSlips(sheet, header), ...body.advice],
  };
  const misjudged =
    header.periodRows.length > 0 && !choice.layout && (periodFields.length < 2 || rowsHaveOwnDates(table));
  return misjudged
    ? analyse(original, { headerRow: choice.headerRow ?? header.rows[0] + 1, layout: 'dates-down' })
    : table;
}

const cachedTable = cache<Table | undefined>();

/**
 * Nothing if the sheet has no figures. A header row or a layout that would have been found anyway changes nothing,
 * so a choice with its guesses filled in gives the very same table.
 */
export function tableOf(sheet: Sheet, { headerRow, layout }: SeriesChoice): Table | undefined {
  const agrees = ({ header, periodFields }: Table): boolean =>
    (headerRow === undefined || headerRow === headerRowOf(header)) &&
    (layout === undefined || (layout === 'dates-down') === (periodFields.length === 0));
  let table: Table | undefined;
  for (const said of [{}, { headerRow }, { layout }, { headerRow, layout }]) {
    table = cachedTable(sheet, said, () => analyse(sheet, said));
    if (table && agrees(table)) break;
  }
  return table;
}

/** As a choice gives it: from 1, and 0 for none. */
export function headerRowOf({ rows }: Header): number {
  return (rows[0] ?? -1) + 1;
}

export function layoutOf(table: Table, dateFields: Field[]): Layout {
  return table.periodFields.length === 0 ? 'dates-down' : dateFields.length > 0 ? 'grid' : 'dates-across';
}

/** With the period fields, from left to right. */
export function allFields({ fields, periodFields }: Table): Field[] {
  return [...fields, ...periodFields.map(({ field }) => field)].sort((a, b) => a.column - b.column);
}

/** The sheet's columns that each belong to one period. */
export function columnsOfPeriods({ periodFields }: Table): number[] {
  return periodFields.map(({ field }) => field.column);
}

const cachedRowsOnly = cache<Table>();

/** A grid without its columns of periods, which leaves the years and the columns that sum each up. */
export function withoutPeriods(table: Table): Table {
  return cachedRowsOnly(table, null, () => ({
    ...table,
    header: { ...table.header, periodRows: [] },
    periodFields: [],
  }));
}

/** The headers over columns that hold nothing. */
export function emptyColumns(table: Table): string[] {
  const { sheet, header } = table;
  const used = new Set(allFields(table).map(({ column }) => column));
  const row = header.rows.at(-1);
  return row === undefined ? [] : headerTexts(sheet, row).filter((text, column) => text !== '' && !used.has(column));
}
