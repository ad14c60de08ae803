// Forecasts of the last 36 months of the markets that often have no price, with parameters from the months before.
//   npm run study gappy-markets FILE MODEL...
// The file is NHRDF's, with the columns market, month, year and priceMod. Scores are ratios to those of the first model.

import { readFileSync } from 'node:fs';
import { mean, present } from '@main/engine/math/statistics';
import { extractSeries, readWorkbook } from '@main/sheets/read';
import { fit } from '../engine/evaluation/support';

const HOLDOUT = 36;
const [file, ...models] = process.argv.slice(2);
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

const markets = [...names]
  .map((value) =>
    unlessRefused(() => extractSeries(workbook, { value: 'priceMod', where: [{ column: 'market', value }] })),
  )
  .filter((series) => series && isGappy(series));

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
