// Checks of fits to real markets: no crash, no NaN, and every claim of convergence tried without the gradient.
import { Random } from '@main/engine/math/random';
import { fitted } from './families';

const MANY_STARTS = 40;

function hasNaN({ model, sample, run: runOf }) {
  const run = runOf();
  const origin = sample.values.length;
  const { mean, variance, shockVariance } = run.moments(origin, 24);
  const paths = run.simulate(origin, 24, 200, new Random(1)).flatMap((row) => [...row]);
  const numbers = [
    model.logLik,
    ...model.parameters.map(({ estimate }) => estimate),
    ...mean,
    ...variance,
    ...shockVariance,
    ...paths,
  ];
  return !numbers.every(Number.isFinite) || model.parameters.some(({ se, note }) => !(se > 0) && !note);
}

/** The most that the likelihood rises over small moves of each reported parameter, and of all at once. */
function localGain(text, model, sample) {
  const own = model.parameters.filter(({ role }) => role === 'estimated');
  const random = new Random(1);
  const logLikAt = (steps) => {
    const fixed = Object.fromEntries(
      own.map(({ name, estimate, se }, i) => [name, estimate + steps[i] * (se || Math.abs(estimate) || 0.01)]),
    );
    // Fixing a value lifts EGARCH's constraints, which the estimate was right to respect.
    if (fixed.alpha1 < 0 || fixed.beta1 < 0 || fixed.beta1 > 1) return -Infinity;
    try {
      return fitted(text, sample, { fixed, tuning: { starts: 1 }, skipStandardErrors: true }).model.logLik;
    } catch {
      return -Infinity;
    }
  };
  const directions = [
    ...own.map((_, k) => own.map((_, i) => Number(i === k))),
    ...own.map(() => own.map(() => random.normal())),
  ];
  const moves = directions.flatMap((direction) =>
    [-0.01, -0.001, 0.001, 0.01].map((size) => direction.map((step) => step * size)),
  );
  return Math.max(...moves.map(logLikAt)) - model.logLik;
}

/** Fits each model to each market, prints every fault, and returns the counts. */
export function checkFits(texts, markets) {
  const kinds = ['fits', 'converged', 'boundary', 'failed', 'crash', 'NaN', 'not a maximum', 'higher elsewhere'];
  const count = Object.fromEntries(kinds.map((kind) => [kind, 0]));
  for (const text of texts) {
    for (const { market, sample } of markets) {
      const flag = (kind, detail = '') => {
        count[kind]++;
        console.log(`${kind}: ${market}, ${text} ${detail}`);
      };
      count.fits++;
      try {
        const found = fitted(text, sample);
        const { model } = found;
        if (hasNaN(found)) flag('NaN');
        if (model.status === 'failed') {
          flag('failed');
          continue;
        }
        count[model.status]++;
        const gain = localGain(text, model, sample);
        if (gain > 1e-3) flag('not a maximum', `${model.status}, by ${gain.toFixed(4)}`);
        const wider = fitted(text, sample, {
          seed: 2,
          tuning: { starts: MANY_STARTS },
          skipStandardErrors: true,
        }).model;
        if (wider.logLik > model.logLik + 0.01)
          flag('higher elsewhere', `${model.status}, by ${(wider.logLik - model.logLik).toFixed(2)} (${wider.status})`);
      } catch (error) {
        flag('crash', error.message);
      }
    }
  }
  return count;
}
