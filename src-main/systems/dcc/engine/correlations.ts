// Q(t) = (1 − a − b) Q̄ + a z(t−1) z(t−1)′ + b Q(t−1), and the correlations R(t) are Q(t) scaled to a unit diagonal
// (Engle 2002). Q̄ is the mean of z z′, and Q starts from it.

import type { Matrix } from '../../../engine/math/matrix';

export interface CorrelationModel {
  a: number;
  b: number;
  target: Matrix;
}

/** Moves the lower triangle of Q on by one date, whose standardised shocks were z. */
export function advance(q: Matrix, { a, b, target }: CorrelationModel, z: Float64Array): void {
  for (let i = 0; i < z.length; i++) {
    for (let j = 0; j <= i; j++) q[i][j] = (1 - a - b) * target[i][j] + a * z[i] * z[j] + b * q[i][j];
  }
}

/** Overwrites `lower` with the Cholesky factor of Q. It is written out because it runs at every date of every trial. */
export function factorise(q: Matrix, lower: Matrix): void {
  for (let i = 0; i < q.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = q[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      lower[i][j] = j < i ? rest / lower[j][j] : Math.sqrt(rest);
    }
  }
}

/** For each date, what correlation adds to the log-likelihood of independent shocks: −½ (log |R| + z′R⁻¹z − z′z). */
export function correlationLogLiks(model: CorrelationModel, shocks: Float64Array[]): Float64Array {
  const [q, lower] = [0, 1].map(() => model.target.map((row) => row.slice()));
  const solved = new Float64Array(q.length);
  const logLiks = new Float64Array(shocks.length);
  for (let t = 0; t < shocks.length; t++) {
    const z = shocks[t];
    factorise(q, lower);
    let [determinant, squares] = [1, 0];
    for (let i = 0; i < z.length; i++) {
      let rest = z[i] * Math.sqrt(q[i][i]);
      for (let k = 0; k < i; k++) rest -= lower[i][k] * solved[k];
      solved[i] = rest / lower[i][i];
      squares += solved[i] * solved[i] - z[i] * z[i];
      determinant *= (lower[i][i] * lower[i][i]) / q[i][i];
    }
    logLiks[t] = -0.5 * (Math.log(determinant) + squares);
    advance(q, model, z);
  }
  return logLiks;
}
