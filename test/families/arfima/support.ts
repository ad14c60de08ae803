import gammaln from '@stdlib/math-base-special-gammaln';
import { cholesky, choleskySolve, dot, multiplyVector } from '@main/engine/math/matrix';
import { Random } from '@main/engine/math/random';

/** The autocovariances of an ARFIMA(1,d,1) as a double sum over the ARMA's weights, with Hosking's gamma functions. */
export function slowAutocovariances({ d, ar1 = 0, ma1 = 0, sigma2 = 1 }, count) {
  const noise = (k) =>
    k === 0
      ? Math.exp(gammaln(1 - 2 * d) - 2 * gammaln(1 - d))
      : (Math.sin(Math.PI * d) / Math.PI) * Math.exp(gammaln(1 - 2 * d) + gammaln(k + d) - gammaln(k + 1 - d));
  const psi = Array.from({ length: 200 }, (_, j) => (j === 0 ? 1 : (ar1 + ma1) * ar1 ** (j - 1)));
  const arma = psi.map((_, lag) => dot(psi.slice(lag), psi));
  const noises = Array.from({ length: count + 200 }, (_, k) => noise(k));
  return Array.from({ length: count }, (_, k) => {
    let total = 0;
    for (let j = -199; j < 200; j++) total += arma[Math.abs(j)] * noises[Math.abs(k - j)];
    return sigma2 * total;
  });
}

const toeplitz = (covariances) =>
  covariances.map((_, i) => Float64Array.from(covariances, (_, j) => covariances[Math.abs(i - j)]));

/** A function that draws series of this length exactly, one for each seed. */
export function simulator(truth, length) {
  const lower = cholesky(toeplitz(slowAutocovariances(truth, length)));
  return (seed) => {
    const random = new Random(seed);
    return multiplyVector(
      lower,
      lower.map(() => random.normal()),
    ).map((value) => value + (truth.mu ?? 0));
  };
}

/** The log-likelihood of the values, and the law at any index given them, from the whole covariance matrix. */
export function dense(truth, values, differenced, length) {
  const gamma = slowAutocovariances(truth, length);
  const first = values.findIndex((value) => !Number.isNaN(value));
  const upTo = (t) => (differenced ? Array.from({ length: t - first }, (_, i) => first + 1 + i) : [t]);
  const covariance = (s, t) =>
    upTo(s).reduce((total, i) => upTo(t).reduce((sum, j) => sum + gamma[Math.abs(i - j)], total), 0);
  const expected = (t) => (differenced ? values[first] + truth.mu * (t - first) : truth.mu);
  const times = [...values.keys()].filter((t) => !Number.isNaN(values[t])).slice(Number(differenced));
  const lower = cholesky(times.map((s) => Float64Array.from(times, (t) => covariance(s, t))));
  const errors = times.map((t) => values[t] - expected(t));
  const solved = choleskySolve(lower, errors);
  return {
    logLik:
      -dot(errors, solved) / 2 - lower.reduce((total, row, i) => total + Math.log(row[i] * Math.sqrt(2 * Math.PI)), 0),
    law(t) {
      const cross = times.map((s) => covariance(s, t));
      return [expected(t) + dot(cross, solved), covariance(t, t) - dot(cross, choleskySolve(lower, cross))];
    },
  };
}
