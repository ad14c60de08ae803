// The one-step accuracy of a model on the last 24 months of many markets, relative to a baseline.
//   npm run study auto-accuracy MARKETS.csv BASELINE.json [MODEL]
// The file has the columns market, date and price. The baseline gives each market's { mae, intervalScore }.

import { readFileSync } from 'node:fs';
import { oneStepAccuracy } from '@main/engine/evaluation/accuracy';
import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { mean } from '@main/engine/math/statistics';
import { extractSeries, readWorkbook } from '@main/sheets/read';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';

const [file, baselineFile, model = 'auto'] = process.argv.slice(2);
if (!baselineFile) {
  console.error('Give the file of markets and the baseline: npm run study auto-accuracy MARKETS.csv BASELINE.json');
  process.exit(2);
}
const workbook = await readWorkbook(readFileSync(file), file);
const settings = { ...DEFAULT_FIT_SETTINGS, log: true, holdout: 24, horizon: 0 };

const rows = Object.entries<{ mae: number; intervalScore: number }>(JSON.parse(readFileSync(baselineFile, 'utf8'))).map(
  ([market, baseline]) => {
    const series = extractSeries(workbook, { value: 'price', where: [{ column: 'market', value: market }] });
    const accuracy = oneStepAccuracy(series, analyseFit(series, model, settings, { clock: () => 0 }));
    if (!accuracy) throw new Error(`${market} has no hold-out.`);
    const { mae, intervalScore, coverage } = accuracy;
    return { market, mae: mae / baseline.mae, intervalScore: intervalScore / baseline.intervalScore, coverage };
  },
);

const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));
const overall = {
  market: 'All markets',
  mae: geometricMean(rows.map(({ mae }) => mae)),
  intervalScore: geometricMean(rows.map(({ intervalScore }) => intervalScore)),
  coverage: mean(rows.map(({ coverage }) => coverage)),
};
console.log(`${model}, over the baseline`.padEnd(28), 'Interval score    MAE  In 95%');
for (const { market, mae, intervalScore, coverage } of [...rows, overall]) {
  const share = `${(100 * coverage).toFixed(1)}%`;
  console.log(market.padEnd(28), intervalScore.toFixed(3).padStart(14), mae.toFixed(3).padStart(6), share.padStart(7));
}
