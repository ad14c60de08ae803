// Which series enter a study, and whether their common sample is long enough for a system. Each refusal says what would do.

import type { MarketsSettings } from '@shared/analyses/markets';
import { countOfPeriods, timeLabel } from '@shared/calendar';
import { Refusal } from '@shared/refusal';
import { listed } from '@shared/report/text';
import type { Series } from '@shared/series';
import { closestSpelling } from '@shared/spelling';
import { SYSTEM_LIMITS } from '@shared/systems';
import { extremes } from '../../../engine/diagnostics/standardise';
import { differenced } from '../../../engine/diagnostics/transform';
import { leastSquares } from '../../../engine/math/regression';
import { present, standardDeviation } from '../../../engine/math/statistics';
import { completeRows, deterministicTerms } from '../../../systems/engine/design';
import type { SystemSample } from '../../../systems/system';
import { changing, leavingOut, PAIRS_ONLY } from '../notes';
import { commonSample, sharesCalendar, type CommonSample, type Dated } from './common-sample';

const SPARE_ROWS = 10;
/** The share of the standard deviation of its changes that others must leave a series, or it repeats them. */
const OWN_SHARE = 1e-3;

export function placeOf(name: string, names: string[]): number {
  const place = [names.indexOf(name), names.findIndex((each) => each.toLowerCase() === name.toLowerCase())].find(
    (at) => at >= 0,
  );
  if (place !== undefined) return place;
  const meant = closestSpelling(name, names);
  throw new Refusal(
    `No series here is named "${name}". ${meant ? `Did you mean "${meant}"?` : `Choose from ${listed(names)}.`}`,
  );
}

/** The places of the series to study, in their order. */
export function chosenPlaces(names: string[], { order = [], leaveOut = [] }: MarketsSettings): number[] {
  const [first, left] = [order, leaveOut].map((list) => list.map((name) => placeOf(name, names)));
  const places = [...new Set([...first, ...names.keys()])].filter((place) => !left.includes(place));
  if (places.length < 2) throw new Refusal('Links are between series, so choose at least two.');
  if (places.length > SYSTEM_LIMITS.pairwiseSeries) {
    throw new Refusal(
      `There are ${places.length} series. Choose at most ${SYSTEM_LIMITS.pairwiseSeries} for tables of pairs, or at ` +
        `most ${SYSTEM_LIMITS.series} for a system.`,
    );
  }
  return places;
}

export function refuseMixedCalendars([first, ...others]: Series[]): void {
  const other = others.find(({ calendar }) => !sharesCalendar(first.calendar, calendar));
  if (!other) return;
  const [a, b] = [first, other].map(({ calendar }) => (calendar.frequency === 'none' ? 'undated' : calendar.frequency));
  const cause =
    a === b
      ? `${first.name} and ${other.name} divide the year differently`
      : `${first.name} is ${a} and ${other.name} is ${b}`;
  throw new Refusal(`${cause}, so their dates cannot be matched. Make both monthly, or leave one out.`, {
    remedies: [leavingOut([other.name])],
  });
}

export function refuseLogs(all: Series[]): void {
  for (const { name, calendar, times, values } of all) {
    const at = values.findIndex((value) => value <= 0);
    if (at < 0) continue;
    throw new Refusal(
      `Logs need positive values, but ${name} is ${values[at]} for ${timeLabel(calendar, times[at])}. Correct or ` +
        'exclude that value, or work without logs.',
      { remedies: [changing('Work without logs', { log: false })] },
    );
  }
}

/** The rows that an equation of this order needs. */
function rowsNeeded(count: number, lags: number, terms: number): number {
  return count * (lags + 2) + terms + SPARE_ROWS;
}

function shortfall(sample: SystemSample, count: number, lags: number): { has: number; needs: number } {
  const rows = completeRows(sample, lags);
  const { restricted, free } = deterministicTerms(sample, rows);
  return { has: rows.length, needs: rowsNeeded(count, lags, restricted.length + free.length) };
}

export function hasRowsFor(sample: SystemSample, lags: number): boolean {
  const { has, needs } = shortfall(sample, sample.values.length, lags);
  return has >= needs;
}

