import { civilDate, dayNumber } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { quoted } from '@shared/import/phrases';
import { Question } from '../advice';
import { type DateParts, precisionOf, timeOfParts, USUAL_FISCAL_START } from '../cells/date-parts';
import { spellDate } from '../cells/date-spelling';
import { yearOfCell } from '../cells/kinds';
import { withCenturies } from '../dates/order';
import type { Timeline } from '../dates/timeline';

/** Both ends are included. */
export interface Range {
  from: number;
  to: number;
}

function typedParts(text: string, { order, precision }: Timeline): DateParts | undefined {
  const year = yearOfCell(text);
  if (year !== undefined) return { year };
  const { plain, fiscal, dmy, mdy } = spellDate(text) ?? {};
  if (fiscal && (precision === 'year' || !plain)) return fiscal;
  const either =
    dmy && mdy && dmy.day !== mdy.day ? (order === 'dmy' ? dmy : order === 'mdy' ? mdy : undefined) : (dmy ?? mdy);
  return withCenturies([plain ?? either])[0];
}

/** A typed period runs from its first day to its last, so `to` 2020 takes in December. */
function typedPeriod(text: string, option: 'from' | 'to', timeline: Timeline): Range {
  if (!timeline.precision) {
    if (/^\d+$/.test(text)) return { from: Number(text), to: Number(text) };
    throw new Question(
      `This series has no dates, so ${quoted(text)} cannot be found. Give the number of a value.`,
      [],
      [option],
    );
  }
  const parts = typedParts(text, timeline) ?? {};
  const yearStart =
    parts.fiscal || (timeline.precision === 'year' && !parts.month) ? (timeline.yearStart ?? USUAL_FISCAL_START) : 1;
  const from = timeOfParts(parts, { yearStart, weekScheme: timeline.weekScheme ?? 'seven-day' });
  if (Number.isNaN(from))
    throw new Question(`${quoted(text)} is not a clear date. Write it like 2020-01-31, 2020-01 or 2020.`, [], [option]);
  const precision = precisionOf(parts);
  if (precision === 'day' || precision === 'week') return { from, to: precision === 'day' ? from : from + 6 };
  const { year, month } = civilDate(from);
  return { from, to: dayNumber(year, month + { month: 1, quarter: 3, year: 12 }[precision], 1) - 1 };
}

export function rangeOf(choice: SeriesChoice, timeline: Timeline): Range {
  const from = choice.from ? typedPeriod(choice.from.trim(), 'from', timeline).from : -Infinity;
  const to = choice.to ? typedPeriod(choice.to.trim(), 'to', timeline).to : Infinity;
  if (from > to)
    throw new Question(
      `The range starts (${choice.from}) after it ends (${choice.to}). Swap them.`,
      [],
      ['from', 'to'],
    );
  return { from, to };
}
