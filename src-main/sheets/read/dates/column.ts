import { civilDate, MONTH_NAMES } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import { type DatePlace, placeText } from '@shared/import/notes/dates';
import type { Advice } from '../advice';
import {
  type DateParts,
  fortnight,
  ordinalOf,
  PART_NAMES,
  type PartName,
  precisionOf,
  valid,
} from '../cells/date-parts';
import { possible, spellDate, type Spelling, spellYearAnd } from '../cells/date-spelling';
import { roughNumber } from '../cells/kinds';
import { misspeltMonth, monthOfName } from '../cells/months';
import { numericDates } from '../cells/numeric-dates';
import { commonest, share } from '../tally';
import { type Cell, cellText } from '../workbook';
import type { DateField } from './date-fields';
import {
  type DateOrder,
  decideOrder,
  decideShortForm,
  mayLackYears,
  ORDER_FIXES,
  type PartsColumn,
  readAs,
} from './order';
import { AS_WRITTEN, repairDates, withFiscalReading } from './repair';

/** A column, or a header row, read as dates or as parts of them. */
export interface DateColumn {
  /** For each of the cells that were given. */
  parts: PartsColumn;
  precision: PartName;
  /** The parts that most of its cells have. */
  provides: PartName[];
  order?: DateOrder;
  /** Its reading rests on a pattern of the whole column, which dates in another spelling would break. */
  fragile: boolean;
  advice: Advice[];
}

export interface DateColumnOptions
  extends Pick<SeriesChoice, 'dateOrder' | 'datesAsWritten'>, Omit<DateField, 'field'> {
  place: DatePlace;
  date1904: boolean;
  yearlessAllowed: boolean;
  /** The month that the table's title names. */
  titleMonth?: number;
}

/** In a column that names nearly every month, a word that is one letter off a month's name is that month. */
function withMonthsMended(cells: Cell[], place: DatePlace, advice: Advice[]): Cell[] {
  const wordOf = (cell: Cell): string =>
    (typeof cell === 'string' && /^[\d\W]*([a-z]+)[\d\W]*$/i.exec(cell)?.[1]) || '';
  const words = new Set(cells.map((cell) => wordOf(cell).toLowerCase()));
  if (new Set([...words].flatMap((word) => monthOfName(word) ?? [])).size < 10) return cells;
  return cells.map((cell) => {
    const word = wordOf(cell);
    const month = word && !monthOfName(word.toLowerCase()) && misspeltMonth(word.toLowerCase());
    const mended = month ? String(cell).replace(word, MONTH_NAMES[month - 1]) : '';
    if (!mended || spellDate(String(cell)) || !spellDate(mended)) return cell;
    advice.push({ kind: 'guess', note: dataNote('month-misspelt', { written: String(cell), place, month: mended }) });
    return mended;
  });
}

function spellCells(cells: Cell[], options: DateColumnOptions, advice: Advice[]): (Spelling | undefined)[] {
  const { afterYear, numbersAre, place } = options;
  if (afterYear) return cells.map((cell) => spellYearAnd(afterYear, cellText(cell)));
  const numbers = cells.map((cell) => (numbersAre && ordinalOf(cell)) || roughNumber(cell));
  const isPart = (value: number): boolean =>
    numbersAre !== undefined && Number.isInteger(value) && value >= 0 && value < 100;
  const others = numbers.filter((value) => value > 0 && !isPart(value));
  const way = numericDates(others, options.date1904);
  if (way?.numbering)
    advice.push({ kind: 'guess', note: dataNote('dates-as-numbers', { place, numbering: way.numbering }) });
  return cells.map((cell, i) => {
    if (typeof cell === 'object') return possible({ plain: civilDate(cell.time) });
    if (Number.isNaN(numbers[i])) return spellDate(String(cell));
    if (!numbersAre || !isPart(numbers[i])) return way?.spell(numbers[i]);
    return possible({ plain: numbersAre === 'fortnight' ? fortnight(numbers[i]) : { [numbersAre]: numbers[i] } });
  });
}

