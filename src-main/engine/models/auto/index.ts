// F(y) = Σ w(k) F(k)(y): a linear pool (Stone 1961) of the predictive distributions of a few unlike models.
// Members and weights come from the estimation sample alone.

import { formatModel } from '@shared/model/format';
import { constantMean, familyOf, type ModelSpec } from '@shared/model/spec';
import { stage } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import { informationCriterion, present, sum } from '../../math/statistics';
import { countMissing } from '../../series/gaps';
import type { EstimateOptions, Family, FittedModel, ModelRun, Sample } from '../family';
import { prepareMean } from '../mean/prepare';
import { familyNamed } from '../registry';
import { candidatesFor, LAST_RESORT } from './candidates';
import { pooledRun } from './pool';
import { temperedWeights } from './weights';

export interface Member {
  model: FittedModel;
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
    const model = familyNamed(familyOf(spec)).estimate(spec, sample, options);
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

function weigh(models: FittedModel[], sample: Sample): Member[] {
  const densities = models.map((model) => logDensities(familyNamed(model.family).run(model, sample), sample.values));
  const shared = [...sample.values.keys()].filter((t) => densities.every((own) => Number.isFinite(own[t])));
  const aics = models.map(({ parameterCount }, k) =>
    informationCriterion('aic', sum(shared.map((t) => densities[k][t])), parameterCount, shared.length),
  );
  return temperedWeights(aics, Math.max(1, shared.length))
    .map((weight, k) => ({ model: models[k], weight, aic: aics[k] }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
}

/** Each candidate's fit, or null. `earlier` members serve as starts. */
function fitAll(
  specs: ModelSpec[],
  sample: Sample,
  options: EstimateOptions,
  earlier: Member[],
): (FittedModel | null)[] {
  return specs.map((spec, k) => {
    const text = formatModel(spec);
    const warmStart = earlier.find(({ model }) => formatModel(model.spec) === text)?.model;
    const progress = stage(options.progress, k / specs.length, (k + 1) / specs.length);
    progress(0, `Fitting ${text}`);
    return fitOrNull(spec, sample, { ...options, warmStart, progress });
  });
}

/** A refit keeps the candidates that were first chosen, as other models keep their orders. */
function chooseMembers(sample: Sample, options: EstimateOptions): AutoState {
  const earlier = options.warmStart?.state as AutoState | undefined;
  for (const specs of [earlier?.candidates ?? candidatesFor(sample), LAST_RESORT]) {
    const fits = fitAll(specs, sample, options, earlier?.members ?? []);
    const models = fits.filter((model) => model !== null);
    const candidates = earlier?.candidates ?? specs.map((spec, k) => fits[k]?.spec ?? spec);
    if (models.length > 0) return { members: weigh(models, sample), candidates };
  }
  throw new Refusal('None of the models that auto combines could be fitted. Check the series, or name a simple model.');
}

function runMembers({ members }: AutoState, sample: Sample): ModelRun {
  const runs = members.map(({ model }) => familyNamed(model.family).run(model, sample));
  return pooledRun(
    runs,
    members.map(({ weight }) => weight),
    sample.values,
  );
}

function gapWarnings({ values }: Sample): string[] {
  const count = countMissing(values);
  const subject = count === 1 ? 'One missing value was' : `${count} missing values were`;
  return count > 0 ? [`${subject} skipped or filled from earlier data by each member, and never scored.`] : [];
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
      note: `The weight of ${formatModel(model.spec)}.`,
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
