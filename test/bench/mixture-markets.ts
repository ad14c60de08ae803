// Runs the onion pipeline and other mixtures on real prices, and checks from outside the estimator that no collapsed
// component is presented as a good fit.
//   npm run study mixture-markets DAILY.csv MARKETS.csv
// DAILY.csv has dates and prices, with 0 for no trade. MARKETS.csv is a long table with a column named market.
import { readFileSync } from 'node:fs';
import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { toSample } from '@main/engine/evaluation/sample';
import { median, sum } from '@main/engine/math/statistics';
import { familyNamed } from '@main/families/registry';
import { reporter } from '@main/families/mixture/report';
import { extractSeries, listGroups, readWorkbook } from '@main/sheets/read';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { noteText } from '../support/notes';

const PIPELINE = 'diff(1)+trend+sarima(0,1,1)(0,1,1)[12]';
const MODELS = [
  ...['mar-arch(2;0,1;1,1)', 'mar(3;2,2,1)', 'gmtd(2)', 'mar-arch(auto)'].map((mixture) => `${PIPELINE}+${mixture}`),
  'sarima(0,1,1)(0,1,1)[12]+mar-arch(2;0,1;1,1)',
  'diff(1)+mar(3;1,1,1)',
];

async function readSeries(dailyPath, marketsPath) {
  const [daily, markets] = await Promise.all(
    [dailyPath, marketsPath].map((path) => readWorkbook(readFileSync(path), path)),
  );
  const inMarket = (value) => ({ ...extractSeries(markets, { where: [{ column: 'market', value }] }), name: value });
  return [
    { ...extractSeries(daily, { missing: ['0'], resample: 'weekly' }), name: 'weekly' },
    ...listGroups(markets, {}, 'market').map(inMarket),
  ];
}

/**
 * Signs of a collapse that need none of the estimator's rules. A spike makes the predictive density at some
 * observations far taller than its own quartiles imply, and an all but empty component has under two observations.
 */
function signsOfCollapse({ fitted, details }, sample) {
  const run = familyNamed('mixture').run(fitted, sample);
  const heights = [...sample.values.keys()].flatMap((t) => {
    const law = Number.isNaN(sample.values[t]) ? null : run.oneStep(t);
    return law ? [Math.exp(law.logPdf(sample.values[t])) * (law.quantile(0.9) - law.quantile(0.1))] : [];
  });
  const counts = details.probabilities.map((shares) => sum(shares.filter((share) => share >= 0)));
  const spread = Math.min(...details.typicalSpreads) / median(details.volatility.filter((value) => value > 0));
  // A normal law's tallest is 1.02.
  const tallest = Math.max(...heights);
  return { tallest, suspect: tallest > 20 || spread < 0.02 || Math.min(...counts) < 2 };
}

function study(series, model, log) {
  const settings = { ...DEFAULT_FIT_SETTINGS, log };
  const result = analyseFit(series, model, settings, { clock: () => 0 });
  const { fitted, details, forecast } = result;
  const [opening] = reporter.sections({ model: fitted, details, series, settings })[0].blocks;
  const warned = fitted.warnings.map(noteText).some((text) => /has collapsed/.test(text));
  const flagged = fitted.degenerate && fitted.status !== 'converged' && warned && opening.tone === 'warning';
  const finite = [forecast.median, forecast.lower, forecast.upper].every((values) => values.every(Number.isFinite));
  const signs = signsOfCollapse(result, toSample(series, settings));
  const hidden = (signs.suspect || fitted.degenerate) && !flagged;
  if (hidden || !finite || fitted.status === 'failed')
    console.log(series.name, result.model, { log, ...signs, finite }, fitted.status);
  if (flagged) console.log(`Flagged: ${series.name}${log ? ', logged' : ''}, ${result.model}`);
  return { failed: fitted.status === 'failed', flagged, hidden, finite, tallest: flagged ? 0 : signs.tallest };
}

const all = await readSeries(...process.argv.slice(2));
const rows = MODELS.map((model) => {
  const fits = all.flatMap((series) => [false, true].map((log) => study(series, model, log)));
  const count = (key) => fits.filter((fit) => fit[key]).length;
  return {
    model: model.replace(PIPELINE, 'pipeline'),
    fits: fits.length,
    failed: count('failed'),
    'finite forecasts': count('finite'),
    'flagged collapses': count('flagged'),
    'hidden collapses': count('hidden'),
    'tallest unflagged': Number(Math.max(...fits.map(({ tallest }) => tallest)).toFixed(1)),
  };
});
console.table(rows);
process.exitCode = rows.some((row) => row['hidden collapses'] > 0) ? 1 : 0;
