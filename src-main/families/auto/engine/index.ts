// F(y) = Σ w(k) F(k)(y): a linear pool (Stone 1961) of the predictive distributions of a few unlike models.
// Members and weights come from the estimation sample alone.

import { formatModel } from '@shared/model/format';
import { constantMean, familyOf, type ModelSpec } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { stage } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import { informationCriterion, present, sum } from '../../../engine/math/statistics';
import { countMissing } from '../../../engine/series/gaps';
import type { EstimateOptions, Family, FittedModel, ModelRun, Sample } from '../../../engine/family';
import { prepareMean } from '../../../engine/mean/prepare';
import { autoNote } from '../notes';
import { candidatesFor, LAST_RESORT } from './candidates';
import { memberFamily } from './members';
import { pooledRun } from './pool';
import { restrained, type Fitter } from './restrain';
import { temperedWeights } from './weights';

interface FittedCandidate {
  /** With its orders resolved. The model differs from it where it had to be restrained. */
  candidate: ModelSpec;
  model: FittedModel;
}

export interface Member extends FittedCandidate {
  weight: number;
  /** On the observations that every candidate can predict. */
  aic: number;
}

export interface AutoState {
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

function logDensities(run: ModelRun, values: Float64Array): Float64Array {
  return values.map((value, t) => (Number.isNaN(value) ? NaN : (run.oneStep(t)?.logPdf(value) ?? NaN)));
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
  const model = restrained(free, fit);
  return free && model && { candidate: free.spec, model };
}

/** A refit keeps the candidates that were first chosen, as other models keep their orders. */
function chooseMembers(sample: Sample, options: EstimateOptions): AutoState {
  const earlier = options.warmStart?.state as AutoState | undefined;
  for (const specs of [earlier?.candidates ?? candidatesFor(sample), LAST_RESORT]) {
    const fits = specs.map((spec, k) => {
      const progress = stage(options.progress, k / specs.length, (k + 1) / specs.length);
      return fitCandidate(spec, sample, { ...options, progress }, earlier?.members ?? []);
    });
    const fitted = fits.filter((fit) => fit !== null);
    const candidates = earlier?.candidates ?? specs.map((spec, k) => fits[k]?.candidate ?? spec);
    if (fitted.length > 0) return { members: weigh(fitted, sample), candidates };
  }
  throw new Refusal('None of the models that auto combines could be fitted. Check the series, or name a simple model.');
}

function runMembers({ members }: AutoState, sample: Sample): ModelRun {
  const runs = members.map(({ model }) => memberFamily(model.family).run(model, sample));
  return pooledRun(
    runs,
    members.map(({ weight }) => weight),
    sample.values,
  );
}

function gapWarnings({ values }: Sample): Note[] {
  const count = countMissing(values);
  return count > 0 ? [autoNote('auto-gaps', { count })] : [];
}

function estimate(spec: ModelSpec, sample: Sample, options: EstimateOptions): FittedModel<AutoState> {
  if (Object.keys(options.fixed).length > 0) {
    throw new Refusal('auto chooses its own models, so no parameter can be held. Name a model to hold its parameters.');
  }
  // What a random walk with drift refuses (a constant, a straight line, a handful of points) no combination can model.
  prepareMean({ ...constantMean(), d: 1 }, sample, 0);
  const state = chooseMembers(sample, options);
  const terms = present(logDensities(runMembers(state, sample), sample.values));
  return {
    family: 'auto',
    spec,
    parameters: state.members.map(({ model, weight }, k) => ({
      name: `w${k + 1}`,
      estimate: weight,
      se: NaN,
      robustSe: NaN,
      role: 'derived',
      note: autoNote('auto-weight', { model: formatModel(model.spec) }),
    })),
    logLik: sum(terms),
    likelihood: 'conditional',
    nObs: terms.length,
    parameterCount: sum(state.members.map(({ model }) => model.parameterCount)),
    status: 'converged',
    warnings: gapWarnings(sample),
    searches: [],
    state,
  };
}

export const family: Family<AutoState, null> = {
  estimate,
  run: (model, sample) => runMembers(model.state, sample),
  details: () => null,
};
