// The skewed t of Hansen (1994), which at skew 0 is Student's t with unit variance (Bollerslev 1987):
//   f(z) = b c (1 + u²/(ν − 2))^(−(ν + 1)/2),   u = (b z + a) / (1 ∓ skew) on either side of the mode −a/b.
// c is the height of the unit t, and a and b give z mean 0 and variance 1. A positive skew lengthens the right tail.

import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import { studentCdf, studentQuantile } from '../math/special';
import type { DeclaredParameter } from '../estimation/problem';
import type { ErrorLaw, UnitLaw } from './error-law';

interface Constants {
  nu: number;
  skew: number;
  a: number;
  b: number;
  logC: number;
  /** E|u| under the unit t. */
  spread: number;
}

function constantsOf(nu: number, skew: number): Constants {
  const logC = gammaln((nu + 1) / 2) - gammaln(nu / 2) - 0.5 * Math.log(Math.PI * (nu - 2));
  const spread = (2 * Math.exp(logC) * (nu - 2)) / (nu - 1);
  const a = 2 * skew * spread;
  return { nu, skew, a, b: Math.sqrt(1 + 3 * skew * skew - a * a), logC, spread };
}

function meanAbsolute({ nu, skew, a, b, spread }: Constants): number {
  if (skew === 0) return spread;
  // Twice the mean of the part of z beyond 0 on the long side, which lies wholly on one half of the t.
  const stretch = 1 + Math.abs(skew);
  const u = Math.abs(a) / stretch;
  const partialMean = (spread / 2) * (1 + (u * u) / (nu - 2)) ** ((1 - nu) / 2);
  return ((2 * stretch * stretch) / b) * (partialMean - u * studentCdf(-u * Math.sqrt(nu / (nu - 2)), nu));
}

function logLik(
  { nu, skew, a, b, logC, spread }: Constants,
  z: Float64Array,
  slopes: Float64Array,
  shapeGradient: Float64Array,
): number {
  const right = 1 / (1 + skew);
  const leftExtra = 1 / (1 - skew) - right;
  const inverseScale = 1 / (nu - 2);
  let logs = 0;
  let product = 1;
  let byA = 0;
  let byB = 0;
  let byStretch = 0;
  let shares = 0;
  for (let t = 0; t < z.length; t++) {
    const centred = b * z[t] + a;
    // The side cannot be predicted, so it is kept out of a branch.
    const inverse = right + leftExtra * +(centred < 0);
    const u = centred * inverse;
    const denominator = nu - 2 + u * u;
    const pull = (u * inverse) / denominator;
    slopes[t] = -(nu + 1) * b * pull;
    byA += pull;
    byB += pull * z[t];
    byStretch += pull * Math.abs(u);
    shares += pull * centred;
    // One logarithm serves a whole block of terms.
    product *= denominator * inverseScale;
    if (product > 1e100) {
      logs += Math.log(product);
      product = 1;
    }
  }
  logs += Math.log(product);
  const n = z.length;
  // A closure over the sums themselves would move them to the heap, at the cost of an allocation for every term.
  const [slopeA, slopeB] = [-(nu + 1) * byA, n / b - (nu + 1) * byB];
  const throughAB = (da: number, db: number): number => slopeA * da + slopeB * db;
  const dLogC = 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2));
  const daByNu = a * (dLogC + 1 / (nu - 2) - 1 / (nu - 1));
  shapeGradient[0] = n * dLogC - logs / 2 + ((nu + 1) * shares) / (2 * (nu - 2)) + throughAB(daByNu, (-a * daByNu) / b);
  if (shapeGradient.length > 1)
    shapeGradient[1] = (nu + 1) * byStretch + throughAB(2 * spread, (3 * skew - 2 * a * spread) / b);
  return n * (logC + Math.log(b)) - ((nu + 1) / 2) * logs;
}

function skewedStudent(nu: number, skew: number): UnitLaw {
  const constants = constantsOf(nu, skew);
  const { a, b, logC } = constants;
  const logHeight = logC + Math.log(b);
  const toUsualScale = Math.sqrt(nu / (nu - 2));
  const leftMass = (1 - skew) / 2;
  const symmetric = (z: number): number => (b * z + a) / (b * z + a < 0 ? 1 - skew : 1 + skew);
  return {
    mean: 0,
    variance: 1,
    logPdf: (z) => logHeight - ((nu + 1) / 2) * Math.log1p(symmetric(z) ** 2 / (nu - 2)),
    cdf(z) {
      const t = symmetric(z) * toUsualScale;
      return t < 0 ? (1 - skew) * studentCdf(t, nu) : 1 - (1 + skew) * studentCdf(-t, nu);
    },
    quantile(probability) {
      const t =
        probability < leftMass
          ? (1 - skew) * studentQuantile(probability / (1 - skew), nu)
          : -(1 + skew) * studentQuantile(Math.min(0.5, (1 - probability) / (1 + skew)), nu);
      return (t / toUsualScale - a) / b;
    },
    expMoment: (power) => (power === 0 ? 1 : Infinity),
    draw(random) {
      const u = random.unitStudent(nu);
      return skew === 0 ? u : (Math.abs(u) * (random.uniform() < leftMass ? skew - 1 : skew + 1) - a) / b;
    },
    meanAbsolute: meanAbsolute(constants),
    tailIndex: nu,
    lightTailed: false,
    mode: -a / b,
    logLik: (z, slopes, shapeGradient) => logLik(constants, z, slopes, shapeGradient),
  };
}

/** The variance does not exist at 2, and at 500 the law is normal for any practical purpose. */
const NU: DeclaredParameter = { name: 'nu', lower: 2.05, upper: 500 };

export const student: ErrorLaw = { parameters: [NU], starts: [[6], [4]], at: (shape) => skewedStudent(shape[0], 0) };

export const skewed: ErrorLaw = {
  parameters: [NU, { name: 'skew', lower: -0.99, upper: 0.99 }],
  starts: [
    [6, 0],
    [4, 0],
  ],
  at: (shape) => skewedStudent(shape[0], shape[1]),
};
