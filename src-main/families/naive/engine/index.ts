// y(t) = y(t − lag) + e(t), with e normal: lag 1 for `naive`, and the seasonal period for `snaive`.
// These are the benchmarks of Hyndman and Athanasopoulos, Forecasting: Principles and Practice.

import type { ModelSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { normalDistribution, type Distribution } from '../../../engine/math/distribution';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { mean, present, sum } from '../../../engine/math/statistics';
import { refuseNonPositiveHeld, refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import type { EstimateOptions, Family, FittedModel, ModelRun, Parameter, Sample } from '../../../engine/family';
import { isRoundingNoise } from '../../../engine/series/rounding';

export interface NaiveState {
  lag: number;
  sigma2: number;
}

const LEAST_CHANGES = 2;

/** The last value in the target's season that is known at the origin, and how many lags back it lies. */
function lastKnown(values: Float64Array, lag: number, origin: number, target: number): { value: number; lags: number } {
  let lags = Math.floor((target - origin) / lag) + 1;
  while (target - lags * lag >= 0 && Number.isNaN(values[target - lags * lag])) lags += 1;
  return { value: values[target - lags * lag] ?? NaN, lags };
}

/** Changes scaled to the variance of one lag, which bridges a gap exactly, and the lags that each spans. */
function scaledChanges(values: Float64Array, lag: number): { changes: Float64Array; spans: Float64Array } {
  const spans = new Float64Array(values.length).fill(NaN);
  const changes = values.map((value, t) => {
    const known = lastKnown(values, lag, t, t);
    if (!Number.isNaN(value - known.value)) spans[t] = known.lags;
    return (value - known.value) / Math.sqrt(known.lags);
  });
  return { changes, spans };
}

function heldVariance(fixed: EstimateOptions['fixed']): number | undefined {
  refuseUnknownParameters(fixed, ['sigma2']);
  refuseNonPositiveHeld(fixed, 'sigma2');
  return fixed.sigma2;
}

function varianceParameter(squares: Float64Array, held: number | undefined): Parameter {
  if (held !== undefined) return { name: 'sigma2', estimate: held, se: NaN, robustSe: NaN, role: 'fixed' };
  const estimate = mean(squares);
  const robustSe = Math.sqrt(sum(squares.map((square) => (square - estimate) ** 2))) / squares.length;
  return { name: 'sigma2', estimate, se: estimate * Math.sqrt(2 / squares.length), robustSe, role: 'estimated' };
}

function estimate(spec: ModelSpec, sample: Sample, options: EstimateOptions): FittedModel<NaiveState> {
  const lag = spec.kind === 'snaive' ? sample.period : 1;
  if (spec.kind === 'snaive' && lag < 2) {
    throw new Refusal('snaive repeats the last season, and this series has none. Set a seasonal period, or use naive.');
  }
  const { changes, spans } = scaledChanges(sample.values, lag);
  const squares = present(changes).map((change) => change * change);
  if (squares.length < LEAST_CHANGES) {
    throw new Refusal(
      `${spec.kind} needs at least ${lag + LEAST_CHANGES} observations, and has ${present(sample.values).length} to ` +
        'estimate from. Use a longer series or a shorter hold-out.',
    );
  }
  const parameter = varianceParameter(squares, heldVariance(options.fixed));
  const sigma2 = parameter.estimate;
  if (parameter.role === 'estimated' && isRoundingNoise(changes, sample.values)) {
    const pattern = lag === 1 ? 'is constant' : 'has the same values in every seasonal cycle';
    throw new Refusal(`The series ${pattern}, so there is no uncertainty to model. Choose a series that varies.`);
  }
  const logSpans = sum(present(spans).map(Math.log));
  return {
    family: 'naive',
    spec,
    parameters: [parameter],
    logLik: -0.5 * (squares.length * (LOG_TWO_PI + Math.log(sigma2)) + logSpans + sum(squares) / sigma2),
    likelihood: 'exact',
    nObs: squares.length,
    parameterCount: Number(parameter.role === 'estimated'),
    status: 'converged',
    warnings: [],
    searches: [],
    state: { lag, sigma2 },
  };
}

function run({ state: { lag, sigma2 } }: FittedModel<NaiveState>, { values }: Sample): ModelRun {
  const lawAt = (origin: number, target: number): Distribution => {
    const { value, lags } = lastKnown(values, lag, origin, target);
    return normalDistribution(value, lags * sigma2);
  };
  const exactLaws = (origin: number, horizon: number): Distribution[] =>
    Array.from({ length: horizon }, (_, at) => lawAt(origin, origin + at));
  return {
    exactLaws,
    oneStep(t) {
      const law = lawAt(t, t);
      return Number.isNaN(law.mean) ? null : law;
    },
    moments(origin, horizon) {
      const laws = exactLaws(origin, horizon);
      return {
        mean: Float64Array.from(laws, (law) => law.mean),
        variance: Float64Array.from(laws, (law) => law.variance),
        shockVariance: new Float64Array(horizon).fill(sigma2),
      };
    },
    simulate(origin, horizon, paths, random) {
      const draws: Float64Array[] = [];
      exactLaws(origin, horizon).forEach((law, at) => {
        const sd = Math.sqrt(at < lag ? law.variance : sigma2);
        const base = at < lag ? new Float64Array(paths).fill(law.mean) : draws[at - lag];
        draws.push(base.map((value) => value + sd * random.normal()));
      });
      return draws;
    },
    standardisedResiduals: () => scaledChanges(values, lag).changes.map((change) => change / Math.sqrt(sigma2)),
  };
}

export const family: Family<NaiveState, null> = { estimate, run, details: () => null };
