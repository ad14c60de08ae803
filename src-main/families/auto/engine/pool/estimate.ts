// F(y) = Σ w(k) F(k)(y): a linear pool (Stone 1961) of the predictive distributions of a few unlike models.
// This was version 1 of auto. No new fit uses it, but a saved one is still run and rolled forward by it.

import { formatModel } from '@shared/model/format';
import { familyOf, type ModelSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { informationCriterion, sum } from '../../../../engine/math/statistics';
import type { EstimateOptions, FittedModel, ModelRun, Sample } from '../../../../engine/family';
import { memberFamily } from './members';
import { logDensities, pooledRun } from './run';
import { constrained, type Fitter } from './constrain';
import { temperedWeights } from './weights';

/** Serves if no candidate can be fitted. */
const LAST_RESORT: ModelSpec[] = [{ kind: 'naive' }];

interface FittedCandidate {
  /** With its orders resolved. The model differs from it where it had to be constrained. */
  candidate: ModelSpec;
  model: FittedModel;
}

export interface Member extends FittedCandidate {
  weight: number;
  /** On the observations that every candidate can predict. */
  aic: number;
}

export interface PoolState {
  /** The heaviest first. */
  members: Member[];
  /** Every model that was tried, with its orders resolved. */
  candidates: ModelSpec[];
}

function fitOrNull(spec: ModelSpec, sample: Sample, options: EstimateOptions): FittedModel | null {
  try {
    const model = memberFamily(familyOf(spec)).estimate(spec, sample, options);
    // A member's warnings and search tables serve to refine it, which nobody who chose auto can do.
    return model.status === 'failed' || model.degenerate ? null : { ...model, warnings: [], searches: [] };
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function weigh(fits: FittedCandidate[], sample: Sample): Member[] {
  const models = fits.map(({ model }) => model);
  const densities = models.map((model) => logDensities(memberFamily(model.family).run(model, sample), sample.values));
  const shared = [...sample.values.keys()].filter((t) => densities.every((own) => Number.isFinite(own[t])));
  const aics = models.map(({ parameterCount }, k) =>
    informationCriterion('aic', sum(shared.map((t) => densities[k][t])), parameterCount, shared.length),
  );
  return temperedWeights(aics, Math.max(1, shared.length))
    .map((weight, k) => ({ ...fits[k], weight, aic: aics[k] }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
}

/** `earlier` members serve as starts. */
function fitCandidate(
  spec: ModelSpec,
  sample: Sample,
  options: EstimateOptions,
  earlier: Member[],
): FittedCandidate | null {
  const startFor = (tried: ModelSpec): FittedModel | undefined =>
    earlier.find(({ model }) => formatModel(model.spec) === formatModel(tried))?.model;
  options.progress?.(0, `Fitting ${formatModel(spec)}`);
  const free = fitOrNull(spec, sample, { ...options, warmStart: startFor(spec) });
  // Progress would run backwards if later fits reported theirs.
  const fit: Fitter = (tried, fixed) =>
    fitOrNull(tried, sample, { ...options, fixed, warmStart: startFor(tried), progress: undefined });
  const model = constrained(free, fit);
  return free && model && { candidate: free.spec, model };
}

/** A refit keeps the candidates that were first chosen, as other models keep their orders. */
export function refitPool({ candidates, members }: PoolState, sample: Sample, options: EstimateOptions): PoolState {
  for (const specs of [candidates, LAST_RESORT]) {
    const fitted = specs.map((spec) => fitCandidate(spec, sample, options, members)).filter((fit) => fit !== null);
    if (fitted.length > 0) return { members: weigh(fitted, sample), candidates };
  }
  throw new Refusal('None of the models that auto combines could be fitted. Check the series, or name a simple model.');
}

export function runPool({ members }: PoolState, sample: Sample): ModelRun {
  const runs = members.map(({ model }) => memberFamily(model.family).run(model, sample));
  return pooledRun(
    runs,
    members.map(({ weight }) => weight),
    sample.values,
  );
}
