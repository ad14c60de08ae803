// Which columns of a table hold its dates.
import { listed, quoted } from '@shared/import/phrases';
import { Question, unknownName } from '../advice';
import { cache } from '../cache';
import { isYear, LARGEST_PART, ordinalOf, type PartName } from '../cells/date-parts';
import { spellYearAnd } from '../cells/date-spelling';
import { NUMBER, partsNamed, roughNumber } from '../cells/kinds';
import { numericDates } from '../cells/numeric-dates';
import { headerWords } from '../cells/text';
import { cellOf, distinctIds, type Field, formulaRefusal } from '../table/fields';
import { findField } from '../table/lookup';
import type { Table } from '../table/table';
import { distinctAscending, lowerMedian, share, steps } from '../tally';
import { cellText, isFormula } from '../workbook';
import { withCounters } from './counters';
import { readAs, timesOf } from './order';
import { coverage, totalVariation } from './regularity';

type NumberedPart = PartName | 'fortnight';

export interface DateField {
  field: Field;
  /** What its small whole numbers are. */
  numbersAre?: NumberedPart;
  /** No header says what they are. */
  guessed?: boolean;
  /** What follows the year in 201901 or 2019-01, where the header says that it is no month. */
  afterYear?: 'week' | 'quarter';
}

const PART_WORDS: [NumberedPart, RegExp][] = [
  [
    'year',
    /^(years?|yr|yyyy|yy|fy|ano|anio|annee|anno|jahr|jaar|tahun|rok|yıl|yil|mwaka|год|рік|سال|السنة|年|年份|ปี|বছর|वर्ष|साल)$/,
  ],
  ['quarter', /^(quarter|qtr|trimestre|quartal|kwartaal|kuartal|triwulan|квартал|季度|तिमाही)$/],
  [
    'month',
    /^(months?|mon|mo|mth|mm|mes|mois|mese|monat|maand|bulan|miesiac|ay|thang|mwezi|месяц|місяць|ماه|الشهر|月|月份|เดือน|মাস|माह|महीना|महिना)$/,
  ],
  ['week', /^(weeks?|wk|smw|semana|semaine|woche|settimana|minggu|tydzien|hafta|неделя|周|सप्ताह)$/],
  ['fortnight', /^fortnight$/],
  ['day', /^(day|dy|dd|dia|jour|tag|giorno|tanggal|день|日|date)$/],
];
const DATE_WORD =
  /^(dates?|dt|datetime|time|timestamp|period[oe]?|fecha|datum|tanggal|tarih|дата|日期|yearmon(th)?|(yy)?yymm(dd)?|ddmmyy(yy)?|दिनांक|तारीख)$/;

