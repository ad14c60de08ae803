import betainc from '@stdlib/math-base-special-betainc';
import betaincinv from '@stdlib/math-base-special-betaincinv';
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaln from '@stdlib/math-base-special-gammaln';

export const LOG_TWO_PI = Math.log(2 * Math.PI);

export function normalPdf(z: number): number {
  return Math.exp(-0.5 * (LOG_TWO_PI + z * z));
}

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z / Math.SQRT2);
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/** Student's t in its usual scale, whose variance is df / (df − 2). */
export function studentLogPdf(t: number, df: number): number {
  const constant = gammaln((df + 1) / 2) - gammaln(df / 2) - 0.5 * Math.log(df * Math.PI);
  return constant - ((df + 1) / 2) * Math.log1p((t * t) / df);
}

export function studentCdf(t: number, df: number): number {
  const square = t * t;
  // Each form keeps its precision where the other's argument rounds to 1.
  const bothTails =
    square < df ? betainc(square / (df + square), 0.5, df / 2, true, true) : betainc(df / (df + square), df / 2, 0.5);
  return t > 0 ? 1 - bothTails / 2 : bothTails / 2;
}

export function studentQuantile(probability: number, df: number): number {
  const x = betaincinv(2 * Math.min(probability, 1 - probability), df / 2, 0.5);
  return Math.sign(probability - 0.5) * Math.sqrt((df * (1 - x)) / x);
}

/** The p-value of a two-sided z test. */
export function normalPValue(z: number): number {
  return 2 * normalCdf(-Math.abs(z));
}

/** The p-value of a two-sided t test. */
export function studentPValue(t: number, df: number): number {
  return 2 * studentCdf(-Math.abs(t), df);
}

export function chiSquarePValue(statistic: number, df: number): number {
  if (Number.isNaN(statistic) || !(df > 0)) return NaN;
  if (statistic === Infinity) return 0;
  return statistic <= 0 ? 1 : gammainc(statistic / 2, df / 2, true, true);
}

export function fPValue(statistic: number, numeratorDf: number, denominatorDf: number): number {
  if (statistic <= 0) return 1;
  return betainc(denominatorDf / (denominatorDf + numeratorDf * statistic), denominatorDf / 2, numeratorDf / 2);
}
