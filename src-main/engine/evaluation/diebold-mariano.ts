// The test of equal expected loss of Diebold and Mariano (1995), with the small-sample correction of Harvey,
// Leybourne and Newbold (1997).

import { studentPValue } from '../math/special';
import { mean, sum } from '../math/statistics';

export interface DieboldMariano {
  /** `bartlett` is the fall-back for a long-run variance that is not positive. The last two have no statistic. */
  kind: 'standard' | 'bartlett' | 'identical' | 'untestable';
  /** Positive where the first losses are the larger. */
  statistic: number;
  /** Two-sided. */
  pValue: number;
}

/** Whether two sets of losses differ by no more than rounding. */
export function sameLosses(first: Float64Array, second: Float64Array): boolean {
  return first.every((loss, t) => Math.abs(loss - second[t]) <= 1e-9 * (Math.abs(loss) + Math.abs(second[t])));
}

function autocovariances(values: Float64Array, count: number): number[] {
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  return Array.from(
    { length: count },
    (_, lag) => sum(centred.subarray(lag).map((value, t) => value * centred[t])) / values.length,
  );
}

/** For forecasts `step` ahead, whose losses overlap by `step` − 1. */
export function dieboldMariano(first: Float64Array, second: Float64Array, step: number): DieboldMariano {
  const n = first.length;
  if (n > 0 && sameLosses(first, second)) return { kind: 'identical', statistic: NaN, pValue: NaN };
  const differences = first.map((loss, t) => loss - second[t]);
  const [own, ...lagged] = autocovariances(differences, step);
  const gap = mean(differences);
  if (n <= step + 1 || !(own > 1e-20 * gap * gap)) return { kind: 'untestable', statistic: NaN, pValue: NaN };
  const plain = own + 2 * sum(lagged);
  const longRun = plain > 0 ? plain : own + 2 * sum(lagged.map((value, i) => (1 - (i + 1) / step) * value));
  const correction = Math.sqrt((n + 1 - 2 * step + (step * (step - 1)) / n) / n);
  const statistic = (correction * gap) / Math.sqrt(longRun / n);
  return { kind: plain > 0 ? 'standard' : 'bartlett', statistic, pValue: studentPValue(statistic, n - 1) };
}
