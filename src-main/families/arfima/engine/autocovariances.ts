import gammaln from '@stdlib/math-base-special-gammaln';
import { largestInverseRoot } from '../../../engine/math/polynomial';
import type { ArmaPolynomials } from '../../../engine/mean/arma';

/** An autoregression that takes more lags than this to forget its start counts as not stationary. */
const LONGEST_RUN_IN = 400_000;

/** Of (1 − B)^d u(t) = e(t) with unit shocks (Hosking 1981). */
function fractionalNoise(d: number, count: number): Float64Array {
  const covariances = new Float64Array(count);
  covariances[0] = Math.exp(gammaln(1 - 2 * d) - 2 * gammaln(1 - d));
  for (let k = 1; k < count; k++) covariances[k] = (covariances[k - 1] * (k - 1 + d)) / (k - d);
  return covariances;
}

/**
 * The autocovariances at lags 0 to `count` − 1 of ar(B) (1 − B)^d u(t) = ma(B) e(t) with unit shocks, or null unless
 * `ar` is stationary. Those of fractional noise are passed through ma/ar forwards and then backwards, which needs no
 * distinct roots, as Sowell's (1992) formula does.
 */
export function autocovariances(d: number, { ar, ma }: ArmaPolynomials, count: number): Float64Array | null {
  const root = largestInverseRoot(ar);
  // Long enough for the start to have shrunk below rounding, with a margin for repeated roots.
  const runIn = ar.length + ma.length + Math.ceil(-40 / Math.log(root));
  if (!(root < 1 && runIn < LONGEST_RUN_IN)) return null;
  const noise = fractionalNoise(d, count + runIn);
  let values = new Float64Array(count + 2 * runIn);
  for (let i = 0; i < values.length; i++) values[i] = noise[Math.abs(i - runIn)];
  for (let pass = 0; pass < 2; pass++) {
    const filtered = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) {
      let total = 0;
      for (let k = 0; k < ma.length && k <= i; k++) total += ma[k] * values[i - k];
      for (let k = 1; k < ar.length && k <= i; k++) total -= ar[k] * filtered[i - k];
      filtered[i] = total;
    }
    values = filtered.reverse();
  }
  return values.slice(runIn, runIn + count);
}
