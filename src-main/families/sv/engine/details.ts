import { Random } from '../../../engine/math/random';
import { present, sum } from '../../../engine/math/statistics';
import type { DetailsContext, FittedModel, Sample } from '../../../engine/family';
import { checkModel, type SvChecks } from './checks';
import { GridFilter, type StateLaw } from './exact/filter';
import { gridPaths } from './exact/smoother';
import { ParticleFilter } from './particle/filter';
import { particlePaths } from './particle/smoother';
import { kalmanFilter, kalmanPaths, totalEtaVariance } from './qml/kalman';
import { logSquares } from './qml/log-squares';
import { expectedVariances, shockSeriesOf } from './run';
import type { SvState } from './state';
import {
  etaVariance,
  weightedMoments,
  type Moments,
  type StatePath,
  type StatePaths,
  type Volatility,
} from './volatility';

export interface SvDetails {
  /** The index in the sample at which `shocks`, `paths` and `effectiveSizes` begin. */
  first: number;
  shocks: Float64Array;
  /** By the filter and smoother of the fit's own method. */
  paths: StatePaths;
  /** From the last observation: the moments of h, and the expected squared shock. */
  forecast: StatePath & { shockVariance: Float64Array };
  checks: SvChecks;
  /** For the quasi-likelihood: its own forecast of h, and equations 26 and 27 of Ghosh, Gurung and Prajneshu (2015). */
  kalman?: { forecast: StatePath; aic: number; bic: number };
  effectiveSizes?: Float64Array;
}

function momentsOf({ first, spacing, weights }: StateLaw): Moments {
  const states = weights.map((_, i) => first + i * spacing);
  return weightedMoments(states, weights);
}

/** The moments of h at steps 1 to the horizon, from those of h − mu_h at step 1. */
function forecastState({ muH, phi }: Volatility, eta: number, next: Moments, horizon: number): StatePath {
  const powers = new Float64Array(horizon).map((_, step) => phi ** step);
  return {
    mean: powers.map((power) => muH + power * next.mean),
    variance: powers.map((power) => power ** 2 * next.variance + (eta * (1 - power ** 2)) / (1 - phi ** 2)),
  };
}

function paperCriteria(
  shocks: Float64Array,
  predicted: StatePath,
  parameterCount: number,
): { aic: number; bic: number } {
  const terms = present(shocks.map((shock, t) => predicted.mean[t] + shock ** 2 * Math.exp(-predicted.mean[t])));
  const [deviance, count] = [sum(terms), parameterCount + 1];
  return { aic: deviance + 2 * count, bic: deviance + count * Math.log(terms.length + 1) };
}

type MethodDetails = Pick<SvDetails, 'paths' | 'kalman' | 'effectiveSizes'>;

function methodDetails(
  model: FittedModel<SvState>,
  grid: GridFilter,
  estimated: Float64Array,
  { seed, horizon }: DetailsContext,
): MethodDetails {
  const { volatility, qml, particle } = model.state;
  const { shocks } = grid;
  if (particle) {
    const filter = new ParticleFilter(volatility, shocks, particle.count, seed);
    return { paths: particlePaths(filter, new Random(seed, shocks.length + 1)), effectiveSizes: filter.effectiveSizes };
  }
  if (!qml) return { paths: gridPaths(grid) };
  // A zero may first turn up after the estimation sample. The filter then passes over it.
  const usable = qml.offset > 0 ? shocks : shocks.map((shock) => shock || NaN);
  const z = logSquares(usable, qml.offset);
  const paths = kalmanPaths(qml.model, volatility.muH, usable, z);
  const forecast = forecastState(
    volatility,
    totalEtaVariance(qml.model),
    kalmanFilter(qml.model, usable, z).next,
    horizon,
  );
  return { paths, kalman: { forecast, ...paperCriteria(estimated, paths.predicted, model.parameterCount) } };
}

export function svDetails(model: FittedModel<SvState>, sample: Sample, context: DetailsContext): SvDetails {
  const { volatility, qml } = model.state;
  const { series, shocks } = shockSeriesOf(model, sample);
  const estimated = shocks.subarray(0, context.estimationLength - series.first);
  const grid = new GridFilter(volatility, shocks);
  const next = grid.predict().predictions.law(shocks.length);
  const own = methodDetails(model, grid, estimated, context);
  const { sigmaUp, sigmaDown } = volatility;
  return {
    first: series.first,
    shocks,
    ...own,
    forecast: {
      ...forecastState(volatility, etaVariance(volatility), momentsOf(next), context.horizon),
      shockVariance: expectedVariances(volatility, next, context.horizon),
    },
    checks: checkModel(
      volatility,
      estimated,
      own.paths,
      qml ? [qml.model.residualUp, qml.model.residualDown] : [sigmaUp ** 2, sigmaDown ** 2],
    ),
  };
}
