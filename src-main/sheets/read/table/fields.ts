import { columnLetter } from '@shared/report/spreadsheet';
import type { ColumnSummary } from '@shared/import/interpretation';
import { CALCULATE } from '@shared/import/notes/table';
import { quoted } from '@shared/import/phrases';
import { cache } from '../cache';
import { DATE, EMPTY, kindsOf, MISSING, NUMBER, rowKinds, TEXT } from '../cells/kinds';
import { headerWords, matchKey } from '../cells/text';
import { type Cell, cellText, isFormula, type Sheet } from '../workbook';
import type { Body } from './body';
import type { Header } from './header';
import { headingFields } from './headings';
import { type ColumnName, nameColumns } from './names';
import { periodCells } from './period-row';

/** A column of a table. Row r of the sheet holds `cells[ids[r]]`. */
export interface Field extends ColumnName {
  /** −1 for a field that is made from headings. */
  column: number;
  /** Unique in its table. */
  name: string;
  /** Its header as plain words, for telling what it is about. */
  words: string;
  role: ColumnSummary['role'];
  cells: Cell[];
  kinds: Uint8Array;
  ids: Uint32Array;
}

export function cellOf(field: Field, row: number): Cell {
  return field.cells[field.ids[row]];
}

export function kindOf(field: Field, row: number): number {
  return field.kinds[field.ids[row]];
}

/** The distinct cells of some rows, in order of first appearance. */
export function distinctIds(field: Field, rows: Int32Array, most: number = Infinity): number[] {
  const seen = new Uint8Array(field.cells.length);
  const ids: number[] = [];
  seen[0] = 1;
  for (let i = 0; i < rows.length && ids.length < most; i++) {
    const id = field.ids[rows[i]];
    if (!seen[id]) ids.push(id);
    seen[id] = 1;
  }
  return ids;
}

/** With each empty cell of `rows` taken from the row above, where `allowed` says so. */
export function filledDown(field: Field, rows: Int32Array, allowed?: (row: number, above: number) => boolean): Field {
  const ids = field.ids.slice();
  for (let i = 1; i < rows.length; i++) {
    if (ids[rows[i]] === 0 && (allowed?.(rows[i], rows[i - 1]) ?? true)) ids[rows[i]] = ids[rows[i - 1]];
  }
  return { ...field, ids };
}

