// The mean that every family shares. After differencing,
//   δ(B) y(t) = mu + trend · t + δ(B) [harmonics and regressors] + lambda · σ(t) + u(t),
//   φ(B) Φ(Bˢ) u(t) = θ(B) Θ(Bˢ) e(t).
// A vector of its parameters has the order of `names`: regression, lambda, ar, ma, sar, sma, d.

import { meanParameterName } from '@shared/model/regressor';
import { hasConstant, type MeanSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { regressorValues } from '../regressors/values';
import { applyPolynomial, differencingPolynomial } from '../series/difference';
import { estimateNamed, type Sample } from '../family';
import { isRoundingNoise } from '../series/rounding';
import { armaNames, type ArmaOrders } from './arma';
import { cycleOf } from './cycle';

export interface MeanDesign {
  names: string[];
  orders: ArmaOrders;
  /** δ(B). Its degree is the number of leading observations that differencing uses up. */
  differencing: Float64Array;
  /** The sample; NaN where the value, or a regressor beside it, is missing. */
  values: Float64Array;
  /** One for each regression parameter, differenced and aligned with `values`. */
  columns: Float64Array[];
  /** The index of lambda, or −1. */
  lambdaIndex: number;
  /** The index of the first ARMA parameter. */
  armaIndex: number;
  /** 1 where a value and its one-step forecast both exist, which gives a shock and a likelihood term. */
  scored: Uint8Array;
  nObs: number;
  /** Whether a column is zero but for rounding at every scored date, as a term that the differences remove is. */
  vanishes(column: number): boolean;
  /** Whether the file has every regressor at an index, future ones included. */
  hasRegressors(t: number): boolean;
  /** The columns at indices `from` to `to` − 1. Refuses a future date that lacks a regressor. */
  columnsBetween(from: number, to: number): Float64Array[];
}

interface RegressionTerm {
  name: string;
  at(t: number): number;
  differenced: boolean;
}

/** The period of the seasonal terms and harmonics. */
export function seasonalPeriod(mean: MeanSpec, sample: Sample): number {
  const period = mean.seasonal?.period ?? sample.period;
  if (period < 2 && (mean.seasonal || mean.harmonics > 0)) {
    throw new Refusal(
      'The model has seasonal terms, but the series has no seasonal period. Set the period (12 for months), or remove them.',
    );
  }
  return period;
}

export function armaOrders(mean: MeanSpec, sample: Sample): ArmaOrders {
  const { p, q, seasonal, fractional } = mean;
  const differenced = { ordinary: mean.d > 0, seasonal: Boolean(seasonal?.d) };
  return {
    differenced,
    p,
    q,
    seasonalP: seasonal?.p ?? 0,
    seasonalQ: seasonal?.q ?? 0,
    period: seasonalPeriod(mean, sample),
    ...(fractional && { fractional }),
  };
}

/** Like the constant, a trend is left out under two or more differences, which would remove it from the series. */
export function hasTrend(mean: MeanSpec): boolean {
  return mean.trend && mean.d + (mean.seasonal?.d ?? 0) < 2;
}

export const isHarmonic = (name: string): boolean => /^(sin|cos)\d+$/.test(name);

function harmonicTerms(count: number, period: number, sample: Sample): RegressionTerm[] {
  if (2 * count > period) {
    throw new Refusal(
      `A period of ${period} has at most ${period >> 1} harmonics. Use season(${period >> 1}) or fewer.`,
    );
  }
  const cycle = cycleOf(sample, period);
  const terms: RegressionTerm[] = [];
  for (let k = 1; k <= count; k++) {
    // Reducing the time first makes the wave repeat exactly.
    const angle = (t: number): number => (2 * Math.PI * ((k * cycle.at(t)) % cycle.length)) / cycle.length;
    if (2 * k < cycle.length) terms.push({ name: `sin${k}`, at: (t) => Math.sin(angle(t)), differenced: true });
    terms.push({ name: `cos${k}`, at: (t) => Math.cos(angle(t)), differenced: true });
  }
  return terms;
}

/** A gap takes the last value before it. The value beside it counts as missing, so the choice changes no estimate. */
function carriedForward(values: Float64Array): (t: number) => number {
  let last = 0;
  const filled = values.map((value) => (Number.isNaN(value) ? last : (last = value)));
  return (t) => (t < filled.length ? filled[t] : last);
}

function regressionTerms(mean: MeanSpec, period: number, regressors: Float64Array[], sample: Sample): RegressionTerm[] {
  return [
    ...(hasConstant(mean) ? [{ name: 'mu', at: () => 1, differenced: false }] : []),
    ...(hasTrend(mean) ? [{ name: 'trend', at: (t: number) => t, differenced: false }] : []),
    ...harmonicTerms(mean.harmonics, period, sample),
    ...mean.regressors.map((name, k) => ({
      name: meanParameterName(name),
      at: carriedForward(regressors[k]),
      differenced: true,
    })),
  ];
}

function termBetween(term: RegressionTerm, differencing: Float64Array, from: number, to: number): Float64Array {
  const lost = term.differenced ? differencing.length - 1 : 0;
  const raw = new Float64Array(to - from + lost);
  for (let i = 0; i < raw.length; i++) raw[i] = from - lost + i < 0 ? NaN : term.at(from - lost + i);
  return lost === 0 ? raw : applyPolynomial(differencing, raw).slice(lost);
}

/** A value has a forecast once every level that its difference needs was observed, or was itself forecast. */
function scoredObservations(values: Float64Array, differencing: Float64Array): Uint8Array {
  const lags = [...differencing.keys()].filter((lag) => lag > 0 && differencing[lag] !== 0);
  const known = new Uint8Array(values.length);
  const scored = new Uint8Array(values.length);
  for (let t = 0; t < values.length; t++) {
    let forecast = 1;
    for (const lag of lags) forecast &= t >= lag ? known[t - lag] : 0;
    const observed = Number.isNaN(values[t]) ? 0 : 1;
    known[t] = forecast | observed;
    scored[t] = forecast & observed;
  }
  return scored;
}

function countScored(scored: Uint8Array): number {
  let count = 0;
  for (let t = 0; t < scored.length; t++) count += scored[t];
  return count;
}

/** The design of a mean whose orders are all given, in the units of the sample. */
export function meanDesign(mean: MeanSpec, sample: Sample): MeanDesign {
  const orders = armaOrders(mean, sample);
  const { period } = orders;
  const differencing = differencingPolynomial(mean.d, mean.seasonal?.d, period);
  const regressors = mean.regressors.map((name) => regressorValues(name, sample));
  const terms = regressionTerms(mean, period, regressors, sample);
  const lacking = (t: number): number => regressors.findIndex((values) => !Number.isFinite(values[t]));
  const values = regressors.length > 0 ? sample.values.map((y, t) => (lacking(t) < 0 ? y : NaN)) : sample.values;
  const scored = scoredObservations(values, differencing);

  function columnsBetween(from: number, to: number): Float64Array[] {
    for (let t = Math.max(from, values.length); t < to; t++) {
      if (lacking(t) < 0) continue;
      throw new Refusal(
        `The forecast for ${sample.label(t)} needs a value of "${mean.regressors[lacking(t)]}". ` +
          `Add its future values in the rows after the last observation, or set the horizon to ${t - values.length}.`,
      );
    }
    return terms.map((term) => termBetween(term, differencing, from, to));
  }

  const columns = columnsBetween(0, values.length);
  function vanishes(j: number): boolean {
    const used = columns[j].slice();
    for (let t = 0; t < used.length; t++) if (!scored[t]) used[t] = NaN;
    return isRoundingNoise(used, termBetween({ ...terms[j], differenced: false }, differencing, 0, values.length));
  }

  return {
    names: [...terms.map(({ name }) => name), ...(mean.inMean ? ['lambda'] : []), ...armaNames(orders)],
    orders,
    differencing,
    values,
    columns,
    vanishes,
    lambdaIndex: mean.inMean ? terms.length : -1,
    armaIndex: terms.length + Number(mean.inMean),
    scored,
    nObs: countScored(scored),
    hasRegressors: (t) => lacking(t) < 0,
    columnsBetween,
  };
}

/** The mean's parameters, picked by name from those of a fitted model. */
export function meanEstimates(design: MeanDesign, parameters: { name: string; estimate: number }[]): Float64Array {
  return Float64Array.from(design.names, (name) => estimateNamed(parameters, name));
}
