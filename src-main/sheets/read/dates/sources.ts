// The columns and header rows that together give each figure its date.
import { type DateParts, PART_NAMES, type PartName, precisionOf } from '../cells/date-parts';
import { distinctIds, type Field } from '../table/fields';
import { columnsOfPeriods, type Table } from '../table/table';
import { carriesYear, type DateColumn, type DateColumnOptions, readDateColumn } from './column';
import type { DateField } from './date-fields';

export interface DateSource extends DateColumn {
  /** Absent for a header row. */
  field?: Field;
  /** By sheet row, or for a header row by sheet column. */
  at(index: number): DateParts | undefined;
}

type Options = Pick<DateColumnOptions, 'dateOrder' | 'datesAsWritten' | 'yearlessAllowed' | 'titleMonth'>;

/** Gives each period the last year that was named before it. The cells that name only a year are no periods. */
function withCarriedYears(source: DateSource, indices: Iterable<number>): DateSource {
  if (!carriesYear(source)) return source;
  const carried = new Map<number, DateParts>();
  let heading: DateParts = {};
  for (const index of indices) {
    const parts = source.at(index);
    if (parts?.year !== undefined) heading = { year: parts.year, fiscal: parts.fiscal };
    if (parts && precisionOf(parts) !== 'year') carried.set(index, { ...parts, ...heading });
  }
  return { ...source, provides: ['year', ...source.provides], at: (index) => carried.get(index) };
}

export function headerSources(table: Table, options: Options): DateSource[] {
  const columns = columnsOfPeriods(table);
  return table.header.periodRows.map((row, line) => {
    const cells = table.periodFields.map(({ periods }) => periods[line]);
    const read = readDateColumn(cells, {
      ...options,
      place: row + 1,
      date1904: table.sheet.date1904 ?? false,
    });
    const byColumn = new Map(columns.map((column, i) => [column, read.parts[i]]));
    return withCarriedYears({ ...read, at: (column) => byColumn.get(column) }, columns);
  });
}

function fieldSource(field: Field, read: DateColumn, ids: number[]): DateSource {
  const byId = new Array<DateParts | undefined>(field.cells.length);
  ids.forEach((id, i) => (byId[id] = read.parts[i]));
  return { ...read, field, at: (row) => byId[field.ids[row]] };
}

export function readField(table: Table, { field, ...hints }: DateField, options: Options): DateSource {
  const ids = distinctIds(field, table.rows);
  const cells = ids.map((id) => field.cells[id]);
  const read = readDateColumn(cells, {
    ...options,
    ...hints,
    place: field.name,
    date1904: table.sheet.date1904 ?? false,
  });
  return withCarriedYears(fieldSource(field, read, ids), table.rows);
}

/** Under a header of years, dates that all lie in one year stand for their day and month in every year. */
export function underYears(source: DateSource): DateSource {
  const found = source.parts.filter((parts) => parts !== undefined);
  if (
    source.provides.length < 2 ||
    !source.provides.includes('year') ||
    new Set(found.map(({ year }) => year)).size > 1
  )
    return source;
  const isMonthly = found.every(({ day = 1 }) => day === 1);
  const yearless = (parts: DateParts | undefined): DateParts | undefined =>
    parts && (isMonthly ? { month: parts.month } : { month: parts.month, day: parts.day });
  return {
    ...source,
    parts: source.parts.map(yearless),
    at: (row) => yearless(source.at(row)),
    precision: isMonthly ? 'month' : 'day',
    provides: isMonthly ? ['month'] : ['month', 'day'],
  };
}

/** What the sources say together; nothing if one of them says nothing. */
export function partsAt(sources: DateSource[], row: number, column: number): DateParts | undefined {
  if (sources.length === 1) return sources[0].at(sources[0].field ? row : column);
  const merged: DateParts = {};
  for (const source of sources) {
    const parts = source.at(source.field ? row : column);
    if (!parts) return undefined;
    Object.assign(merged, parts);
  }
  return merged;
}

export function hasYears(sources: DateSource[]): boolean {
  return sources.some(({ provides }) => provides.includes('year'));
}

export function fineness(part: PartName): number {
  return PART_NAMES.indexOf(part);
}
