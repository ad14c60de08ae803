// In the threshold model the likelihood jumps wherever a shock changes sign. It is smooth while the signs are held, so
// the search maximises such a piece, and then looks across the jumps without derivatives.

import { maximiseLikelihood, type LikelihoodFit } from '../../../../engine/estimation/maximum-likelihood';
import type { EstimateOptions } from '../../../../engine/family';
import type { Parameterisation } from '../parameters';
import type { Setup } from '../setup';
import { regimesOf } from './filter';
import { describePoint, exactProblem, type ExactProblem } from './likelihood';

export interface ThresholdFit extends LikelihoodFit {
  /**
   * The maximum with the signs held as they are at the first start. The search across the jumps gains a little by
   * chance, so a likelihood ratio is χ² only without it.
   */
  heldSignLogLik?: number;
}

/** In standard errors. */
const COMPASS_STEPS = [1, 0.5, 0.25, 0.1];
const MOST_SWEEPS = 4;

/** Moves one mean parameter at a time for as long as that raises the likelihood. */
function compassSearch(problem: ExactProblem, start: Float64Array, indices: number[], errors: number[]): Float64Array {
  let [theta, best] = [start, problem.logLik(start)];
  for (const size of COMPASS_STEPS) {
    for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
      const before = best;
      indices.forEach((j, k) => {
        for (const trial of [-size, size].map((step) => theta.with(j, theta[j] + step * errors[k]))) {
          const logLik = problem.logLik(trial);
          if (logLik > best + 1e-6) [theta, best] = [trial, logLik];
        }
      });
      moved = best > before;
    }
  }
  return theta;
}

export function maximiseWithThreshold(
  setup: Setup,
  layout: Parameterisation,
  starts: Float64Array[],
  searches: number,
  options: EstimateOptions,
): ThresholdFit {
  const { series, freeMean, meanParameters } = setup;
  const piece = (points: Float64Array[]): ExactProblem =>
    exactProblem(setup, layout, points, regimesOf(series.at(points[0])));
  if (freeMean.length === 0) return maximiseLikelihood({ ...piece(starts), searches }, options);

  const whole = exactProblem(setup, layout, starts);
  const rough = { ...options, skipStandardErrors: true };
  const { theta: ofPiece, logLik: heldSignLogLik } = maximiseLikelihood({ ...piece(starts), searches }, rough);
  const products = piece([ofPiece]).scoreProducts(ofPiece);
  const errors = freeMean.map((j) => products[j * (ofPiece.length + 1)] ** -0.5);
  // The mean of the start has the signs that the smooth search assumed, and with it the nested model's likelihood is assured.
  const unmoved = ofPiece.map((value, j) => (freeMean.includes(j) ? starts[0][j] : value));
  const candidates = [
    ofPiece,
    unmoved,
    starts[0].map((value, j) => (Object.hasOwn(options.fixed, layout.declared[j].name) ? ofPiece[j] : value)),
  ];
  const logLiks = candidates.map((theta) => whole.logLik(theta) || -Infinity);
  const crossed = compassSearch(whole, candidates[logLiks.indexOf(Math.max(...logLiks))], freeMean, errors);

  const heldMean = Object.fromEntries(
    freeMean.map((j) => [meanParameters[j].name, crossed[j] * (meanParameters[j].unit ?? 1)]),
  );
  const finalPiece = piece([crossed]);
  const settled = maximiseLikelihood(finalPiece, {
    ...rough,
    progress: undefined,
    fixed: { ...options.fixed, ...heldMean },
  });
  const fit = { ...describePoint(finalPiece, settled.theta, options), heldSignLogLik };
  return settled.status === 'failed' ? { ...fit, status: 'failed', warnings: settled.warnings } : fit;
}
