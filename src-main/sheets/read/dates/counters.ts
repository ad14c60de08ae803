// Years, months, weeks and days under headers that say nothing to us, told by how their numbers run.
import { daysInMonth } from '@shared/calendar';
import { isYear, type PartName } from '../cells/date-parts';
import { partsNamed, roughNumber } from '../cells/kinds';
import { cellOf, distinctIds, type Field } from '../table/fields';
import type { Table } from '../table/table';
import { distinctAscending, share, steps } from '../tally';
import type { DateField } from './date-fields';

const SAMPLED_ROWS = 50_000;
const NAMES_THINGS = /\b(id|code|market|mandi|district|state|region|zone|grade|variety|plot|farm|rank|lot|site)\b/;

const PART_BY_COUNT: Partial<Record<number, PartName>> = {
  4: 'quarter',
  12: 'month',
  48: 'week',
  52: 'week',
  53: 'week',
};

const numberAt = (field: Field, row: number): number => roughNumber(cellOf(field, row));

/** Its distinct numbers, if nearly all are whole and lie in a range. */
function wholeNumbers(table: Table, field: Field, least: number, most: number): number[] | undefined {
  const ids = distinctIds(field, table.rows, 300);
  const numbers = ids.map((id) => roughNumber(field.cells[id])).filter((value) => !Number.isNaN(value));
  const fit =
    numbers.length > 0 && numbers.every((value) => Number.isInteger(value) && value >= least && value <= most);
  return fit ? numbers : undefined;
}

/** A column that counts within the year, as its name or its company does not rule out. */
export function mayCountPeriods(table: Table, field: Field): boolean {
  if (field.role !== 'number' || NAMES_THINGS.test(field.words)) return false;
  const numbers = wholeNumbers(table, field, 1, 53);
  // A code has a column of names that changes with it.
  const isNamedBy = (label: Field): boolean =>
    distinctIds(label, table.rows, 60).length === numbers?.length &&
    new Set(Array.from(table.rows, (row) => `${label.ids[row]} ${field.ids[row]}`)).size === numbers.length;
  return (
    numbers !== undefined && numbers.length > 1 && !table.fields.some((each) => each.role === 'text' && isNamedBy(each))
  );
}

function holdsYears(table: Table, field: Field): boolean {
  const years = field.role === 'number' ? wholeNumbers(table, field, 1800, 2100) : undefined;
  const run = years && steps(distinctAscending(years)).every((step) => step === 1);
  return run === true && years !== undefined && table.rows.length >= 3 * years.length && years.every(isYear);
}

/** The part of the year whose numbers these are, if with the years they leave hardly a period out. */
function partCounted(table: Table, years: Field, field: Field): PartName | undefined {
  const rows = Array.from(table.rows.subarray(0, SAMPLED_ROWS)).filter(
    (row) => numberAt(years, row) + numberAt(field, row) > 0,
  );
  const highest = rows.reduce((most, row) => Math.max(most, numberAt(field, row)), 0);
  const part = PART_BY_COUNT[highest];
  const places = distinctAscending(rows.map((row) => numberAt(years, row) * highest + numberAt(field, row)));
  const isFilled = places.length > 5 && places.length >= 0.8 * (places[places.length - 1] - places[0] + 1);
  // Four regions in every year look the same as quarters, unless the first or last year is cut short.
  return isFilled && (part !== 'quarter' || places.length % 4 !== 0) ? part : undefined;
}

/** Days exist in their months, and follow one another down the rows. */
function countsDays(table: Table, years: Field, months: Field, field: Field): boolean {
  if (Math.max(...(wholeNumbers(table, field, 1, 31) ?? [0])) < 28) return false;
  const rows = table.rows.subarray(0, SAMPLED_ROWS);
  const moves = steps(Array.from(rows, (row) => numberAt(field, row))).filter(Boolean);
  const exists = (row: number): boolean =>
    !(numberAt(field, row) > daysInMonth(numberAt(years, row), numberAt(months, row)));
  return (
    rows.every(exists) && [1, -1].some((sign) => share(moves, (move) => sign * move > 0 && sign * move <= 7) > 0.7)
  );
}

/** Under a header of years, rows that have no label but their number are its months or weeks. */
function besideYears(table: Table): DateField[] {
  const [field, ...others] = table.fields;
  const numbersAre = field && PART_BY_COUNT[wholeNumbers(table, field, 1, 53)?.length ?? 0];
  const areYears = table.periodFields.every(({ periods }) => periods.flatMap(partsNamed).join() === 'year');
  const isAlone = others.every(({ role }) => role === 'number');
  return numbersAre && numbersAre !== 'quarter' && areYears && isAlone && mayCountPeriods(table, field)
    ? [{ field, numbersAre, guessed: true }]
    : [];
}

/** What was found, with the columns that count within its years or are the years of its months. */
export function withCounters(table: Table, found: DateField[]): DateField[] {
  if (table.periodFields.length > 0) return found.length > 0 ? found : besideYears(table);
  const figures = table.fields.filter(({ role }) => role === 'number');
  const open = figures.filter((field) => !found.some((each) => each.field === field));
  if (open.length < 2 || found.some(({ field }) => field.role === 'date')) return found;
  const years = [...found.map(({ field }) => field), ...open].find((field) => holdsYears(table, field));
  const finer = found.filter(({ field }) => field !== years);
  if (!years || finer.some(({ numbersAre }) => numbersAre !== 'month')) return found;

  const counters = open.filter((field) => field !== years && mayCountPeriods(table, field));
  const counted = counters.map((field): DateField => ({
    field,
    numbersAre: partCounted(table, years, field),
    guessed: true,
  }));
  const within =
    finer.at(0) ??
    (['month', 'week', 'quarter'] as const)
      .flatMap((part) => counted.filter(({ numbersAre }) => numbersAre === part))
      .at(0);
  // With the years known, the rows of one year are asked about and not numbered.
  if (!within) return found.length === 0 && counters.length > 0 && open.length > 2 ? [{ field: years }] : found;
  const day =
    within.numbersAre === 'month' &&
    counters.find((field) => field !== within.field && countsDays(table, years, within.field, field));
  const all = [
    found.find(({ field }) => field === years) ?? { field: years },
    within,
    ...(day ? [{ field: day, numbersAre: 'day' as const, guessed: true }] : []),
  ];
  return all.length < figures.length ? all.sort((a, b) => a.field.column - b.field.column) : found;
}
