// Bias, RMSE and interval coverage of every stochastic volatility model and method, as Markdown.
// `npm run study sv-study` runs it all; name methods or models to run a part, as in `sv-study exact svt`.

import { parseModel } from '@shared/model/parse';
import { chiSquarePValue, normalQuantile } from '@main/engine/math/special';
import { mean } from '@main/engine/math/statistics';
import { family } from '@main/families/sv/engine';
import { estimateOptions, sampleOf } from '../support/data';
import { simulateSv, volatilityOf } from '../support/sv';

const LENGTHS = [100, 500, 2000];
const REPLICATIONS = { exact: [100, 100, 200], qml: [100, 100, 100], particle: [30, 20, 20] };
const MEAN = { delta: 0.3, ar: 0.3 };
const COMMON = { ar1: MEAN.ar, mu_h: 0, phi: 0.9 };
const MU = MEAN.delta / (1 - MEAN.ar);
const LEVERAGE_SD = 0.4 * Math.sqrt(0.75);

const DESIGNS = {
  sv: { volatility: volatilityOf(), truth: { mu: MU, ...COMMON, sigma_eta: 0.4 } },
  svl: {
    volatility: volatilityOf({ kappa: -0.2, sigmaUp: LEVERAGE_SD, sigmaDown: LEVERAGE_SD }),
    truth: { mu: MU, ...COMMON, sigma_eta: 0.4, rho: -0.5 },
  },
  svt: {
    volatility: volatilityOf({ kappa: -0.15, sigmaUp: 0.5, sigmaDown: 0.3 }),
    truth: { delta: MEAN.delta, ...COMMON, kappa: -0.15, sigma_up: 0.5, sigma_down: 0.3 },
  },
};

/** Replication r of a length is the same series for every method. */
function replicate(text, volatility, length, count) {
  return Array.from({ length: count }, (_, r) => {
    const { values } = simulateSv(volatility, length, 1000 * length + r, MEAN);
    return family.estimate(parseModel(text), sampleOf(values), estimateOptions({ seed: r + 1 }));
  });
}

const percent = (flags, decimals = 0) => (flags.length > 0 ? (100 * mean(flags.map(Number))).toFixed(decimals) : '');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** Every fit counts towards bias and RMSE. One without a standard error has no interval. */
function accuracy(fits, name, truth, seKind) {
  const found = fits.map(({ parameters }) => parameters.find((parameter) => parameter.name === name));
  const errors = found.map(({ estimate }) => estimate - truth);
  const covered = found
    .filter((each) => each[seKind] > 0)
    .map((each) => Math.abs(each.estimate - truth) <= normalQuantile(0.975) * each[seKind]);
  return [
    mean(errors).toFixed(3),
    Math.sqrt(mean(errors.map((error) => error ** 2))).toFixed(3),
    percent(covered, covered.length > 100 ? 1 : 0),
  ];
}

function header(...labels) {
  row(...labels);
  row(...labels.map(() => '---'));
}

/** Those named on the command line, or else all. */
function chosen(names) {
  const named = names.filter((name) => process.argv.includes(name));
  return named.length > 0 ? named : names;
}

const methods = chosen(Object.keys(REPLICATIONS));
const models = chosen([...Object.keys(DESIGNS), 'tests']);
const statuses = [];
for (const [model, { volatility, truth }] of Object.entries(DESIGNS)) {
  if (!models.includes(model)) continue;
  console.log(`\n### ${model}\n`);
  header('Method', 'Parameter', 'True', ...LENGTHS.flatMap((length) => [`Bias ${length}`, 'RMSE', 'Cover']));
  for (const method of methods) {
    const fits = LENGTHS.map((length, k) =>
      replicate(`ar(1)+${model}(${method})`, volatility, length, REPLICATIONS[method][k]),
    );
    for (const [name, value] of Object.entries(truth)) {
      const cells = fits.flatMap((each) => accuracy(each, name, value, method === 'qml' ? 'robustSe' : 'se'));
      row(method, name, Number(value.toFixed(3)), ...cells);
    }
    const shares = (each) => ['boundary', 'failed'].map((status) => percent(each.map((fit) => fit.status === status)));
    statuses.push([`${model}(${method})`, ...fits.flatMap((each) => [each.length, ...shares(each)])]);
  }
}

console.log('\n### Fits on a constraint, and failures, in per cent\n');
header('Model', ...LENGTHS.flatMap((length) => [`Series of ${length}`, 'Boundary', 'Failed']));
for (const cells of statuses) row(...cells);

if (methods.includes('exact') && models.includes('tests')) {
  const nested = replicate('ar(1)+svt', DESIGNS.sv.volatility, 500, 300).flatMap(({ state }) => state.nested ?? []);
  const size = (full, restricted) =>
    percent(nested.map((each) => chiSquarePValue(2 * (each[full] - each[restricted]), 1) < 0.05));
  console.log(
    `\nFalse alarms at the 5% level on ${nested.length} sv series of 500: leverage ${size('svl', 'sv')}%, threshold ${size('svt', 'svl')}%.`,
  );
}
const { user, system } = process.cpuUsage();
console.log(`\n${((user + system) / 6e7).toFixed(1)} minutes of processor time.`);
