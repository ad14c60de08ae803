// What the mixture's own tables and pictures show.

import { normalDistribution } from '../../../engine/math/distribution';
import { dot, zeroMatrix } from '../../../engine/math/matrix';
import { Random } from '../../../engine/math/random';
import { median, present } from '../../../engine/math/statistics';
import type { DetailsContext, Sample } from '../../../engine/family';
import { densityOf, type Density } from './density';
import { lawOf } from './filter';
import { naiveNormals, pathCount, simulatedNormals } from './predictive';
import type { MixtureRun } from './run';

export interface StepDensity extends Density {
  /** From 1. */
  step: number;
  method: 'exact' | 'simulated' | 'naive';
  /** Its standard deviation over the exact one, on the modelling scale. */
  relativeSpread: number;
}

/** Arrays over time are aligned with the series, and NaN where there is no forecast. */
export interface MixtureDetails {
  /** For each component, the probability that it gave each observation. */
  probabilities: Float64Array[];
  /** For each component, the median over time of its standard deviation. */
  typicalSpreads: number[];
  /** The one-step standard deviation on the modelling scale. */
  volatility: Float64Array;
  /** The same without the part that comes from the components' means being apart. */
  withinVolatility: Float64Array;
  densities: StepDensity[];
  paths: number;
}

const DENSITY_STREAM = 0x6d69;
/** Simulation leaves ripples of about 2% on a density. */
const LEAST_DIP = { exact: 0.001, naive: 0.001, simulated: 0.08 };

/** The first three steps, and up to three more spread over the rest of the horizon. */
function picturedSteps(horizon: number): number[] {
  const later = [1, 2, 3].map((third) => 3 + Math.ceil(((horizon - 3) * third) / 3));
  return [...new Set([1, 2, 3, ...later])].filter((step) => step <= horizon);
}

function densitiesOf(run: MixtureRun, sample: Sample, { horizon, level, seed, tuning }: DetailsContext): StepDensity[] {
  const origin = sample.values.length;
  const first = horizon > 0 ? run.normals(origin) : null;
  if (!first) return [];
  const levelForecast = run.levelForecast(origin, horizon);
  const steps = picturedSteps(horizon);
  const later = steps.slice(1).map((step) => step - 1);
  const beyond = tuning.density ?? 'simulated';
  const laws =
    beyond === 'naive' || later.length === 0
      ? later.map((step) => naiveNormals(levelForecast, step))
      : simulatedNormals(run, origin, levelForecast, later, new Random(seed, DENSITY_STREAM));
  return [first, ...laws].flatMap((normals, i) => {
    const method = i === 0 ? 'exact' : beyond;
    const density = densityOf(normals, { level, logged: sample.logged, leastDip: LEAST_DIP[method] });
    const responses = levelForecast.responses[steps[i] - 1];
    const relativeSpread = Math.sqrt(lawOf(normals).variance / dot(responses, responses));
    return density ? [{ ...density, step: steps[i], method, relativeSpread }] : [];
  });
}

export function mixtureDetails(run: MixtureRun, sample: Sample, context: DetailsContext): MixtureDetails {
  const { length } = sample.values;
  const blanks = (count: number): Float64Array[] => zeroMatrix(count, length).map((row) => row.fill(NaN));
  const [probabilities, spreads] = [0, 1].map(() => blanks(run.components.length));
  const [volatility, withinVolatility] = blanks(2);
  for (let t = 0; t < length; t++) {
    const term = run.scored(t);
    if (!term) continue;
    const { weights, means, variances } = term.normals;
    const law = lawOf(term.normals);
    const logDensity = law.logPdf(term.value);
    weights.forEach((weight, k) => {
      probabilities[k][t] =
        weight * Math.exp(normalDistribution(means[k], variances[k]).logPdf(term.value) - logDensity);
      spreads[k][t] = Math.sqrt(variances[k]);
    });
    volatility[t] = Math.sqrt(law.variance);
    withinVolatility[t] = Math.sqrt(dot(weights, variances));
  }
  return {
    probabilities,
    typicalSpreads: spreads.map((spread) => median(present(spread))),
    volatility,
    withinVolatility,
    densities: densitiesOf(run, sample, context),
    paths: pathCount(context.horizon),
  };
}
