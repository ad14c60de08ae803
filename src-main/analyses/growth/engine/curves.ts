// Polynomial trends y = b₀ + b₁ t + … + e, and the exponential trend log y = log b₀ + t log b₁ + e, by least squares.

import { dot } from '../../../engine/math/matrix';
import { leastSquares } from '../../../engine/math/regression';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { informationCriterion, mean } from '../../../engine/math/statistics';
import { isExact } from './line';
import type { Points } from './points';

const DEGREES = { linear: 1, quadratic: 2, cubic: 3, exponential: 1 };
export type CurveForm = keyof typeof DEGREES;

export interface Curve {
  form: CurveForm;
  /** Of 1, t, t², …; for the exponential trend, in the equation of the logs. */
  coefficients: Float64Array;
  se: Float64Array;
  /** These and the criteria are of the values themselves, so that all forms compare. */
  rSquared: number;
  adjustedRSquared: number;
  rmse: number;
  /** −Infinity where the curve fits exactly. */
  aic: number;
  bic: number;
}

export function curveAt({ form, coefficients }: Pick<Curve, 'form' | 'coefficients'>, t: number): number {
  const value = coefficients.reduceRight((total, each) => total * t + each);
  return form === 'exponential' ? Math.exp(value) : value;
}

function fitCurve(form: CurveForm, { values, clock }: Points): Curve {
  const [n, count] = [values.length, DEGREES[form] + 1];
  const y = form === 'exponential' ? values.map(Math.log) : values;
  const powers = Array.from({ length: count }, (_, power) => clock.map((t) => t ** power));
  const { coefficients, se, sumOfSquares } = leastSquares(y, powers);
  const exact = isExact(sumOfSquares, y);
  const centre = mean(values);
  const errors = values.map((value, i) => value - curveAt({ form, coefficients }, clock[i]));
  const deviations = values.map((value) => value - centre);
  // On the scale of the logs the exponential trend would win for the skewness of its errors, whatever its shape.
  const logLik = exact ? Infinity : (-n / 2) * (LOG_TWO_PI + 1 + Math.log(dot(errors, errors) / n));
  const unexplained = dot(errors, errors) / dot(deviations, deviations);
  return {
    form,
    coefficients,
    se,
    rSquared: 1 - unexplained,
    adjustedRSquared: 1 - (unexplained * (n - 1)) / (n - count),
    rmse: exact ? 0 : Math.sqrt(dot(errors, errors) / n),
    aic: informationCriterion('aic', logLik, count + 1, n),
    bic: informationCriterion('bic', logLik, count + 1, n),
  };
}

/** Those that leave at least as many degrees of freedom as they use. */
export function fitCurves(points: Points, isPositive: boolean): Curve[] {
  return (Object.keys(DEGREES) as CurveForm[])
    .filter((form) => points.values.length >= 2 * (DEGREES[form] + 1) && (isPositive || form !== 'exponential'))
    .map((form) => fitCurve(form, points));
}

/** The first with the lowest BIC. */
export function bestCurve(curves: Curve[]): Curve | undefined {
  return curves.reduce<Curve | undefined>((best, curve) => (best && best.bic <= curve.bic ? best : curve), undefined);
}
