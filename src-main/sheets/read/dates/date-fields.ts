// Which columns of a table hold its dates.
import { listed, Question, quoted, unknownName } from '../advice';
import { cache } from '../cache';
import { isYear, LARGEST_PART, type PartName } from '../cells/date-parts';
import { NUMBER, roughNumber } from '../cells/kinds';
import { numericDates } from '../cells/numeric-dates';
import { cellOf, distinctIds, type Field } from '../table/fields';
import { findField } from '../table/lookup';
import type { Table } from '../table/table';
import { cellText } from '../workbook';
import { readAs, timesOf } from './order';
import { coverage, distinctAscending, middle, share, steps, travel } from './regularity';

export interface DateField {
  field: Field;
  /** What its small whole numbers are. */
  numbersAre?: PartName;
}

const PART_WORDS: [PartName, RegExp][] = [
  ['year', /\b(years?|yr|yyyy|fy|ano|anio|annee|anno|jahr)\b|वर्ष|साल/],
  ['quarter', /\b(quarter|qtr|trimestre)\b/],
  ['month', /\b(months?|mon|mth|mm|mes|mois|mese|monat)\b|माह|महीना/],
  ['week', /\b(weeks?|wk|smw|semana|semaine|woche)\b/],
  ['day', /\b(day|dd|dia|jour|date)\b/],
];
const DATE_WORDS = /date|\b(dt|time|timestamp|period[oe]?|data|fecha|datum|yearmon(th)?|yyyymm(dd)?|obs)\b|दिनांक|तारीख/;
const MEASURE_WORDS = /price|rate\b|value|change|average|avg|total|ago\b|last\b|prev|%/;

export function hasDateHeader({ words }: Field): boolean {
  return (
    DATE_WORDS.test(words) || (PART_WORDS.some(([, pattern]) => pattern.test(words)) && !MEASURE_WORDS.test(words))
  );
}

/** The first distinct numbers of a column, in file order. */
export function firstNumbers(table: Table, field: Field): number[] {
  const ids = distinctIds(field, table.rows).filter((id) => field.kinds[id] === NUMBER);
  return ids.slice(0, 5000).map((id) => roughNumber(field.cells[id]));
}

function fits(numbers: number[], part: PartName): boolean {
  const [least, most] = part === 'year' ? [0, 99] : [1, LARGEST_PART[part]];
  return share(numbers, (value) => Number.isInteger(value) && value >= least && value <= most) >= 0.9;
}

function namedPart(field: Field, numbers: number[]): PartName | undefined {
  // In "week of the year" the first word counts.
  const named = PART_WORDS.filter(([part, pattern]) => pattern.test(field.words) && fits(numbers, part));
  return named.sort(([, a], [, b]) => field.words.search(a) - field.words.search(b))[0]?.[0];
}

/** Numbers are dates if a header says so and they can be, or if they lead the table and advance evenly. */
function holdsNumericDates(table: Table, field: Field, numbers: number[], leads: boolean): boolean {
  const way = numericDates(numbers, table.sheet.date1904 ?? false);
  if (!way) return false;
  const spellings = numbers.map((value) => way.spell(value));
  const times = timesOf(readAs(spellings, 'dmy'));
  const spacing = middle(steps(distinctAscending(times)));
  const areYears = numbers.every(isYear);
  if (hasDateHeader(field))
    return !MEASURE_WORDS.test(field.words) && field.words !== 'data'
      ? true
      : spacing <= 366 && coverage(times) > 0.6 && leads;
  if (!leads || numbers.length < 2 || !(spacing <= 366) || /\b(no|id|code)\b|price/.test(field.words)) return false;
  const sorted = distinctAscending(times);
  return (
    coverage(times) > 0.6 &&
    (areYears || (numbers.length > 5 && travel(times) <= 1.5 * (sorted[sorted.length - 1] - sorted[0])))
  );
}

function findCandidates(table: Table): DateField[] {
  const numeric = table.fields.filter(({ role }) => role === 'number');
  const isOnlyFigures = numeric.length === 1 && table.periodFields.length === 0;
  const found: DateField[] = [];
  let leads = true;
  for (const field of table.fields) {
    if (field.role === 'date') found.push({ field, numbersAre: namedPart(field, firstNumbers(table, field)) });
    if (field.role !== 'number' || isOnlyFigures || !(leads || hasDateHeader(field) || found.length > 0)) continue;
    const numbers = firstNumbers(table, field);
    const numbersAre = hasDateHeader(field) ? namedPart(field, numbers) : undefined;
    const previous = found.at(-1);
    const followsYears =
      previous?.field.column === field.column - 1 && firstNumbers(table, previous.field).some(isYear);
    if (numbersAre) found.push({ field, numbersAre });
    else if (
      holdsNumericDates(
        table,
        field,
        numbers,
        (leads && field !== numeric.at(-1)) || (leads && table.periodFields.length > 0),
      )
    )
      found.push({ field });
    else if (followsYears && field !== numeric.at(-1) && numbers.length === 12 && fits(numbers, 'month'))
      found.push({ field, numbersAre: 'month' });
    else if (!countsRows(numbers)) leads = false;
  }
  return found;
}