/** Where months run under a heading such as 2019, or under a first month that has its year, they take that year. */
export function carriesYear({ parts, provides }: DateColumn): boolean {
  return !provides.includes('year') && parts.some((each) => each?.year !== undefined);
}

/** Whether a cell is a period of the column's own length, and not a year or a quarter that sums others up. */
function ownPeriodTest(parts: DateParts[], precision: PartName): (each: DateParts) => boolean {
  const isMonthly =
    precision === 'month' || (precision === 'day' && new Set(parts.map(({ day }) => day ?? 1)).size === 1);
  return (each) => precisionOf(each) === precision || (isMonthly && each.month !== undefined && !each.threeMonths);
}

function usualPrecision(parts: DateParts[]): PartName {
  // Years that head twelve months each can outnumber them as distinct cells.
  const finer = parts.filter((each) => precisionOf(each) !== 'year' && each.year === undefined);
  return commonest((finer.length >= 4 ? finer : parts).map(precisionOf)) ?? 'year';
}

/** What kind of period a column holds, and its cells without those of another kind. */
function ownPeriods(column: PartsColumn): Pick<DateColumn, 'parts' | 'precision' | 'provides'> {
  const possibleParts = column.map((each) => each && valid(each));
  const found = possibleParts.filter((each) => each !== undefined);
  const precision = usualPrecision(found);
  const isOwn = ownPeriodTest(found, precision);
  const own = found.filter(isOwn);
  const hasAllYears = own.length > 0 && own.every(({ year }) => year !== undefined);
  const provides = PART_NAMES.filter((name) =>
    name === 'year' ? hasAllYears : share(own, (each) => each[name] !== undefined) > 0.5,
  );
  // A bare year stays only as a heading for the periods under it.
  const isHeading = (each: DateParts): boolean => !hasAllYears && precisionOf(each) === 'year';
  return {
    parts: possibleParts.map((each) => (each && (isOwn(each) || isHeading(each)) ? each : undefined)),
    precision,
    provides,
  };
}

/** Reads distinct cells, given in file order, in one way for all of them. */
export function readDateColumn(cells: Cell[], options: DateColumnOptions): DateColumn {
  const { place } = options;
  const advice: Advice[] = [];
  if (options.guessed && options.numbersAre)
    advice.push({
      kind: 'guess',
      note: dataNote('date-part-guessed', { column: String(place), part: options.numbersAre }),
    });
  const spelt = spellCells(withMonthsMended(cells, place, advice), options, advice);
  const spellings = options.datesAsWritten ? spelt : spelt.map(withFiscalReading);
  const known = spellings.filter((spelling) => spelling !== undefined);
  const texts = cells.filter((_, i) => spellings[i]).map(cellText);
  const hasOrder = known.some(({ dmy, mdy, ymd }) => dmy ?? mdy ?? (options.dateOrder === 'ymd' && ymd));
  const shortForm = decideShortForm(known, options.yearlessAllowed, options.titleMonth);
  const order =
    shortForm === 'fiscal'
      ? undefined
      : ((hasOrder ? options.dateOrder : undefined) ?? decideOrder(known, texts, placeText(place)));
  if (order && !options.dateOrder) {
    const fixes = ORDER_FIXES.filter(({ change }) => change.dateOrder !== order);
    advice.push({
      kind: 'guess',
      note: dataNote('date-order-guessed', {
        example: texts[known.findIndex((spelling) => spelling[order])] ?? texts[0],
        order,
      }),
      fixes,
    });
  }

  const reading = order ?? shortForm;
  if (reading === 'plain' && mayLackYears(known)) {
    advice.push({ kind: 'guess', note: dataNote('two-digit-years', { example: texts[0] }) });
  }
  const written = readAs(spellings, reading);
  const repair = options.datesAsWritten ? undefined : repairDates(written, cells, order !== undefined);
  if (repair) {
    advice.push({
      kind: 'guess',
      note: dataNote('dates-repaired', { place, repair: repair.fault }),
      fixes: [AS_WRITTEN],
    });
  }
  const fragile = repair !== undefined || options.afterYear !== undefined || reading === 'quarter';
  return { ...ownPeriods(repair?.column ?? written), order, fragile, advice };
}
