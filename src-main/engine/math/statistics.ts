/** A copy of the values that are not missing. A loop, because `filter` is many times slower. */
export function present(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t])) kept[count++] = values[t];
  return count === kept.length ? kept : kept.slice(0, count);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** With divisor n − 1. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) ** 2;
  return total / (values.length - 1);
}

export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(variance(values));
}

/** The quantile of ascending values by linear interpolation, as in Excel and R's default. */
export function sortedQuantile(sorted: ArrayLike<number>, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  const weight = position - below;
  return weight === 0 ? sorted[below] : sorted[below] * (1 - weight) + sorted[below + 1] * weight;
}

export function median(values: ArrayLike<number>): number {
  return sortedQuantile(Float64Array.from(values).sort(), 0.5);
}

/** AICc is infinite where the parameters leave no observation to spare. */
export function informationCriterion(
  name: 'aic' | 'aicc' | 'bic',
  logLik: number,
  parameterCount: number,
  nObs: number,
): number {
  const penalty = { aic: 2, aicc: (2 * nObs) / Math.max(0, nObs - parameterCount - 1), bic: Math.log(nObs) }[name];
  return penalty * parameterCount - 2 * logLik;
}

/** The periods in which an effect halves, if each period multiplies it by `rate`. */
export function halfLifeAt(rate: number): number {
  return Math.log(0.5) / Math.log(rate);
}
