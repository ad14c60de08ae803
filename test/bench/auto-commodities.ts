// The one-step accuracy of auto on logs, relative to arima(auto), on many commodities other than onions.
//   npm run study auto-commodities FOLDER
// The folder holds the files that test/support/commodity-windows.ts names.

import { oneStepAccuracy } from '@main/engine/evaluation/accuracy';
import { analyseFit } from '@main/engine/evaluation/analyse-fit';
import { mean } from '@main/engine/math/statistics';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { HOLDOUT, readWindows } from '../support/commodity-windows';
import { seriesOf } from '../support/data';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Give the folder of price files: npm run study auto-commodities FOLDER');
  process.exit(2);
}
const settings = { ...DEFAULT_FIT_SETTINGS, log: true, holdout: HOLDOUT, horizon: 0 };

const rows = readWindows(folder).map(({ group, reserved, values }) => {
  const series = seriesOf(values);
  const [own, baseline] = ['auto', 'arima(auto)'].map((model) =>
    oneStepAccuracy(series, analyseFit(series, model, settings, { clock: () => 0 })),
  );
  return { group, part: reserved ? 'Reserved' : 'Development', own, baseline };
});

console.log('auto, over arima(auto)'.padEnd(24), 'Windows Interval score    MAE  In 95%');
for (const [name, some] of [...Map.groupBy(rows, ({ group }) => group), ...Map.groupBy(rows, ({ part }) => part)]) {
  const ratio = (score) => Math.exp(mean(some.map(({ own, baseline }) => Math.log(own[score] / baseline[score]))));
  console.log(
    name.padEnd(24),
    String(some.length).padStart(7),
    ratio('intervalScore').toFixed(3).padStart(14),
    ratio('mae').toFixed(3).padStart(6),
    `${(100 * mean(some.map(({ own }) => own.coverage))).toFixed(1)}%`.padStart(7),
  );
}
