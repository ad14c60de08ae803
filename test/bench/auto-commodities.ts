// The one-step accuracy of auto on logs, relative to R's auto.arima, on many commodities other than onions.
//   npm run study auto-commodities FOLDER
// The folder holds the files that test/support/commodity-windows.ts names.

import { oneStepAccuracy } from '@main/engine/evaluation/accuracy';
import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { mean } from '@main/engine/math/statistics';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { autoArimaScores } from '../support/auto-arima';
import { HOLDOUT, readWindows } from '../support/commodity-windows';
import { seriesOf } from '../support/data';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Give the folder of price files: npm run study auto-commodities FOLDER');
  process.exit(2);
}
const settings = { ...DEFAULT_FIT_SETTINGS, log: true, holdout: HOLDOUT, horizon: 0 };

const windows = readWindows(folder);
const baselines = autoArimaScores(
  windows.map(({ values }) => values),
  HOLDOUT,
);
const rows = windows.map(({ group, reserved, values }, k) => {
  const series = seriesOf(values);
  const own = oneStepAccuracy(series, analyseFit(series, 'auto', settings, { clock: () => 0 }));
  return { group, part: reserved ? 'Reserved' : 'Development', own, baseline: baselines[k] };
});

console.log('auto, over auto.arima'.padEnd(24), 'Windows Interval score    MAE  In 95%  Lower MAE');
for (const [name, some] of [...Map.groupBy(rows, ({ group }) => group), ...Map.groupBy(rows, ({ part }) => part)]) {
  const ratio = (score) => Math.exp(mean(some.map(({ own, baseline }) => Math.log(own[score] / baseline[score]))));
  console.log(
    name.padEnd(24),
    String(some.length).padStart(7),
    ratio('intervalScore').toFixed(3).padStart(14),
    ratio('mae').toFixed(3).padStart(6),
    `${(100 * mean(some.map(({ own }) => own.coverage))).toFixed(1)}%`.padStart(7),
    String(some.filter(({ own, baseline }) => own.mae < baseline.mae).length).padStart(10),
  );
}
