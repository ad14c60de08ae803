// The generalised error distribution with unit variance (Nelson 1991):
//   f(z) = ν / (2 w Γ(1/ν)) · exp(−|z/w|^ν),   w² = Γ(1/ν) / Γ(3/ν).
// ν = 2 is the normal law and ν = 1 is Laplace's.

import digamma from '@stdlib/math-base-special-digamma';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import gammaln from '@stdlib/math-base-special-gammaln';
import type { ErrorLaw, UnitLaw } from './error-law';

/** E exp(power · z), as the series of the even moments. */
function expMoment(nu: number, logWidth: number, power: number): number {
  if (power === 0) return 1;
  if (nu < 1) return Infinity;
  const logRate = Math.log(Math.abs(power)) + logWidth;
  const first = gammaln(1 / nu);
  let total = 1;
  for (let k = 2; k < 20_000 && total < Infinity; k += 2) {
    const term = Math.exp(k * logRate + gammaln((k + 1) / nu) - first - gammaln(k + 1));
    total += term;
    if (term < 1e-16 * total) return total;
  }
  return Infinity;
}

function generalisedError(nu: number): UnitLaw {
  const logWidth = 0.5 * (gammaln(1 / nu) - gammaln(3 / nu));
  const width = Math.exp(logWidth);
  const logHeight = Math.log(nu / 2) - logWidth - gammaln(1 / nu);
  const exponent = (z: number): number => Math.abs(z / width) ** nu;
  return {
    mean: 0,
    variance: 1,
    logPdf: (z) => logHeight - exponent(z),
    cdf(z) {
      const tail = Number.isFinite(exponent(z)) ? gammainc(exponent(z), 1 / nu, true, true) / 2 : 0;
      return z < 0 ? tail : 1 - tail;
    },
    quantile(probability) {
      const bothTails = 2 * Math.min(probability, 1 - probability);
      return Math.sign(probability - 0.5) * width * gammaincinv(bothTails, 1 / nu, true) ** (1 / nu);
    },
    expMoment: (power) => expMoment(nu, logWidth, power),
    draw: (random) => (random.uniform() < 0.5 ? -width : width) * random.gamma(1 / nu) ** (1 / nu),
    meanAbsolute: width * Math.exp(gammaln(2 / nu) - gammaln(1 / nu)),
    tailIndex: Infinity,
    lightTailed: nu > 1,
    mode: 0,
    logLik(z, slopes, shapeGradient) {
      let total = 0;
      let byNu = 0;
      for (let t = 0; t < z.length; t++) {
        slopes[t] = 0;
        if (z[t] === 0) continue;
        const logSize = Math.log(Math.abs(z[t])) - logWidth;
        const term = Math.exp(nu * logSize);
        slopes[t] = (-nu * term) / z[t];
        total += term;
        byNu += term * logSize;
      }
      const dLogWidth = (3 * digamma(3 / nu) - digamma(1 / nu)) / (2 * nu * nu);
      const dLogHeight = 1 / nu - dLogWidth + digamma(1 / nu) / (nu * nu);
      shapeGradient[0] = z.length * dLogHeight - byNu + nu * dLogWidth * total;
      return z.length * logHeight - total;
    },
  };
}

export const ged: ErrorLaw = {
  parameters: [{ name: 'nu', lower: 0.3, upper: 50 }],
  starts: [[1.5], [1.1]],
  at: (shape) => generalisedError(shape[0]),
};
