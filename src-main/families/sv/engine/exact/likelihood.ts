import { sum } from '../../../../engine/math/statistics';
import { crossProducts } from '../../../../engine/estimation/covariance';
import {
  maximiseLikelihood,
  type LikelihoodFit,
  type LikelihoodOptions,
} from '../../../../engine/estimation/maximum-likelihood';
import type { LikelihoodProblem } from '../../../../engine/estimation/problem';
import type { Parameterisation } from '../parameters';
import { thresholdParameter, type Setup } from '../setup';
import { GridFilter } from './filter';
import { smooth } from './smoother';

export type ExactProblem = LikelihoodProblem & Required<Pick<LikelihoodProblem, 'gradient' | 'scoreProducts'>>;

const SCORE_STEP = 1e-6;

/** With `regimes`, each shock keeps the given side of the threshold whatever the mean. */
export function exactProblem(
  setup: Setup,
  layout: Parameterisation,
  starts: Float64Array[],
  regimes?: Uint8Array,
): ExactProblem {
  const { series, prepared } = setup;
  const filterAt = (theta: Float64Array, withDerivatives?: boolean): GridFilter =>
    new GridFilter(layout.volatility(theta), series.at(theta, withDerivatives), regimes);
  return {
    parameters: layout.declared,
    transform: layout.transform,
    derived: thresholdParameter(setup, layout.model),
    starts,
    logJacobian: series.logJacobian - prepared.design.nObs * Math.log(prepared.scale),
    logLik: (theta) => sum(filterAt(theta).logDensities()),
    gradient(theta, gradient) {
      const { logLik, score, shockScores } = smooth(filterAt(theta, true));
      for (let j = 0; j < layout.offset; j++) {
        const slopes = series.derivatives(j);
        let total = 0;
        for (let t = 0; t < slopes.length; t++) if (shockScores[t] !== 0) total += shockScores[t] * slopes[t];
        gradient[j] = total;
      }
      gradient.set(layout.chain(theta, score), layout.offset);
      return logLik;
    },
    // The smoother's terms look ahead, so the score of each observation comes from differences of the filter's.
    scoreProducts(theta) {
      const base = filterAt(theta).logDensities();
      const scores = layout.declared.map(({ upper = Infinity }, j) => {
        const step = theta[j] + SCORE_STEP > upper ? -SCORE_STEP : SCORE_STEP;
        const moved = filterAt(theta.with(j, theta[j] + step)).logDensities();
        for (let t = 0; t < moved.length; t++) moved[t] = (moved[t] - base[t]) / step;
        return moved;
      });
      return crossProducts(scores);
    },
  };
}

/**
 * The parameter table at estimates that were found another way. Taking off the tangent plane makes the point
 * stationary, and changes neither the likelihood there nor its curvature.
 */
export function describePoint(problem: ExactProblem, point: Float64Array, options: LikelihoodOptions): LikelihoodFit {
  const slopes = new Float64Array(point.length);
  problem.gradient(point, slopes);
  const plane = (theta: Float64Array): number =>
    slopes.reduce((total, slope, j) => total + slope * (theta[j] - point[j]), 0);
  const levelled: LikelihoodProblem = {
    ...problem,
    starts: [point],
    logLik: (theta) => problem.logLik(theta) - plane(theta),
    gradient(theta, gradient) {
      const logLik = problem.gradient(theta, gradient);
      slopes.forEach((slope, j) => (gradient[j] -= slope));
      return logLik - plane(theta);
    },
  };
  return maximiseLikelihood(levelled, { fixed: options.fixed, skipStandardErrors: options.skipStandardErrors });
}
