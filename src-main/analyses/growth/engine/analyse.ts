// Everything that is asked of a series' long run: its growth, the shape and tests of its trend, and its breaks.

import type { GrowthSettings } from '@shared/analyses/growth';
import { timeLabel, type Calendar } from '@shared/calendar';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { typedSpan } from '@shared/typed-dates';
import { cuddyDellaValle, type Instability } from '../../../engine/diagnostics/instability';
import { standardise } from '../../../engine/diagnostics/standardise';
import type { TestResult } from '../../../engine/diagnostics/test-result';
import { mean } from '../../../engine/math/statistics';
import { growthNote } from '../notes';
import { searchBreaks } from './bai-perron';
import { fitCurves, type Curve } from './curves';
import { chowTest, FEWEST_FOR_LINE, firstAutocorrelation, fitLine, isExact, type ChowTest, type Line } from './line';
import { clockOf, pointsOf, slice, periodsPerYear, type Points } from './points';
import { hamedRao, mannKendall, pettitt, senSlope, type CorrectedTest, type MannKendall, type SenSlope } from './ranks';

/** The whole series, a sub-period or a regime. */
export interface Stretch {
  /** The times of its first and last value. */
  from: number;
  to: number;
  n: number;
  mean: number;
  /** Null with too few values. */
  linear: Line | null;
  /** The line of the logs; also null unless every value is positive. */
  compound: Line | null;
  instability: Instability;
}

export interface Breaks {
  kind: NonNullable<GrowthSettings['breaks']>;
  log: boolean;
  shortest: number;
  /** The best dates for each number of breaks, from none. A date is the first of the new regime. */
  candidates: { times: number[]; sumOfSquares: number; bic: number }[];
  /** Of the candidate with the lowest BIC, each with its line on the scale of the search. */
  regimes: (Stretch & { intercept: number; slope: number })[];
  warnings: Note[];
}

/** Plain data, whose size does not grow with the series. */
export interface Growth {
  calendar: Calendar;
  whole: Stretch;
  /** One more than the splits, if there are any; null where the series has no value in one. */
  subPeriods: (Stretch | null)[];
  /** The time from which each sub-period after the first runs. */
  splits: number[];
  chow: { linear: ChowTest; compound: ChowTest | null } | null;
  curves: Curve[];
  mannKendall: MannKendall;
  corrected: CorrectedTest;
  sen: SenSlope;
  pettitt: TestResult & { time: number };
  /** Null if none were looked for. */
  breaks: Breaks | null;
  warnings: Note[];
}

const FEWEST_VALUES = 4;
const SHORT_REGIME = 8;
const FEWEST_YEARS = 3;
const INCOMPLETE = ['period-incomplete', 'periods-short'];

const isPositive = (values: Float64Array): boolean => values.every((value) => value > 0);

/** Beyond what independent residuals give one time in twenty. */
const persists = (correlation: number, n: number): boolean => correlation > 1.645 / Math.sqrt(n);

function stretchOf(series: Series, { times, values, clock }: Points): Stretch {
  const [from, to, n] = [times[0], times[times.length - 1], values.length];
  const [start, end] = [series.times.indexOf(from), series.times.indexOf(to) + 1];
  const hasLine = n >= FEWEST_FOR_LINE;
  return {
    from,
    to,
    n,
    mean: mean(values),
    linear: hasLine ? fitLine(values, clock) : null,
    compound: hasLine && isPositive(values) ? fitLine(values.map(Math.log), clock) : null,
    instability: cuddyDellaValle(series.values.subarray(start, end), clockOf(series).subarray(start, end)),
  };
}

function partsOf(points: Points, starts: number[]): Points[] {
  return [0, ...starts].map((start, i) => slice(points, start, starts[i] ?? points.values.length));
}

function splitTimes({ calendar }: Series, split: string[]): number[] {
  return [...new Set(split.map((text) => typedSpan({ from: text, to: text }, calendar).from))].sort((a, b) => a - b);
}

