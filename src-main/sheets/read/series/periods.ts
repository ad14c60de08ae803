import type { SeriesChoice } from '@shared/import/choice';
import { cache } from '../cache';
import { distinctAscending } from '../tally';
import { detectSpacing, type Spacing } from './frequency';
import { keep, type Observations, type Source } from './observations';
import { type Range, rangeOf } from './range';
import { fiscalStartOf, resampleTarget } from './resample';
import type { Trace } from './trace';

/** How the file's dates become the periods of the series. */
export interface Periods {
  own: Spacing;
  target?: Spacing;
  range: Range;
}

const FEWEST_FOR_FREQUENCY = 8;

const cachedDates = cache<Float64Array>();

/** A handful of dates can fall a week or a month apart by chance, so those of the whole table are used. */
function widerDates({ table, timeline }: Source, all: Observations): Float64Array {
  const dates = distinctAscending(all.times);
  if (dates.length >= FEWEST_FOR_FREQUENCY || table.periodFields.length > 0 || timeline.precision !== 'day')
    return dates;
  return cachedDates(timeline, null, () =>
    distinctAscending(Float64Array.from(table.rows, (row) => timeline.timeAt(row, 0))),
  );
}

export function choosePeriods(
  all: Observations,
  present: Observations,
  source: Source,
  choice: SeriesChoice,
  { resolved }: Trace,
): Periods {
  const { timeline } = source;
  const range = rangeOf(choice, timeline);
  const inRange = distinctAscending(present.times.filter((time) => time >= range.from && time <= range.to));
  const own = detectSpacing(
    inRange.length >= FEWEST_FOR_FREQUENCY ? inRange : widerDates(source, all),
    timeline,
    choice,
  );
  const { frequency, weekScheme, yearStartMonth } = own.calendar;
  if (frequency !== 'none') resolved.frequency = frequency;
  if (frequency === 'annual') resolved.yearStart ??= yearStartMonth ?? 1;
  // Whole dates have no use for the start of a year, so it is that of the years which were asked for.
  if (
    resolved.resample === 'annual' &&
    frequency !== 'annual' &&
    timeline.yearStart === undefined &&
    (choice.yearStart ?? 1) > 1
  )
    resolved.resample = 'fiscal';
  if (resolved.resample === 'fiscal') resolved.fiscalStart = fiscalStartOf(resolved);
  const target = resampleTarget(own, resolved);
  if (frequency === 'weekly' || target?.calendar.frequency === 'weekly')
    resolved.weekScheme ??= weekScheme ?? 'seven-day';
  if (target) resolved.aggregate ??= 'mean';
  return { own, target, range };
}

export function inPeriods(observations: Observations, { periodOf }: Spacing): Observations {
  return { ...observations, times: observations.times.map(periodOf) };
}

/** A period is named by its first day, so `to` on that day keeps all of it. */
export function withinRange(observations: Observations, { own, target, range }: Periods): Observations {
  const from =
    Number.isFinite(range.from) && own.calendar.frequency !== 'weekly' ? own.periodOf(range.from) : range.from;
  const { times } = observations;
  return keep(
    observations,
    (i) => times[i] >= from && (times[i] <= range.to || target?.periodOf(times[i]) === range.to),
  );
}
