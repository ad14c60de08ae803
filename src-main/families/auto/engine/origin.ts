// What is known of a series just after one of its observations. With the season s and the steady drift d taken out,
// u(t) = y(t) − s(t) − d t; every member forecasts from the summaries of u that are made here.

import type { Sample } from '../../../engine/family';
import { dot, zeroMatrix } from '../../../engine/math/matrix';
import { mean, sortedQuantile } from '../../../engine/math/statistics';
import { clamp, RunningRidge, zeros } from './ridge';
import { SeasonEstimator, type Season, type Waves } from './season';
import { stepsPerMonth } from './steps';

const MONTHS_READ = 240;
const LEAST_CHANGES = 2;
/** The t-ratio of the mean change at which half of it is taken for a steady drift. */
const STEADY_RATIO = 2;
const PLAIN_MEAN_MONTHS = [12, 24, 60];
const MEDIAN_MONTHS = 36;
const RECENT_MONTHS = 12;
/** Towards a random walk, in observations. */
const MOMENTUM_PENALTIES = [10, 25, 40];
const REVERSION_PENALTIES = [5, 10, 25];

export interface Origin {
  index: number;
  level: number;
  season: Season;
  /** The number of changes seen. */
  count: number;
  /** The usual size of a change: a mean absolute change, weighted towards the last year or two. Positive. */
  scale: number;
  /** The same over about three months, and about a year. */
  lastQuarterScale: number;
  lastYearScale: number;
  /** Per step: the mean change, and the part of it that is taken for steady. */
  meanChange: number;
  drift: number;
  /** What the slope of the trend, and the changes of about the last year, add to the drift. */
  trendSlope: number;
  recentDrift: number;
  /** Of u, the latest first. */
  changes: number[];
  /** How far u lies above its exponentially weighted means with these spans in months, its median and its trend. */
  above: Record<'mean12' | 'mean60' | 'median' | 'trend', number>;
  /** How far y − s lies above its plain means over each of `PLAIN_MEAN_MONTHS`. */
  abovePlainMeans: number[];
  /** The mean age, in steps, of the observations behind the median. */
  medianAge: number;
  /** Of a change on the last three. */
  momentum: number[];
  /** Of a change on the distance above `mean60` and the last two changes. */
  reversion: number[];
}

/** Histories run backwards from the origin. The weight falls by 1 / span a step, and NaN is skipped. */
function recentMean(history: Float64Array, span: number): number {
  const kept = 1 - 1 / span;
  const end = Math.min(history.length, Math.ceil(8 * span));
  let [total, weights] = [0, 0];
  for (let age = 0, weight = 1; age < end; age++, weight *= kept) {
    if (Number.isNaN(history[age])) continue;
    total += weight * history[age];
    weights += weight;
  }
  return total / weights;
}

/** By discounted least squares. */
function trendOf(history: Float64Array, span: number): { above: number; slope: number } {
  let [weights, ages, squares, total, products] = [0, 0, 0, 0, 0];
  for (let age = 0, weight = 1; age < history.length; age++, weight *= 1 - 1 / span) {
    weights += weight;
    ages += weight * age;
    squares += weight * age * age;
    total += weight * history[age];
    products += weight * age * history[age];
  }
  const slope = (products - (ages * total) / weights) / (squares - (ages * ages) / weights);
  return { above: history[0] - (total - slope * ages) / weights, slope: -slope };
}