/** The word that says what a column is: `date` in "Price Date", `week` in "Week No.", none in "Arrivals per week". */
function headWord({ header }: Field): string {
  const words = headerWords(header.replace(/\(.*/, '')).replace(
    / (no|num|number|name|ending|ended|of .*)$|(?<=year) id$/,
    '',
  );
  const isMeasure = /\b(per|this|last|previous|prev|next|the|to|in|for|over|on|same|base)\b|\w mm$/.test(words);
  return isMeasure ? '' : (words.split(' ').at(-1) ?? '');
}

export function partOfHeader(field: Field): NumberedPart | undefined {
  const word = headWord(field);
  return PART_WORDS.find(([, pattern]) => pattern.test(word))?.[0];
}

function hasDateHeader(field: Field): boolean {
  return DATE_WORD.test(headWord(field)) || partOfHeader(field) !== undefined;
}

/** The first distinct numbers of a column, in file order. */
export function firstNumbers(table: Table, field: Field): number[] {
  const ids = distinctIds(field, table.rows, 5000).filter((id) => field.kinds[id] === NUMBER);
  return ids.map((id) => roughNumber(field.cells[id]));
}

function fits(numbers: number[], part: NumberedPart): boolean {
  const [least, most] = part === 'year' ? [0, 99] : [1, LARGEST_PART[part]];
  return share(numbers, (value) => Number.isInteger(value) && value >= least && value <= most) >= 0.9;
}

function namedPart(field: Field, numbers: number[]): NumberedPart | undefined {
  const part = partOfHeader(field);
  return part && fits(numbers, part) ? part : undefined;
}

/** Numbers are dates if their header says so and they can be, or if they lead the table and advance evenly. */
function holdsNumericDates(table: Table, field: Field, numbers: number[], leads: boolean): boolean {
  const way = numericDates(numbers, table.sheet.date1904 ?? false);
  if (!way || hasDateHeader(field)) return way !== undefined;
  if (!leads || way.needsHeader || /\b(no|id|code)\b|price/.test(field.words)) return false;
  const times = timesOf(readAs(numbers.map(way.spell), 'dmy'));
  const sorted = distinctAscending(times);
  const rises = new Set(steps(numbers).map(Math.sign)).size === 1;
  if (rises && numbers.length > 2 && numbers.every((value) => isYear(value) && value > 1800 && value < 2050))
    return true;
  const isEven = lowerMedian(steps(sorted)) <= 366 && coverage(times) > 0.6;
  const isInOrder = numbers.length > 5 && totalVariation(times) <= 1.5 * (sorted[sorted.length - 1] - sorted[0]);
  // Years recur in a long table. Prices near 2000 can fill a range too, but do not come in order.
  const isInTurn = share(steps(numbers), (step) => Math.abs(step) === 1) > 0.7;
  return isEven && (numbers.every(isYear) ? isInTurn : isInOrder);
}

function asYearAndPart(table: Table, field: Field): DateField | undefined {
  const part = partOfHeader(field);
  if (part !== 'week' && part !== 'quarter') return undefined;
  const cells = distinctIds(field, table.rows, 500).map((id) => cellText(field.cells[id]));
  return share(cells, (text) => spellYearAnd(part, text) !== undefined) > 0.9 ? { field, afterYear: part } : undefined;
}

/** Months, where more rows still are annual figures with a label in place of the month. */
function asMonths(table: Table, field: Field): DateField | undefined {
  const ids = hasDateHeader(field) ? distinctIds(field, table.rows, 40) : [];
  const months = ids.filter((id) => partsNamed(field.cells[id]).join() === 'month');
  return months.length >= 12 && months.length > 0.6 * ids.length ? { field } : undefined;
}

function asOrdinals(table: Table, field: Field): DateField | undefined {
  const numbersAre = partOfHeader(field);
  const fit = numbersAre && distinctIds(field, table.rows).every((id) => ordinalOf(field.cells[id]));
  return fit ? { field, numbersAre } : undefined;
}

/** 1 to 31 under a corner that is empty or holds the year. */
function areDaysBesideMonths({ periodFields }: Table, { header }: Field, numbers: number[]): boolean {
  const areMonths = periodFields[0]?.periods.some((period) => partsNamed(period).includes('month'));
  return areMonths && !/\p{L}/u.test(header) && numbers.length === LARGEST_PART.day && fits(numbers, 'day');
}

/** @param leads no column of figures stands before it */
function asNumbers(table: Table, field: Field, leads: boolean, previous: DateField | undefined): DateField | undefined {
  const isLastFigures =
    table.periodFields.length === 0 && field === table.fields.findLast(({ role }) => role === 'number');
  const followsYears =
    !isLastFigures && previous?.field.column === field.column - 1 && firstNumbers(table, previous.field).some(isYear);
  if (!leads && !followsYears && !hasDateHeader(field)) return undefined;
  const numbers = firstNumbers(table, field);
  const numbersAre =
    namedPart(field, numbers) ??
    (followsYears && numbers.length === 12 && fits(numbers, 'month') ? 'month' : undefined) ??
    (leads && areDaysBesideMonths(table, field, numbers) ? 'day' : undefined);
  return numbersAre || holdsNumericDates(table, field, numbers, leads && !isLastFigures)
    ? { field, numbersAre }
    : undefined;
}

function findCandidates(table: Table): DateField[] {
  const hasOtherFigures =
    table.periodFields.length > 0 || table.fields.filter(({ role }) => role === 'number').length > 1;
  const found: DateField[] = [];
  // Beside a column of whole dates, numbers that look like dates need a header that says so.
  let leads = !table.fields.some(
    (field) =>
      field.role === 'date' &&
      field.column >= 0 &&
      partsNamed(cellOf(field, table.rows[table.rows.length >> 1])).length === 2,
  );
  const byRole = (field: Field): DateField | undefined => {
    if (field.role === 'date') return { field, numbersAre: namedPart(field, firstNumbers(table, field)) };
    if (field.role === 'text') return asOrdinals(table, field) ?? asMonths(table, field);
    const followsPeriods = field.column > table.periodFields[0]?.field.column;
    return hasOtherFigures ? asNumbers(table, field, leads && !followsPeriods, found.at(-1)) : undefined;
  };
  for (const field of table.fields) {
    const candidate = asYearAndPart(table, field) ?? byRole(field);
    if (candidate) found.push(candidate);
    else if (leads && field.role === 'number') leads = countsRows(firstNumbers(table, field));
  }
  // Prices that rise evenly can pass for day numbers, but not if that leaves no price beside a year and its months.
  const [first, ...later] = found;
  if (
    first?.field.role === 'number' &&
    !first.numbersAre &&
    !hasDateHeader(first.field) &&
    table.periodFields.length === 0
  ) {
    const others = withCounters(table, later);
    const isLeft = (field: Field): boolean => field.role === 'number' && !others.some((each) => each.field === field);
    const left = table.fields.filter(isLeft);
    if (others.length > 1 && left.length === 1 && left[0] === first.field) return others;
  }
  return withCounters(table, found);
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

function partByRange(
  numbers: number[],
  taken: Set<NumberedPart | undefined>,
  columns: number,
): NumberedPart | undefined {
  const open: NumberedPart[] = columns === 3 ? ['month', 'day'] : ['quarter', 'month', 'week'];
  return open.find((part) => !taken.has(part) && fits(numbers, part));
}

/** The command line parts the columns of a date by commas, and with them a header such as `Month, Year`. */
export function dateNames({ fields }: Table, typed: string[]): string[] {
  const whole = typed.join(', ');
  return typed.some((name) => !findField(fields, name)) && findField(fields, whole) ? [whole] : typed;
}

/** The columns that the user named. Without a telling header, numbers are the year, then the month, then the day. */
export function namedDateFields(table: Table, typed: string[]): DateField[] {
  const names = dateNames(table, typed);
  const taken = new Set<NumberedPart | undefined>();
  return names.map((name) => {
    const field = findField(table.fields, name);
    if (!field) {
      const all = table.fields.map((each) => each.name);
      const remedy = 'Choose the column of dates.';
      throw unknownName(`There is no column ${quoted(name)}.`, name, all, remedy, 'date', (other) => ({
        date: [other],
      }));
    }
    const detected = dateCandidates(table).find((each) => each.field === field);
    const isAlone = names.length === 1 && table.periodFields.length === 0;
    const named = detected ?? {
      field,
      numbersAre: isAlone ? undefined : partByRange(firstNumbers(table, field), taken, names.length),
    };
    taken.add(named.numbersAre);
    return named;
  });
}

export const NUMBER_BY_ROW = { label: 'Number the values by row', change: { date: [] } };

export function unreadableDates(table: Table, fields: Field[], row: number = table.rows[0]): Question {
  const calculated = fields.find((field) => isFormula(cellOf(field, row)));
  if (calculated) return new Question(formulaRefusal(calculated, row), [NUMBER_BY_ROW]);
  const example = fields.map((field) => cellText(cellOf(field, row))).join(' ');
  return new Question(
    `The dates in ${listed(fields.map(({ name }) => `column ${quoted(name)}`))} cannot be read: row ${row + 1} has ${quoted(example)}. ` +
      'Write them like 2020-01-31, say which comes first, choose another column, or number the values by row.',
    [NUMBER_BY_ROW],
    ['dateOrder'],
  );
}

/** Numbering by row is wrong for a file that has dates, so a column that seems to hold some must not be passed over. */
export function refuseUnreadDates(table: Table, understood: Field[]): void {
  for (const field of table.fields.filter(hasDateHeader)) {
    const row = table.rows.find((each) => isFormula(cellOf(field, each)));
    if (row !== undefined) throw unreadableDates(table, [field], row);
  }
  const unread = table.fields.filter(
    (field) => field.role !== 'number' && field.column >= 0 && !understood.includes(field),
  );
  for (const field of unread) {
    const texts = distinctIds(field, table.rows.subarray(0, 200)).map((id) => cellText(field.cells[id]));
    const pattern = hasDateHeader(field) ? /\d{2}/ : /\d[-/.]\w+[-/.]\d|(19|20)\d\d/;
    if (share(texts, (text) => pattern.test(text)) > 0.5 && texts.length > 1) throw unreadableDates(table, [field]);
  }
  const numeric = table.fields.filter(({ role }) => role === 'number');
  const coded = numeric.find((field) => headWord(field) === 'date' && !countsRows(firstNumbers(table, field)));
  if (coded && numeric.length > 1) throw unreadableDates(table, [coded]);
}
