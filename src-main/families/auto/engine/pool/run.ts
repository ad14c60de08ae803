import { mixtureDistribution, type Distribution } from '../../../../engine/math/distribution';
import type { Random } from '../../../../engine/math/random';
import { normalQuantile } from '../../../../engine/math/special';
import { addScaled } from '../../../../engine/math/matrix';
import type { ForecastMoments, ModelRun } from '../../../../engine/family';

/** Keeps the quantile residual of a value beyond every member's reach finite. */
const SMALLEST_TAIL = 1e-15;

function pooledMoments(members: ForecastMoments[], weights: number[]): ForecastMoments {
  const average = (of: (member: ForecastMoments) => Float64Array): Float64Array => {
    const total = new Float64Array(members[0].mean.length);
    members.forEach((member, k) => addScaled(total, weights[k], of(member)));
    return total;
  };
  const mean = average((member) => member.mean);
  return {
    mean,
    variance: average((member) => member.variance.map((variance, at) => variance + (member.mean[at] - mean[at]) ** 2)),
    shockVariance: average((member) => member.shockVariance),
  };
}

/** Each member simulates whole paths, as many as its weight is worth. */
function pooledPaths(
  runs: ModelRun[],
  weights: number[],
  origin: number,
  horizon: number,
  paths: number,
  random: Random,
): Float64Array[] {
  const pooled = Array.from({ length: horizon }, () => new Float64Array(paths));
  let filled = 0;
  let weightSoFar = 0;
  runs.forEach((run, k) => {
    weightSoFar += weights[k];
    const count = Math.round(weightSoFar * paths) - filled;
    if (count > 0) run.simulate(origin, horizon, count, random.fork()).forEach((draws, at) => pooled[at].set(draws, filled));
    filled += count;
  });
  return pooled;
}

/** The linear pool of the members' predictive distributions. The weights sum to 1. */
export function pooledRun(runs: ModelRun[], weights: number[], values: Float64Array): ModelRun {
  const oneStep = (t: number): Distribution | null => {
    const laws = runs.map((run) => run.oneStep(t));
    return laws.every((law) => law !== null) ? mixtureDistribution(weights, laws) : null;
  };
  return {
    oneStep,
    moments: (origin, horizon) =>
      pooledMoments(
        runs.map((run) => run.moments(origin, horizon)),
        weights,
      ),
    simulate: (origin, horizon, paths, random) => pooledPaths(runs, weights, origin, horizon, paths, random),
    exactLaws(origin, horizon) {
      const laws = runs.map((run) => run.exactLaws?.(origin, horizon) ?? null);
      if (!laws.every((each) => each !== null)) return null;
      return laws[0].map((_, at) =>
        mixtureDistribution(
          weights,
          laws.map((each) => each[at]),
        ),
      );
    },
    standardisedResiduals: () =>
      values.map((value, t) => {
        const law = Number.isNaN(value) ? null : oneStep(t);
        return law ? normalQuantile(Math.min(1 - SMALLEST_TAIL, Math.max(SMALLEST_TAIL, law.cdf(value)))) : NaN;
      }),
    residualKind: 'quantile',
  };
}

export function logDensities(run: ModelRun, values: Float64Array): Float64Array {
  return values.map((value, t) => (Number.isNaN(value) ? NaN : (run.oneStep(t)?.logPdf(value) ?? NaN)));
}