/** 1, 2, 3, … */
export function countsRows(numbers: number[]): boolean {
  return numbers.length > 2 && numbers.every(Number.isInteger) && share(steps(numbers), (step) => step === 1) > 0.9;
}

const cachedCandidates = cache<DateField[]>();

/** Every column that holds dates or a part of them. */
export function dateCandidates(table: Table): DateField[] {
  return cachedCandidates(table, null, () => findCandidates(table));
}

/** Where tables stand side by side, each with its own dates, the dates that belong to a column of figures. */
export function ownDates(table: Table, figures: Field): Field | undefined {
  const dates = table.fields.filter(({ role }) => role === 'date');
  const startsTable = (field: Field): boolean =>
    field.words === dates[0].words || !table.fields.some(({ column }) => column === field.column - 1);
  const hasFiguresBefore = (field: Field): boolean =>
    table.fields.some(({ role, column }) => role === 'number' && column > dates[0].column && column < field.column);
  const later = dates.slice(1).filter((field) => startsTable(field) && hasFiguresBefore(field));
  return later.length === 0 ? undefined : (later.findLast(({ column }) => column < figures.column) ?? dates[0]);
}

/** The columns that the user named. Without a telling header, numbers are the year, then the month, then the day. */
export function namedDateFields(table: Table, names: string[]): DateField[] {
  const taken = new Set<PartName | undefined>();
  return names.map((name) => {
    const field = findField(table.fields, name);
    if (!field) {
      const all = table.fields.map((each) => each.name);
      const remedy = 'Choose the column of dates (--date).';
      throw unknownName(`There is no column ${quoted(name)}.`, name, all, remedy, (other) => ({ date: [other] }));
    }
    const numbers = firstNumbers(table, field);
    const isAlone = names.length === 1 && table.periodFields.length === 0;
    const open: PartName[] = isAlone ? [] : ['quarter', 'month', 'day', 'week'];
    const hasMonth = taken.has('month') || names.length === 3;
    const byRange = open.find(
      (part) =>
        !taken.has(part) && fits(numbers, part) && (part === 'day' ? hasMonth : part !== 'quarter' || !hasMonth),
    );
    const numbersAre =
      dateCandidates(table).find((each) => each.field === field)?.numbersAre ?? namedPart(field, numbers) ?? byRange;
    taken.add(numbersAre);
    return { field, numbersAre };
  });
}

export const NUMBER_BY_ROW = { label: 'Number the values by row', change: { date: [] } };

export function unreadableDates(table: Table, fields: Field[], row: number = table.rows[0]): Question {
  const example = fields.map((field) => cellText(cellOf(field, row))).join(' ');
  return new Question(
    `The dates in ${listed(fields.map(({ name }) => `column ${quoted(name)}`))} cannot be read: row ${row + 1} has ${quoted(example)}. ` +
      'Write them like 2020-01-31, say which comes first (--date-order), choose another column (--date), or number the values by row (--date none).',
    [NUMBER_BY_ROW],
  );
}

/** Numbering by row is wrong for a file that has dates, so a column that seems to hold some must not be passed over. */
export function refuseUnreadDates(table: Table): void {
  for (const field of table.fields.filter(({ role }) => role === 'text')) {
    const texts = distinctIds(field, table.rows.subarray(0, 200)).map((id) => cellText(field.cells[id]));
    const pattern = hasDateHeader(field) ? /\d{2}/ : /\d[-/.]\w+[-/.]\d|(19|20)\d\d/;
    if (share(texts, (text) => pattern.test(text)) > 0.5 && texts.length > 1) throw unreadableDates(table, [field]);
  }
  const numeric = table.fields.filter(({ role }) => role === 'number');
  const coded = numeric.find((field) => field.words === 'date' && !countsRows(firstNumbers(table, field)));
  if (coded && numeric.length > 1) throw unreadableDates(table, [coded]);
}
