import type { Layout, SeriesChoice } from '@shared/import/choice';
import type { DroppedRows } from '@shared/import/interpretation';
import type { Advice } from '../advice';
import { cache } from '../cache';
import { spellDate } from '../cells/date-spelling';
import { EMPTY, rowKinds, TEXT, yearOfCell } from '../cells/kinds';
import { type Cell, cellAt, cellText, type Sheet } from '../workbook';
import { readBody } from './body';
import { distinctIds, type Field, readFields } from './fields';
import { findHeader, type Header } from './header';
import { filledRight, headerTexts } from './names';
import { periodCells } from './period-row';

/** A column of figures that belongs to one period. */
export interface PeriodField {
  field: Field;
  /** Its period's cell in each of the header's period rows. */
  periods: Cell[];
  /** What it measures, where each period has several columns. */
  measure: string;
}

/** The structure of a sheet, before its dates and numbers are read. */
export interface Table {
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

const ONLY_MEASURE = 'value';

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
  return periodsRecur ? found : found.map((each) => ({ ...each, measure: ONLY_MEASURE }));
}

/** The parts of a date that a cell certainly has. */
function partsNamed(cell: Cell): string[] {
  if (typeof cell === 'object' || yearOfCell(cell)) return typeof cell === 'object' ? ['year', 'month'] : ['year'];
  const { plain, dmy, mdy, fiscal, yearless } = spellDate(String(cell)) ?? {};
  return Object.keys(yearless ?? fiscal ?? plain ?? dmy ?? mdy ?? {}).filter(
    (part) => part === 'year' || part === 'month',
  );
}

/** `CPI 2010` and `CPI 2012`, or the contracts `Mar` and `May`, are variables if the rows have such dates of their own. */
function rowsHaveOwnDates({ fields, rows, periodFields }: Table): boolean {
  const across = periodFields[0].periods.flatMap(partsNamed);
  return fields.some((field) => {
    const ids = field.role === 'date' || field.words === 'year' ? distinctIds(field, rows) : [];
    const varies = ids.length > Math.min(rows.length / 2, 24);
    return varies && partsNamed(field.cells[ids[0]]).some((part) => across.includes(part));
  });
}

function analyse(sheet: Sheet, choice: SeriesChoice): Table | undefined {
  const header = findHeader(sheet, choice);
  if (!header) return undefined;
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
    advice: body.advice,
  };
  const misjudged =
    header.periodRows.length > 0 && !choice.layout && (periodFields.length < 2 || rowsHaveOwnDates(table));
  return misjudged
    ? analyse(sheet, { headerRow: choice.headerRow ?? header.rows[0] + 1, layout: 'dates-down' })
    : table;
}

const cachedTable = cache<Table | undefined>();

/** Nothing if the sheet has no figures. */
export function tableOf(sheet: Sheet, { headerRow, layout }: SeriesChoice): Table | undefined {
  return cachedTable(sheet, [headerRow, layout], () => analyse(sheet, { headerRow, layout }));
}

export function layoutOf(table: Table, dateFields: Field[]): Layout {
  return table.periodFields.length === 0 ? 'dates-down' : dateFields.length > 0 ? 'grid' : 'dates-across';
}
