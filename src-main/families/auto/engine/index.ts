// median(t + h) = y(t) + Σ w(k, h) m(k, h): simple forecasts m of the change, weighted by how each has done at step h.
// Nothing is estimated once and for all. The season, drift, weights and limits are renewed after every observation from
// those before it, so a forecast inside the estimation sample is as honest as one in the hold-out.

import { formatModel } from '@shared/model/format';
import { constantMean } from '@shared/model/spec';
import { MEMBER_NAMES, type AutoSpec, type MemberName } from '@shared/models/auto';
import { Refusal } from '@shared/refusal';
import type { EstimateOptions, Family, FittedModel, ModelRun, Sample } from '../../../engine/family';
import { present, sum } from '../../../engine/math/statistics';
import { prepareMean } from '../../../engine/mean/prepare';
import { countMissing } from '../../../engine/series/gaps';
import { autoNote } from '../notes';
import { detailsOf, type AutoDetails } from './details';
import { refitPool, runPool, type PoolState } from './pool/estimate';
import { logDensities } from './pool/run';
import { replay, type Replay } from './replay';
import { issueBefore, runOf } from './run';
import { shiftsOf, together, type Lesson } from './together';
import { timeAt } from './together/track';

export interface AutoState {
  /** One step ahead, at the end of the estimation sample. The heaviest first. */
  weights: { member: MemberName; weight: number }[];
}

/** Version 1 pooled fitted models. Its saved fits are still run, and refitted in a backtest, as they were. */
export const isPool = (state: AutoState | PoolState): state is PoolState => 'candidates' in state;

export const memberText = (member: MemberName): string => formatModel({ kind: 'auto', member });

type Replayed = Pick<FittedModel<unknown, AutoSpec>, 'spec' | 'lesson'>;

function replayOf({ spec, lesson }: Replayed, sample: Sample): Replay {
  const shiftsAt = lesson ? shiftsOf(lesson as Lesson) : undefined;
  return replay(sample, { member: spec.member, shifts: (index) => shiftsAt?.(timeAt(sample, index)) });
}

/** Each model's last replay, since it is estimated, run and described on the same values. */
const replays = new WeakMap<Replayed, { values: Float64Array; replay: Replay }>();

function replayOnce(model: Replayed, sample: Sample): Replay {
  const { values } = sample;
  const last = replays.get(model);
  if (last?.values.length === values.length && last.values.every((value, t) => Object.is(value, values[t]))) {
    return last.replay;
  }
  const made = replayOf(model, sample);
  replays.set(model, { values: values.slice(), replay: made });
  return made;
}

function run(model: FittedModel<AutoState | PoolState, AutoSpec>, sample: Sample): ModelRun {
  return isPool(model.state) ? runPool(model.state, sample) : runOf(replayOnce(model, sample), sample.values);
}

function estimate(spec: AutoSpec, sample: Sample, options: EstimateOptions): FittedModel<AutoState | PoolState, AutoSpec> {
  if (Object.keys(options.fixed).length > 0) {
    throw new Refusal('auto chooses its own models, so no parameter can be held. Name a model to hold its parameters.');
  }
  // What a random walk with drift refuses (a constant, a straight line, a handful of points) no combination can model.
  prepareMean({ ...constantMean(), d: 1 }, sample, 0);
  const earlier = options.warmStart as FittedModel<AutoState | PoolState, AutoSpec> | undefined;
  if (earlier && isPool(earlier.state)) return { ...earlier, state: refitPool(earlier.state, sample, options) };

  const { values } = sample;
  const lesson = options.lesson ?? earlier?.lesson;
  const made = replayOf({ spec, lesson }, sample);
  const last = issueBefore(made, values.length);
  if (!last) throw new Refusal('The series has too few changes for auto to size its limits. Add data, or fit naive.');
  const weights = MEMBER_NAMES.map((member, k) => ({ member, weight: last.steps[0].weights[k] }))
    .filter(({ member }) => member === (spec.member ?? member))
    .sort((a, b) => b.weight - a.weight);
  const terms = present(logDensities(runOf(made, values), values));
  const gaps = countMissing(values);
  const model: FittedModel<AutoState, AutoSpec> = {
    family: 'auto',
    spec,
    parameters: weights.map(({ member, weight }, k) => ({
      name: `w${k + 1}`,
      estimate: weight,
      se: NaN,
      robustSe: NaN,
      role: 'derived',
      note: autoNote('auto-weight', { model: memberText(member) }),
    })),
    logLik: sum(terms),
    likelihood: 'conditional',
    nObs: terms.length,
    // Each term is of a forecast made before its value was seen, so there is no overfitting to charge for.
    parameterCount: 0,
    status: 'converged',
    warnings: gaps > 0 ? [autoNote('auto-gaps', { count: gaps })] : [],
    searches: [],
    state: { weights },
    ...(lesson !== undefined && { lesson }),
  };
  replays.set(model, { values: values.slice(), replay: made });
  return model;
}

export const family: Family<AutoState | PoolState, AutoDetails | null, AutoSpec> = {
  estimate,
  run,
  details: (model, sample) => (isPool(model.state) ? null : detailsOf(replayOnce(model, sample), sample)),
  group: together,
};