function findBreaks(series: Series, points: Points, kind: Breaks['kind'], logAsked: boolean): Breaks | null {
  const log = logAsked && isPositive(points.values);
  const scaled = { ...points, values: log ? points.values.map(Math.log) : points.values };
  const search = searchBreaks(scaled.values, kind === 'trend' ? points.clock : undefined);
  if (!search) return null;
  const { partitions, shortest, stride } = search;
  const { starts } = partitions.reduce((best, each) => (each.bic < best.bic ? each : best));
  const parts = partsOf(scaled, starts);
  const lines = parts.map(({ values, clock }) =>
    kind === 'trend' ? fitLine(values, clock) : { intercept: mean(values), slope: 0 },
  );
  const residuals = Float64Array.from(
    parts.flatMap(({ values, clock }, j) =>
      Array.from(values, (value, i) => value - lines[j].intercept - lines[j].slope * clock[i]),
    ),
  );
  const isNoisy =
    starts.length > 0 &&
    !isExact(
      residuals.reduce((total, each) => total + each * each, 0),
      scaled.values,
    );
  const correlation = firstAutocorrelation(residuals);
  return {
    kind,
    log,
    shortest,
    candidates: partitions.map(({ starts: each, ...rest }) => ({
      times: each.map((start) => points.times[start]),
      ...rest,
    })),
    regimes: partsOf(points, starts).map((part, j) => ({
      ...stretchOf(series, part),
      intercept: lines[j].intercept,
      slope: lines[j].slope,
    })),
    warnings: [
      ...(logAsked && !log ? [growthNote('growth-breaks-unlogged')] : []),
      ...(isNoisy && persists(correlation, residuals.length)
        ? [growthNote('growth-breaks-autocorrelated', { correlation })]
        : []),
      ...(isNoisy && shortest < SHORT_REGIME ? [growthNote('growth-breaks-short', { shortest })] : []),
      ...(stride > 1 ? [growthNote('growth-breaks-coarse', { stride })] : []),
    ],
  };
}

function warningsOf(
  { calendar, notes }: Series,
  { values }: Points,
  whole: Stretch,
  subPeriods: (Stretch | null)[],
): Note[] {
  const line = whole.compound ?? whole.linear;
  const count = (holds: (value: number) => boolean): number => values.filter(holds).length;
  // Three years of months run from a January to a December.
  const isShort = (stretch: Stretch | null): boolean =>
    stretch !== null && periodsPerYear(calendar) > 1 && stretch.to - stretch.from < 365 * (FEWEST_YEARS - 0.25);
  return [
    !whole.compound &&
      growthNote('growth-not-positive', {
        zeros: count((value) => value === 0),
        negatives: count((value) => value < 0),
      }),
    notes.some(({ code }) => INCOMPLETE.includes(code)) && growthNote('growth-incomplete-periods'),
    isShort(whole)
      ? growthNote('growth-short-span')
      : subPeriods.some(isShort) && growthNote('growth-short-sub-period'),
    line !== null &&
      persists(line.autocorrelation, line.n) &&
      growthNote('growth-autocorrelated', { correlation: line.autocorrelation, effective: line.effectiveN, n: line.n }),
  ].filter((note) => note !== false);
}

function chowTests(whole: Stretch, subPeriods: (Stretch | null)[]): Growth['chow'] {
  const testOf = (form: 'linear' | 'compound'): ChowTest | null =>
    whole[form] &&
    chowTest(
      whole[form],
      subPeriods.flatMap((part) => part?.[form] ?? []),
    );
  const linear = subPeriods.length > 0 ? testOf('linear') : null;
  return linear && { linear, compound: testOf('compound') };
}

/** @param inGroup the dates of the splits were chosen for other series too, so this one may miss a sub-period */
export function analyseGrowth(
  series: Series,
  { split = [], breaks, log = false }: GrowthSettings,
  inGroup: boolean = false,
): Growth {
  const points = pointsOf(series);
  const { times, values, steps } = points;
  const label = (time: number): string => timeLabel(series.calendar, time);
  if (values.length < FEWEST_VALUES)
    throw new Refusal(
      `A trend needs at least ${FEWEST_VALUES} values, and this series has ${values.length}. Use a longer series.`,
    );

  const splits = splitTimes(series, split);
  const parts =
    splits.length > 0
      ? partsOf(
          points,
          splits.map((time) => times.filter((each) => each < time).length),
        )
      : [];
  const empty = parts.findIndex((part) => part.values.length === 0);
  if (empty >= 0 && !inGroup) {
    throw new Refusal(
      `A split at ${label(splits[Math.max(0, empty - 1)])} leaves a sub-period with no values: the series runs from ${label(times[0])} to ${label(times[times.length - 1])}. Give the first date of each later sub-period.`,
      { options: ['split'] },
    );
  }
  const whole = stretchOf(series, points);
  const subPeriods = parts.map((part) => (part.values.length > 0 ? stretchOf(series, part) : null));
  const ranks = mannKendall(values);
  const sen = senSlope(values, steps, ranks.variance);
  const { start, ...change } = pettitt(values);
  return {
    calendar: series.calendar,
    whole,
    subPeriods,
    splits,
    chow: chowTests(whole, subPeriods),
    curves: standardise(values) ? fitCurves(points, whole.compound !== null) : [],
    mannKendall: ranks,
    corrected: hamedRao(values, steps, ranks, sen.slope),
    sen,
    pettitt: { ...change, time: times[start] ?? NaN },
    breaks: breaks ? findBreaks(series, points, breaks, log) : null,
    warnings: warningsOf(series, points, whole, subPeriods),
  };
}
