// A header of months with a slip in one of them, as in Jul, Aug, Setp, Oct.
import { civilDate, MONTH_NAMES } from '@shared/calendar';
import { misspeltMonth, monthOfName } from '../cells/months';
import { isSummaryLabel, withoutAccents } from '../cells/text';
import type { Cell } from '../workbook';

const FEWEST_MONTHS = 3;
/** One word, perhaps with a year before or after it. */
const WORD_WITH_YEAR = /^((?:\d{2}|\d{4})[-/ ',.]+)?(\p{L}{2,12})([-/ '’,.*]*(?:\d{2}|\d{4})?)$/u;

/** With a digit or a space typed into it, as in 0ct. */
const SPOILT_WORD = /^\p{L}{0,8}[\d ]\p{L}{1,8}$/u;

interface Entry {
  column: number;
  word?: string;
  month?: number;
}

function entryOf(cell: Cell, column: number): Entry {
  if (typeof cell === 'object') return { column, month: civilDate(cell.time).month };
  const word = typeof cell === 'string' ? (WORD_WITH_YEAR.exec(cell)?.[2] ?? SPOILT_WORD.exec(cell)?.[0]) : undefined;
  return { column, word, month: word === undefined ? undefined : monthOfName(withoutAccents(word.toLowerCase())) };
}

const after = (month: number | undefined, step: number): number | undefined => month && ((month + step + 11) % 12) + 1;

/**
 * The cells that stand in the place of a month which they do not name, by column, with its name put in. Between its two
 * neighbours any word will do; at either end of the months it must be spelt nearly right.
 */
export function mendedMonths(cells: Cell[]): Map<number, string> {
  const mended = new Map<number, string>();
  const entries = cells.flatMap((cell, column) => (cell === '' ? [] : entryOf(cell, column)));
  const stepsBy = (step: number): number =>
    entries.filter(({ month }, i) => month && after(month, step) === entries[i + 1]?.month).length;
  const step = stepsBy(1) >= stepsBy(-1) ? 1 : -1;
  if (stepsBy(step) < FEWEST_MONTHS - 1) return mended;

  entries.forEach(({ column, word, month }, i) => {
    if (word === undefined || isSummaryLabel(word)) return;
    const [fromBefore, fromNext] = [after(entries[i - 1]?.month, step), after(entries[i + 1]?.month, -step)];
    const spelt = month ?? misspeltMonth(word.toLowerCase(), [fromBefore, fromNext]);
    const meant = fromBefore && fromBefore === fromNext ? fromBefore : spelt;
    if (!meant || meant === month) return;
    mended.set(column, String(cells[column]).replace(word, MONTH_NAMES[meant - 1]));
    entries[i].month = meant;
  });
  return mended;
}