/** Drops series one at a time, each time the one that frees most dates, until the rest can carry the system. */
function seriesToLeaveOut(all: Dated[], fill: number, fits: (common: CommonSample) => boolean): string[] | null {
  let kept = all;
  while (kept.length > 2) {
    const choices = kept.map((_, i) => kept.toSpliced(i, 1));
    const samples = choices.map((choice) => commonSample(choice, fill));
    const sizes = samples.map(({ values }) => present(values[0]).length);
    const best = sizes.lastIndexOf(Math.max(...sizes));
    kept = choices[best];
    if (fits(samples[best])) return all.filter((each) => !kept.includes(each)).map(({ series }) => series.name);
  }
  return null;
}

export function refuseShortSample(
  all: Dated[],
  fill: number,
  lags: number,
  sampleOf: (common: CommonSample) => SystemSample,
): void {
  const common = commonSample(all, fill);
  const sample = sampleOf(common);
  if (hasRowsFor(sample, lags)) return;
  const { calendar, times } = common;
  const { has, needs } = shortfall(sample, all.length, lags);
  const span = (): string => `${timeLabel(calendar, times[0])} to ${timeLabel(calendar, times[times.length - 1])}`;
  const cause =
    times.length === 0
      ? `The ${all.length} series have no date in common.`
      : `${all.length} series with ${lags === 1 ? 'one lag' : `${lags} lags`} need ${countOfPeriods(calendar, needs)} ` +
        `in common, and these have ${has} that can be used (${span()}).`;
  const left = seriesToLeaveOut(all, fill, (fewer) => hasRowsFor(sampleOf(fewer), lags));
  const fewerLags = Array.from({ length: lags - 1 }, (_, i) => i + 1).findLast((order) => hasRowsFor(sample, order));
  const advice = [
    left
      ? `At most ${all.length - left.length} of them would do: leave out ${listed(left)}.`
      : 'Not even two of them would do.',
    fewerLags ? `All would do with at most ${fewerLags === 1 ? 'one lag' : `${fewerLags} lags`}.` : '',
    !left && !fewerLags ? 'Use a longer span, or series that overlap more.' : '',
  ];
  const remedies = [
    ...(left ? [leavingOut(left), PAIRS_ONLY] : []),
    ...(sample.seasons ? [changing('Leave out the seasonal dummies', { seasonal: false })] : []),
  ];
  throw new Refusal([cause, ...advice].filter(Boolean).join(' '), { remedies });
}

/** Refuses series whose changes are constant, or are a fixed combination of those of the others. */
export function refuseCollinear({ names, values }: SystemSample): void {
  const changes = values.map((each) => differenced(each, 1));
  const constant = new Float64Array(changes[0].length).fill(1);
  const kept: number[] = [];
  const faults = changes.flatMap((own, i) => {
    const { min, max } = extremes(present(own));
    if (min === max) {
      return [
        { name: names[i], cause: `${names[i]} ${max === 0 ? 'never changes' : 'always changes by the same amount'}` },
      ];
    }
    const spread = standardDeviation(present(own));
    const { coefficients, variance } = leastSquares(own, [constant, ...kept.map((j) => changes[j])]);
    if (!(Math.sqrt(variance) < OWN_SHARE * spread)) {
      kept.push(i);
      return [];
    }
    const parts = kept
      .filter(
        (j, at) => Math.abs(coefficients[at + 1]) * standardDeviation(present(changes[j])) > 10 * OWN_SHARE * spread,
      )
      .map((j) => names[j]);
    const cause = parts.length === 1 ? `repeats ${parts[0]}` : `is a fixed combination of ${listed(parts)}`;
    return [{ name: names[i], cause: `${names[i]} ${cause}` }];
  });
  if (faults.length === 0) return;
  const left = faults.map(({ name }) => name);
  const advice =
    kept.length > 1
      ? `${kept.length} of the ${names.length} would do: leave out ${listed(left)}.`
      : 'A system needs at least 2 series that differ: choose others.';
  throw new Refusal(`The series are collinear: ${faults.map(({ cause }) => cause).join('; ')}. ${advice}`, {
    remedies: kept.length > 1 ? [leavingOut(left)] : [],
  });
}

/** For what the checks above did not foresee, such as one series that is another a period late. */
export function fitted<Result>(result: Result | null): Result {
  if (result !== null) return result;
  throw new Refusal(
    'The system cannot be fitted, because its regressors are collinear: some series follows exactly from the past of ' +
      'the others, or barely changes. Leave that series out, or use fewer lags.',
    { remedies: [PAIRS_ONLY] },
  );
}