const DITTO = /^(-+ ?[Dd][Oo] ?-+|[Dd]o\.?|[Dd]itto|["“”〃]|''|,,)$/;

/** With each ditto mark replaced by the cell above it. */
function withoutDittos(cells: Cell[], ids: Uint32Array, rows: Int32Array): Uint32Array {
  const isDitto = (cell: Cell): boolean => typeof cell === 'string' && DITTO.test(cell);
  if (!cells.some(isDitto)) return ids;
  const spelt = ids.slice();
  for (let i = 1; i < rows.length; i++) if (isDitto(cells[ids[rows[i]]])) spelt[rows[i]] = spelt[rows[i - 1]];
  return spelt;
}

function roleOf(kinds: Uint8Array, ids: Uint32Array, rows: Int32Array): Field['role'] | undefined {
  const counts = [0, 0, 0, 0, 0];
  for (const row of rows) counts[kinds[ids[row]]] += 1;
  if (counts[EMPTY] === rows.length) return undefined;
  if (counts[DATE] > 0 && counts[DATE] >= Math.max(counts[TEXT], counts[NUMBER])) return 'date';
  return counts[NUMBER] >= counts[TEXT] && counts[NUMBER] + counts[MISSING] > 0 ? 'number' : 'text';
}

/** A label that is written once for its block: it hardly ever stands twice in a row, and blanks are the rule. */
function namesBlocks(field: Field, rows: Int32Array): boolean {
  const { ids } = field;
  let [blanks, repeats] = [0, 0];
  for (let i = 1; i < rows.length; i++) {
    if (ids[rows[i]] === 0) blanks += 1;
    else if (ids[rows[i]] === ids[rows[i - 1]]) repeats += 1;
  }
  // Short blocks leave few blanks, but then each label stands once.
  return blanks > 4 * repeats && (blanks >= rows.length / 4 || distinctIds(field, rows).length + blanks >= rows.length);
}

/** The columns that hold anything, with labels carried down their blocks. */
export function readFields(sheet: Sheet, header: Header, body: Body): Field[] {
  const kinds = kindsOf(sheet);
  const periodLines = header.periodRows.map((row) => ({ row, periods: periodCells(sheet, row, rowKinds(sheet)(row)) }));
  const columns = sheet.columns.flatMap(({ cells, ids: stored }, column) => {
    if (stored.length === 0) return [];
    const ids = stored.length === sheet.rowCount ? stored : new Uint32Array(sheet.rowCount);
    if (ids !== stored) ids.set(stored);
    // A period without figures is still a period.
    const isPeriod = periodLines.some(({ row, periods }) => periods[column] && kinds[column][ids[row]] !== TEXT);
    if (isPeriod) return [{ column, role: 'number' as const, cells, ids, kinds: kinds[column] }];
    const spelt = withoutDittos(cells, ids, body.rows);
    const role = roleOf(kinds[column], spelt, body.rows);
    return role ? [{ column, role, cells, ids: spelt, kinds: kinds[column] }] : [];
  });
  const names = nameColumns(
    sheet,
    header,
    columns.map(({ column }) => column),
  );
  const uses = new Map<string, number>();
  for (const { header: text } of names) uses.set(matchKey(text), (uses.get(matchKey(text)) ?? 0) + 1);

  const lastNumbers = columns.findLast(({ role }) => role === 'number')?.column ?? 0;
  const fields = columns.map((source): Field => {
    const named = names[source.column];
    const isUnique = named.header !== '' && uses.get(matchKey(named.header)) === 1;
    // On the command line a comma parts the columns of a date, and an equals sign ends the column of a filter.
    const isPlain = source.role === 'number' || !named.header.includes(source.role === 'date' ? ',' : '=');
    const name = isUnique && isPlain ? named.header : columnLetter(source.column);
    const field = { ...source, ...named, name, words: headerWords(named.header) };
    const isLabel =
      field.role === 'text' && !isRemark(field) && (field.column < lastNumbers || field.ids[body.rows[0]] !== 0);
    return isLabel && namesBlocks(field, body.rows) ? filledDown(field, body.rows) : field;
  });

  // Headings that stand in a column of their own go by its header.
  const own = sheet.columns.findIndex(
    ({ ids }) => body.headings.length > 0 && ids[body.headings[body.headings.length - 1].row],
  );
  const ownName = fields.some(({ column }) => column === own) ? '' : names[own]?.header;
  return [...fields, ...headingFields(sheet, body, new Set(uses.keys()), ownName ?? '')];
}

/** A column that comments on a row and does not say which series the row belongs to. */
export function isRemark({ words }: Field): boolean {
  return /flag|remark|\bnotes?\b|comment|status|source|symbol|weekday|\bday\b/.test(words);
}

/** Alike for the rows of one series: those whose labels are all the same. */
export function seriesKeys({ fields }: { fields: Field[] }): (row: number) => string {
  const labels = fields.filter((field) => field.role === 'text' && !isRemark(field));
  return (row) => labels.map(({ ids }) => ids[row]).join();
}

const cachedFormulas = cache<boolean>();

export function hasFormulas({ cells }: Field): boolean {
  return cachedFormulas(cells, null, () => cells.some(isFormula));
}

export function formulaRefusal(field: Field, row: number): string {
  return `Column ${quoted(field.name)} has formulas for which the file holds no values, such as ${quoted(cellText(cellOf(field, row)))} in row ${row + 1}. ${CALCULATE}`;
}
