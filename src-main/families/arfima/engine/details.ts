import { likelihoodRatio, type LikelihoodRatio } from '../../../engine/estimation/likelihood-ratio';
import { restrictionOf } from '../../../engine/estimation/nesting';
import { sampleUntil } from '../../../engine/evaluation/sample';
import type { DetailsContext, Sample } from '../../../engine/family';
import { dividePolynomials, multiplyPolynomials } from '../../../engine/math/polynomial';
import { armaPolynomials } from '../../../engine/mean/arma';
import { meanDesign, meanEstimates } from '../../../engine/mean/design';
import type { GapEstimates } from '../../../engine/series/gaps';
import { fitArfima, type ArfimaFit } from './fit';
import { restrictedMemory, type RestrictedMemory } from './restricted';
import { ArfimaRun } from './run';

const RESPONSE_STEPS = 61;

export interface ArfimaDetails {
  gaps: GapEstimates;
  /** The effect of a unit shock on the level, from step 0. */
  response: Float64Array;
  /** The same orders fitted with d = 0, and the test of that. Null where d was held, or either fit cannot be trusted. */
  shortMemory: { response: Float64Array; test: LikelihoodRatio } | null;
  restricted: RestrictedMemory | null;
}

function responseOf({ spec, parameters }: ArfimaFit, sample: Sample): Float64Array {
  const design = meanDesign(spec.mean, sample);
  const { ar, ma } = armaPolynomials(design.orders, meanEstimates(design, parameters).subarray(design.armaIndex));
  return dividePolynomials(ma, multiplyPolynomials(ar, design.differencing), RESPONSE_STEPS);
}

function inferenceOn(
  model: ArfimaFit,
  whole: Sample,
  { seed, tuning, estimationLength, level }: DetailsContext,
): Pick<ArfimaDetails, 'shortMemory' | 'restricted'> {
  const held = model.parameters.filter(({ role }) => role === 'fixed');
  if (model.status === 'failed' || held.some(({ name }) => name === 'd'))
    return { shortMemory: null, restricted: null };
  const fixed = Object.fromEntries(held.map(({ name, estimate }) => [name, estimate]));
  const options = { seed, tuning, fixed, skipStandardErrors: true };
  const sample = sampleUntil(whole, estimationLength);
  const short = fitArfima(model.spec, sample, { ...options, fixed: { ...fixed, d: 0 } });
  const test = likelihoodRatio(short, model, { nests: restrictionOf });
  return {
    shortMemory: test && !test.reason ? { response: responseOf(short, whole), test } : null,
    restricted: restrictedMemory(model.spec.mean, sample, options, level),
  };
}

export function arfimaDetails(model: ArfimaFit, sample: Sample, context: DetailsContext): ArfimaDetails {
  return {
    gaps: new ArfimaRun(model, sample).smoothedGaps(),
    response: responseOf(model, sample),
    ...inferenceOn(model, sample, context),
  };
}
