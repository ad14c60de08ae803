// Forecasts of the last 36 months of the markets that often have no price, with parameters from the months before.
//   npm run study gappy-markets FILE MODEL... [--off-season]
// The file is NHRDF's, with the columns market, month, year and priceMod. Scores are ratios to those of the first model.
// With --off-season it takes the complete markets instead, and removes their prices of July to November.

import { readFileSync } from 'node:fs';
import { mean, present } from '@main/engine/math/statistics';
import { interpolateGaps } from '@main/engine/series/gaps';
import { extractSeries, readWorkbook } from '@main/sheets/read';
import { civilDate } from '@shared/calendar';
import { fit } from '../engine/evaluation/support';

const HOLDOUT = 36;
const OFF_SEASON = [7, 8, 9, 10, 11];
const [file, ...models] = process.argv.slice(2).filter((word) => word !== '--off-season');
const workbook = await readWorkbook(readFileSync(file), file);
const names = new Set(
  readFileSync(file, 'utf8')
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[0]),
);
const settings = {
  log: true,
  holdout: HOLDOUT,
  horizon: 0,
  backtest: { window: 'fixed', refitEvery: 1, steps: [3, 6, 12] },
};

/** Null for what the product refuses. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error.name === 'Refusal') return null;
    throw error;
  }
}

function isGappy({ values, calendar }) {
  const [before, after] = [values.slice(0, -HOLDOUT), values.slice(-HOLDOUT)].map((part) => present(part).length);
  return calendar.frequency === 'monthly' && before >= 30 && after >= 8 && before + after <= 0.9 * values.length;
}

const isWhole = ({ values }) => values.length >= 120 && present(values).length >= 0.98 * values.length;
const withoutOffSeason = (series) => ({
  ...series,
  values: series.values.map((price, t) => (OFF_SEASON.includes(civilDate(series.times[t]).month) ? NaN : price)),
});
const everyMarket = [...names]
  .map((value) =>
    unlessRefused(() => extractSeries(workbook, { value: 'priceMod', where: [{ column: 'market', value }] })),
  )
  .filter((series) => series !== null);
const markets = process.argv.includes('--off-season')
  ? everyMarket.filter(isWhole).map(withoutOffSeason)
  : everyMarket.filter(isGappy);

/** For each step, the forecasts that have a price to be scored against. */
function forecastsOf(series, model) {
  return fit(series, model, settings).holdout.map(({ start, median, lower, upper }) =>
    [...median.keys()].flatMap((at) => {
      const actual = series.values[start + at];
      const miss = Math.max(lower[at] - actual, actual - upper[at], 0);
      return Number.isNaN(actual)
        ? []
        : [
            {
              error: Math.abs(actual - median[at]),
              score: upper[at] - lower[at] + 40 * miss,
              inside: Number(miss === 0),
            },
          ];
    }),
  );
}

const results = models.map((model) => markets.map((series) => unlessRefused(() => forecastsOf(series, model))));
const missing = mean(markets.map(({ values }) => 1 - present(values).length / values.length));
console.log(`${markets.length} markets, with ${(100 * missing).toFixed(0)}% of their months missing`);
const rounded = (value) => Number(value.toFixed(3));
const average = (forecasts, key) => mean(forecasts.map((forecast) => forecast[key]));
console.table(
  Object.fromEntries(
    results.map((own, m) => {
      const shared = [...markets.keys()].filter((k) => own[k] && results[0][k]);
      const logRatios = (key, steps) =>
        shared.map((k) =>
          mean(steps.map((step) => Math.log(average(own[k][step], key) / average(results[0][k][step], key)))),
        );
      const ratio = (key, steps = [0, 1, 2, 3]) => rounded(Math.exp(mean(logRatios(key, steps))));
      const row = {
        refused: own.filter((each) => !each).length,
        'MAE, 1 month': ratio('error', [0]),
        'MAE, 12': ratio('error', [3]),
        'MAE, all': ratio('error'),
        'interval score': ratio('score'),
        'in 95%': rounded(mean(shared.map((k) => average(own[k].flat(), 'inside')))),
        'markets better': logRatios('error', [0, 1, 2, 3]).filter((value) => value < 0).length,
      };
      return [models[m], row];
    }),
  ),
);

/** The mean absolute error, in logs, of the estimates of hidden prices: three running in every 13 that were observed. */
function fillingError(fill) {
  const errors = markets.map((series) => {
    const observed = [...series.values.keys()].filter((t) => series.values[t] > 0).slice(0, -1);
    const hidden = observed.filter((_, k) => k % 13 >= 10);
    const filled = fill({ ...series, values: series.values.map((price, t) => (hidden.includes(t) ? NaN : price)) });
    return mean(hidden.map((t) => Math.abs(filled(t) - Math.log(series.values[t]))));
  });
  return rounded(mean(errors));
}

const fills = {
  'a straight line':
    ({ values }) =>
    (t) =>
      interpolateGaps(values.map(Math.log))[t],
  ...Object.fromEntries(
    ['arima(auto)', 'structural(level,season,cycle)'].map((model) => [
      model,
      (series) => {
        const { indices, means } = fit(series, model, { log: true, horizon: 0 }).details.gaps;
        return (t) => means[indices.indexOf(t)];
      },
    ]),
  ),
};
for (const [name, fill] of Object.entries(fills)) console.log(`Hidden prices filled by ${name}: ${fillingError(fill)}`);
