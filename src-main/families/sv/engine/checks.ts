// The checks of Ghosh, Gurung and Prajneshu (2015, section 5).

import { correlogram } from '../../../engine/diagnostics/correlogram';
import { kernelDensity, type Curve } from '../../../engine/diagnostics/density';
import { blankTest, REASONS, tooFew, type TestResult } from '../../../engine/diagnostics/test-result';
import { leastSquares } from '../../../engine/math/regression';
import { normalPValue } from '../../../engine/math/special';
import { mean, present, standardDeviation } from '../../../engine/math/statistics';
import { etaCumulant, stationaryCumulant } from './unseen-shock';
import { stationaryVariance, type StatePath, type StatePaths, type Volatility } from './volatility';

const ACF_LAGS = 20;
const FEWEST_TESTED = 8;

export interface Measured {
  estimate: number;
  se: number;
}

export interface SvChecks {
  density: Curve;
  skewness: number;
  symmetry: TestResult;
  /** Of the squared shocks, from lag 1. `approximate` is phi^lag times a constant. NaN without a fourth moment. */
  acf: { empirical: Float64Array; theoretical: Float64Array; approximate: Float64Array };
  /** The slopes of the next predicted and the next filtered h on the filtered h. */
  phiRegression: { predicted: number; filtered: Measured };
  regimes: Record<'up' | 'down', Measured & { count: number; implied: number }>;
}

export function standardiseShocks(shocks: Float64Array, predicted: StatePath, floor: number): Float64Array {
  return shocks.map((shock, t) => shock / Math.sqrt(Math.exp(predicted.mean[t] + predicted.variance[t] / 2) + floor));
}

/** The third moment over a standard error that does not assume normality (Bai and Ng 2005). */
export function symmetryTest(values: Float64Array): { skewness: number; symmetry: TestResult } {
  const known = present(values);
  const centre = mean(known);
  const [second, third] = [2, 3].map((power) => mean(known.map((value) => (value - centre) ** power)));
  const spread = standardDeviation(known.map((value) => (value - centre) ** 3 - 3 * second * (value - centre)));
  const statistic = (third * Math.sqrt(known.length)) / spread;
  const reason = known.length < FEWEST_TESTED ? tooFew(FEWEST_TESTED) : !(spread > 0) && REASONS.constant;
  return {
    skewness: third / second ** 1.5,
    symmetry: reason ? blankTest(reason) : { statistic, pValue: normalPValue(statistic) },
  };
}

/** The autocorrelations of e² that the model implies, with the effect of ε on later variances. */
export function theoreticalAcf(volatility: Volatility, lags: number): Omit<SvChecks['acf'], 'empirical'> {
  const { phi, nu } = volatility;
  const kurtosis = nu === Infinity ? 3 : nu > 4 ? (3 * (nu - 2)) / (nu - 4) : NaN;
  const [state, eta, tilted] = [
    stationaryCumulant(volatility),
    etaCumulant(volatility),
    etaCumulant(volatility, 'square'),
  ];
  const squaredMean = 2 * state(1);
  const relativeVariance = kurtosis * Math.exp(state(2) - squaredMean) - 1;
  let between = 0;
  const theoretical = new Float64Array(lags).map((_, k) => {
    const product = state(1 + phi ** (k + 1)) + tilted(phi ** k) + between;
    between += eta(phi ** k);
    return Math.expm1(product - squaredMean) / relativeVariance;
  });
  const growth = Math.exp(stationaryVariance(volatility));
  return {
    theoretical,
    approximate: theoretical.map((_, k) => (phi ** (k + 1) * (growth - 1)) / (kurtosis * growth - 1)),
  };
}

/** Under the model the revisions of the filter are unpredictable, so both slopes estimate phi. */
function phiRegression({ predicted, filtered }: StatePaths, length: number): SvChecks['phiRegression'] {
  const centre = mean(filtered.mean.subarray(0, length - 1));
  const earlier = filtered.mean.slice(0, length - 1).map((h) => h - centre);
  const regress = (path: StatePath): Measured => {
    const { coefficients, residuals, unscaledCovariance, collinear } = leastSquares(path.mean.subarray(1, length), [
      earlier.map(() => 1),
      earlier,
    ]);
    if (collinear.length > 0 || length < FEWEST_TESTED) return { estimate: NaN, se: NaN };
    const squares = residuals.reduce((total, residual, t) => total + (residual * earlier[t]) ** 2, 0);
    return { estimate: coefficients[1], se: Math.sqrt(squares) * unscaledCovariance[1][1] };
  };
  return { predicted: regress(predicted).estimate, filtered: regress(filtered) };
}

/**
 * A regime's variance as the data see it. The squared revision of h after a shock has the fall in its variance as
 * its mean, so any excess is variance that the transition lacks.
 */
function regimeVariance(
  paths: StatePaths,
  shocks: Float64Array,
  up: boolean,
  implied: number,
): SvChecks['regimes']['up'] {
  const { predicted, filtered } = paths;
  const excesses: number[] = [];
  for (let t = 1; t < shocks.length; t++) {
    if (Number.isNaN(shocks[t - 1] + shocks[t]) || shocks[t - 1] >= 0 !== up) continue;
    excesses.push((filtered.mean[t] - predicted.mean[t]) ** 2 - (predicted.variance[t] - filtered.variance[t]));
  }
  const count = excesses.length;
  return { count, implied, estimate: implied + mean(excesses), se: standardDeviation(excesses) / Math.sqrt(count) };
}

/** `paths` may run on beyond `shocks`. `implied` holds the filter's transition variance in each regime. */
export function checkModel(
  volatility: Volatility,
  shocks: Float64Array,
  paths: StatePaths,
  implied: [up: number, down: number],
): SvChecks {
  const standardised = standardiseShocks(shocks, paths.predicted, volatility.floor);
  const empirical = correlogram(
    shocks.map((shock) => shock * shock),
    Math.min(ACF_LAGS, shocks.length >> 1),
  ).acf;
  return {
    density: kernelDensity(standardised),
    ...symmetryTest(standardised),
    acf: { empirical, ...theoreticalAcf(volatility, empirical.length) },
    phiRegression: phiRegression(paths, shocks.length),
    regimes: {
      up: regimeVariance(paths, shocks, true, implied[0]),
      down: regimeVariance(paths, shocks, false, implied[1]),
    },
  };
}
