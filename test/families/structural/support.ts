import { cholesky, choleskySolve, dot } from '@main/engine/math/matrix';
import { Random } from '@main/engine/math/random';
import { sampleOf } from '../../support/data';

/** The model written out in Harvey's rotating form, for whichever components have a variance in `truth`. */
export function simulated(truth, length, seed, period = 12) {
  const random = new Random(seed);
  const shock = (name) => Math.sqrt(truth[name] ?? 0) * random.normal();
  const turn = ([a, b], angle, damping, name) => [
    damping * (a * Math.cos(angle) + b * Math.sin(angle)) + shock(name),
    damping * (b * Math.cos(angle) - a * Math.sin(angle)) + shock(name),
  ];
  const x = new Float64Array(length + 24).map(() => 3 + random.normal());
  const { cycle_damping: damping = 0, cycle_period: cyclePeriod = 2 } = truth;
  const harmonics = 'sigma2_season' in truth ? period >> 1 : 0;
  let waves = Array.from({ length: harmonics }, (_, j) => [random.normal() / (j + 1), random.normal() / (j + 1)]);
  let cycle = [0, 0].map(() => shock('sigma2_cycle') / Math.sqrt(1 - damping ** 2));
  let [level, slope, coefficient] = [10, 0, truth.x_x ?? Number('sigma2_tvx_x' in truth)];
  const states = Array.from({ length }, () => {
    const now = { level, coefficient, cycle: cycle[0], season: waves.reduce((total, [a]) => total + a, 0) };
    level += slope + shock('sigma2_level');
    slope += shock('sigma2_slope');
    coefficient += shock('sigma2_tvx_x');
    cycle = turn(cycle, (2 * Math.PI) / cyclePeriod, damping, 'sigma2_cycle');
    waves = waves.map((wave, j) => turn(wave, (2 * Math.PI * (j + 1)) / period, 1, 'sigma2_season'));
    return now;
  });
  const values = states.map((now, t) => now.level + now.season + now.cycle + now.coefficient * x[t] + shock('sigma2'));
  return { ...sampleOf(values, { period, regressors: [{ name: 'x', values: x }] }), states };
}

/**
 * Each component as a covariance function and the regressors of its unknown start, with no filter.
 * `seasonPrior` is the variance of a starting pattern that is not diffuse.
 */
export function denseComponents(truth, { period, regressors: [{ values: x }] }, seasonPrior = null) {
  const harmonics = Array.from({ length: 'sigma2_season' in truth ? period >> 1 : 0 }, (_, j) => j + 1);
  const angle = (j, t) => (2 * Math.PI * j * t) / period;
  const shares = harmonics.reduce((total, j) => total + 1 / j ** 2, 0);
  const integrated = (s, t) =>
    Array.from({ length: Math.min(s, t) }, (_, k) => (s - 1 - k) * (t - 1 - k)).reduce((a, b) => a + b, 0);
  const { sigma2_slope = 0, sigma2_cycle = 0, cycle_damping = 0, cycle_period = 2, sigma2_tvx_x = 0 } = truth;
  return {
    level: {
      covariance: (s, t) => truth.sigma2_level * Math.min(s, t) + sigma2_slope * integrated(s, t),
      columns: [() => 1, ...('sigma2_slope' in truth ? [(t) => t] : [])],
    },
    season: {
      covariance: (s, t) =>
        harmonics.reduce(
          (total, j) =>
            total +
            (truth.sigma2_season * Math.min(s, t) + (seasonPrior ?? 0) / shares / j ** 2) * Math.cos(angle(j, s - t)),
          0,
        ),
      columns: (seasonPrior === null ? harmonics : []).flatMap((j) => [
        (t) => Math.cos(angle(j, t)),
        ...(2 * j < period ? [(t) => Math.sin(angle(j, t))] : []),
      ]),
    },
    cycle: {
      covariance: (s, t) =>
        (sigma2_cycle / (1 - cycle_damping ** 2)) *
        cycle_damping ** Math.abs(s - t) *
        Math.cos((2 * Math.PI * (s - t)) / cycle_period),
      columns: [],
    },
    drifting: {
      covariance: (s, t) => sigma2_tvx_x * Math.min(s, t) * x[s] * x[t],
      columns: 'sigma2_tvx_x' in truth ? [(t) => x[t]] : [],
    },
    irregular: { covariance: (s, t) => (s === t ? truth.sigma2 : 0), columns: [] },
  };
}

/** The law of the sum of the `wanted` components at t given the values, by generalised least squares. */
export function denseLaw(components, values, wanted, t) {
  const all = Object.values(components);
  const parts = wanted.map((name) => components[name]);
  const times = [...values.keys()].filter((s) => !Number.isNaN(values[s]));
  const between = (some, a, b) => some.reduce((total, { covariance }) => total + covariance(a, b), 0);
  const lower = cholesky(times.map((a) => Float64Array.from(times, (b) => between(all, a, b))));
  const columns = all.flatMap((part) =>
    part.columns.map((at) => ({ data: times.map(at), target: parts.includes(part) ? at(t) : 0 })),
  );
  const solved = columns.map(({ data }) => choleskySolve(lower, data));
  const information = cholesky(solved.map((row) => Float64Array.from(columns, ({ data }) => dot(row, data))));
  const cross = times.map((s) => between(parts, s, t));
  const weights = choleskySolve(lower, cross);
  const unmet = columns.map(({ data, target }) => target - dot(weights, data));
  const correction = choleskySolve(information, unmet);
  const y = times.map((s) => values[s]);
  return {
    mean:
      dot(weights, y) +
      dot(
        correction,
        solved.map((row) => dot(row, y)),
      ),
    variance: between(parts, t, t) - dot(weights, cross) + dot(unmet, correction),
  };
}
