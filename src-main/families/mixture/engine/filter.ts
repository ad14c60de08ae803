// The law of each value given those before it, for known components.

import { mixtureDistribution, normalDistribution, type Distribution } from '../../../engine/math/distribution';
import { firstObserved } from '../../../engine/series/gaps';
import { memoryOf, presampleVariance, type Component } from './structure';

/** A series with each gap filled by its own one-step forecast. */
export interface Filled {
  values: Float64Array;
  /** The variance of that forecast, which adds to the squared errors of a filled value; 0 elsewhere. */
  gapVariance: Float64Array;
}

export interface History extends Filled {
  /** Of each component whose variance follows its own past. */
  variances: Map<Component, Float64Array>;
}

/** A mixture of normal laws. */
export interface Normals {
  weights: number[];
  means: number[];
  variances: number[];
}

export function componentMean({ intercept, ar }: Component, values: Float64Array, t: number): number {
  let mean = intercept;
  for (let i = 0; i < ar.length; i++) mean += ar[i] * values[t - 1 - i];
  return mean;
}

export function varianceAt(component: Component, { variances }: History, t: number): number {
  return variances.get(component)?.[t] ?? NaN;
}

/** Room for the variances of each GARCH component, filled with the one that precedes its first forecast. */
export function varianceRows(
  components: Component[],
  length: number,
  before: (component: Component) => number,
): History['variances'] {
  const own = components.filter(({ garch }) => garch);
  return new Map(own.map((component) => [component, new Float64Array(length).fill(before(component))]));
}

/** Must be called for each time in turn, before a later variance is asked for. */
export function recordVariances(history: History, t: number): void {
  if (history.variances.size === 0) return;
  for (const [component, row] of history.variances) row[t] = componentVariance(component, history, t);
}

export function componentVariance(component: Component, history: History, t: number): number {
  const { values, gapVariance } = history;
  let variance = component.baseVariance;
  if (component.garch) variance += component.garch.weight * varianceAt(component, history, t - 1);
  for (let j = 0, s = t - 1; j < component.arch.length; j++, s--) {
    const error = values[s] - componentMean(component, values, s);
    variance += component.arch[j] * (error * error + gapVariance[s]);
  }
  return variance;
}

export function normalsAt(components: Component[], history: History, t: number): Normals {
  return {
    weights: components.map(({ weight }) => weight),
    means: components.map((component) => componentMean(component, history.values, t)),
    variances: components.map((component) => componentVariance(component, history, t)),
  };
}

export function lawOf({ weights, means, variances }: Normals): Distribution {
  return mixtureDistribution(
    weights,
    means.map((mean, k) => normalDistribution(mean, variances[k])),
  );
}

/** The normals of `location + scale · X`. */
export function scaledNormals({ weights, means, variances }: Normals, location: number, scale: number): Normals {
  return {
    weights,
    means: means.map((mean) => location + scale * mean),
    variances: variances.map((variance) => scale * scale * variance),
  };
}

/** The series may start with NaN. Before the model can forecast, a gap takes the value before it. */
export function historyOf(components: Component[], series: Float64Array): History {
  const variances = varianceRows(components, series.length, presampleVariance);
  const history = { values: series.slice(), gapVariance: new Float64Array(series.length), variances };
  const first = firstObserved(series);
  const start = first + memoryOf(components);
  const leastVariance = components.reduce((total, { weight, baseVariance }) => total + weight * baseVariance, 0);
  for (let t = first + 1; first >= 0 && t < series.length; t++) {
    if (t >= start) recordVariances(history, t);
    if (!Number.isNaN(series[t])) continue;
    const { mean, variance } =
      t < start ? { mean: history.values[t - 1], variance: leastVariance } : lawOf(normalsAt(components, history, t));
    history.values[t] = mean;
    history.gapVariance[t] = variance;
  }
  return history;
}