/** The drift is the mean change, shrunk unless it is large beside the scatter of the yearly changes. */
function driftOf(history: Float64Array, longScale: number, perMonth: number): Pick<Origin, 'meanChange' | 'drift'> {
  const steps = history.length - 1;
  const [year, kept] = [Math.round(12 * perMonth), 1 - 1 / (200 * perMonth)];
  let [total, weights, squaredWeights] = [0, 0, 0];
  for (let age = 0, weight = 1; age < steps; age++, weight *= kept) {
    total += weight * (history[age] - history[age + 1]);
    weights += weight;
    squaredWeights += weight * weight;
  }
  const meanChange = total / weights;
  // A random walk's scatter stands in until there are some yearly changes.
  let count = 6 * perMonth;
  let scatter = count * longScale * Math.sqrt(year);
  for (let age = 0, weight = 1; age + year <= steps; age++, weight *= kept * kept) {
    scatter += weight * Math.abs(history[age] - history[age + year] - year * meanChange);
    count += weight;
  }
  const se = (1.25 * scatter * Math.sqrt(squaredWeights / year)) / (count * weights);
  return { meanChange, drift: meanChange === 0 ? 0 : meanChange / (1 + ((STEADY_RATIO * se) / meanChange) ** 4) };
}

/** Two robust regressions of a change on what came before it, each row in units of the volatility of its time. */
function autoregressions(
  history: Float64Array,
  centre: number,
  sizes: Float64Array,
  scaleAt: (age: number) => number,
  perMonth: number,
): Pick<Origin, 'momentum' | 'reversion'> {
  const [momentum, reversion] = [new RunningRidge(3), new RunningRidge(3)];
  const row = zeros(3);
  const now = scaleAt(0);
  const change = (age: number): number => (age + 1 < history.length ? history[age] - history[age + 1] : 0);
  for (let age = 0, kept = 1; age + 3 < history.length; age++, kept *= 1 - 1 / (150 * perMonth)) {
    // A change that was filled in across a gap would pass for momentum.
    if (Number.isNaN(sizes[age] + sizes[age + 1])) continue;
    const outcome = change(age);
    const weight = (2 * kept) / (now * now + scaleAt(age) ** 2) / Math.sqrt(1 + (outcome / now) ** 2 / 4);
    for (let lag = 0; lag < 3; lag++) row[lag] = change(age + lag + 1);
    momentum.add(row, outcome, weight);
    row[2] = row[1];
    row[1] = row[0];
    row[0] = history[age + 1] - centre;
    reversion.add(row, outcome, weight);
  }
  return {
    momentum: stationary(momentum.solve((i) => MOMENTUM_PENALTIES[i]), 0),
    reversion: stationary(reversion.solve((i) => REVERSION_PENALTIES[i]), 1),
  };
}

/** Keeps the coefficients of past changes, which start at `first`, from feeding on themselves without end. */
function stationary(coefficients: number[], first: number): number[] {
  let reach = 0;
  for (let i = first; i < coefficients.length; i++) reach += Math.max(0, coefficients[i]);
  for (let i = first; i < coefficients.length; i++) {
    coefficients[i] = clamp(coefficients[i] * Math.min(1, 0.95 / reach), -0.95, 0.95);
  }
  if (first > 0) coefficients[0] = clamp(coefficients[0], -1.5, 0);
  return coefficients;
}

/** Takes in a series one observation at a time, so that nothing in an origin can come from a later one. */
export class OriginReader {
  private readonly perMonth: number;
  private readonly seasons: SeasonEstimator;
  /** The steps since the observation before; 0 where there is no change. */
  private readonly gaps: Int32Array;
  private readonly scales: Float64Array;
  /** Reused at each origin. */
  private readonly room: Float64Array[];
  private first = -1;
  private last = -1;
  private count = 0;

  constructor(
    private readonly sample: Sample,
    private readonly waves: Waves,
  ) {
    this.perMonth = stepsPerMonth(sample);
    this.seasons = new SeasonEstimator(waves, sample.period);
    this.gaps = new Int32Array(sample.values.length);
    this.scales = new Float64Array(sample.values.length);
    this.room = zeroMatrix(4, sample.values.length);
  }

  /** Call it for each value that is present, in order. Null until the series has shown how much it moves. */
  read(index: number): Origin | null {
    const { last } = this;
    this.last = index;
    if (last < 0) {
      this.first = index;
      return null;
    }
    this.gaps[index] = index - last;
    this.seasons.add(last, index, this.sample.values[index] - this.sample.values[last]);
    return ++this.count < LEAST_CHANGES ? null : this.summarise(index, this.scales[last]);
  }

