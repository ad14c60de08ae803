// Fits every variance model and error law to each market of a long table (market, date, price), and checks every claim
// of convergence without the analytic gradient: npm run study garch-markets FILE [MEAN] [--levels]
import { readFileSync } from 'node:fs';
import { Random } from '@main/engine/math/random';
import { ERROR_LAWS } from '@shared/model/spec';
import { sampleOf } from '../support/data';
import { fit, runOf } from '../families/garch/support';

const VARIANCES = ['arch(2)', 'garch(1,1)', 'gjr(1,1)', 'egarch(1,1)', 'igarch(1,1)', 'aparch(1,1)'];
const MANY_STARTS = 40;
const [path, mean = 'arima(1,1,0)'] = process.argv.slice(2).filter((word) => word !== '--levels');
const logged = !process.argv.includes('--levels');

function readMarkets() {
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const month = ([, date]) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7));
  return [...Map.groupBy(rows, ([market]) => market)].map(([market, own]) => {
    const values = new Float64Array(month(own.at(-1)) - month(own[0]) + 1).fill(NaN);
    for (const row of own)
      values[month(row) - month(own[0])] = logged ? Math.log(parseFloat(row[2])) : parseFloat(row[2]);
    return { market, sample: sampleOf(values, { period: 12, logged }) };
  });
}

function hasNaN(model, sample) {
  const run = runOf(model, sample);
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
      return fit(text, sample, { fixed, tuning: { starts: 1 }, skipStandardErrors: true }).logLik;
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

const counts = {};
const markets = readMarkets();
for (const variance of VARIANCES) {
  const count = (counts[variance] = {
    fits: 0,
    converged: 0,
    boundary: 0,
    failed: 0,
    crash: 0,
    NaN: 0,
    'not a maximum': 0,
    'higher elsewhere': 0,
  });
  for (const errors of ERROR_LAWS) {
    for (const { market, sample } of markets) {
      const text = `${mean}+${variance}+${errors}`;
      const flag = (kind, detail = '') => {
        count[kind]++;
        console.log(`${kind}: ${market}, ${text} ${detail}`);
      };
      count.fits++;
      try {
        const model = fit(text, sample);
        if (hasNaN(model, sample)) flag('NaN');
        if (model.status === 'failed') {
          flag('failed');
          continue;
        }
        count[model.status]++;
        const gain = localGain(text, model, sample);
        if (gain > 1e-3) flag('not a maximum', `${model.status}, by ${gain.toFixed(4)}`);
        const wider = fit(text, sample, { seed: 2, tuning: { starts: MANY_STARTS }, skipStandardErrors: true });
        if (wider.logLik > model.logLik + 0.01)
          flag('higher elsewhere', `${model.status}, by ${(wider.logLik - model.logLik).toFixed(2)} (${wider.status})`);
      } catch (error) {
        flag('crash', error.message);
      }
    }
  }
}
console.table(counts);