  /** Without its season, as distances from the origin's value. A gap is bridged by a straight line. */
  private adjustedHistory(index: number): Float64Array {
    const { gaps, waves } = this;
    const { values } = this.sample;
    const { shrunk } = this.seasons.season;
    const length = Math.min(index - this.first + 1, Math.round(MONTHS_READ * this.perMonth));
    const history = this.room[0].subarray(0, length);
    // A pattern that repeats exactly need be worked out for one cycle only.
    const pattern = Array.from({ length: waves.repeat < length ? waves.repeat : 0 }, (_, phase) => dot(shrunk, waves.at(phase)));
    const adjusted = (t: number): number => values[t] - (pattern.length > 0 ? pattern[t % pattern.length] : dot(shrunk, waves.at(t)));
    const start = adjusted(index);
    history[0] = 0;
    for (let age = 0; age < length - 1; age += gaps[index - age]) {
      const gap = gaps[index - age];
      const change = adjusted(index - age - gap) - start - history[age];
      for (let back = 1; back <= gap && age + back < length; back++) history[age + back] = history[age] + (change * back) / gap;
    }
    return history;
  }

  private summarise(index: number, earlierScale: number): Origin | null {
    const { gaps, perMonth, room, scales } = this;
    const history = this.adjustedHistory(index);
    const { length } = history;
    const sizes = room[1].subarray(0, length - 1);
    const measureChanges = (): void => {
      for (let age = 0; age < length - 1; age++) {
        const gap = gaps[index - age];
        sizes[age] = gap > 0 ? Math.abs(history[age] - history[age + 1]) * Math.sqrt(gap) : NaN;
      }
    };
    measureChanges();
    const { meanChange, drift } = driftOf(history, recentMean(sizes, 200 * perMonth), perMonth);
    const abovePlainMeans = PLAIN_MEAN_MONTHS.map((months) => -mean(history.subarray(0, Math.round(months * perMonth))));
    for (let age = 0; age < length; age++) history[age] += drift * age;
    measureChanges();

    const [lastQuarterScale, lastYearScale, middle, long] = [3, 12, 48, 200].map((months) =>
      recentMean(sizes, months * Math.sqrt(perMonth)),
    );
    // A price that has stood still, or on a straight line, for all that is read may yet move as it once did.
    const isStill = long <= 1e-9 * Math.abs(drift);
    const scale = isStill ? earlierScale : Math.max((lastYearScale + middle) / 2, long / 4);
    if (scale === 0) return null;
    scales[index] = scale;

    const changes = room[2].subarray(0, length - 1);
    for (let age = 0; age < length - 1; age++) changes[age] = history[age] - history[age + 1];
    const latest = [changes[0], changes[1] ?? 0, changes[2] ?? 0];
    for (let age = 0; age < length - 1; age++) changes[age] = clamp(changes[age], -2 * scale, 2 * scale);
    const [mean12, mean60] = [12, 60].map((months) => -recentMean(history, months * perMonth));
    const window = room[3].subarray(0, Math.min(length, Math.round(MEDIAN_MONTHS * perMonth)));
    window.set(history.subarray(0, window.length));
    window.sort();
    const trend = trendOf(history, 100 * perMonth);
    return {
      index,
      level: this.sample.values[index],
      season: this.seasons.season,
      count: this.count,
      scale,
      lastQuarterScale,
      lastYearScale,
      meanChange,
      drift,
      trendSlope: trend.slope,
      recentDrift: recentMean(changes, RECENT_MONTHS * perMonth),
      changes: latest,
      above: {
        mean12,
        mean60,
        median: -sortedQuantile(window, 0.5),
        trend: trend.above,
      },
      abovePlainMeans,
      medianAge: (window.length - 1) / 2,
      ...autoregressions(history, -mean60, sizes, (age) => scales[index - age] || scale, perMonth),
    };
  }
}
