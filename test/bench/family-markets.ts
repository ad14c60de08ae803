// Fits each model to every series of a long file, with and without logs, and counts what went wrong.
//   npm run study family-markets MARKETS.csv MODEL…
// The last 24 periods are held out, and scored one step ahead against the naive forecast.
import { accuracyOf } from '@main/engine/evaluation/accuracy';
import { mean } from '@main/engine/math/statistics';
import { fitReport } from '@main/analyses/fit/report';
import { fit } from '../engine/evaluation/support';
import { processorSeconds, readPanel } from '../support/panels';

const [path, ...models] = process.argv.slice(2);
const panel = await readPanel(path);
const warnings = new Map();

function study(series, model, log) {
  const settings = { log, holdout: 24 };
  try {
    const { result, seconds } = processorSeconds(() => fit(series, model, settings));
    const [own, naive] = [result, fit(series, 'naive', settings)].map((each) =>
      accuracyOf(series, each, each.holdout[0]),
    );
    const { median, lower, upper } = result.forecast;
    const texts = JSON.stringify(fitReport(series, result));
    const sound =
      [...median, ...lower, ...upper, own.crps].every(Number.isFinite) && !/NaN|undefined|\[object/.test(texts);
    if (!sound || result.fitted.status === 'failed')
      console.log(series.name, model, { log, sound }, result.fitted.status);
    for (const { code } of result.warnings)
      warnings.set(`${model}: ${code}`, (warnings.get(`${model}: ${code}`) ?? 0) + 1);
    return { status: result.fitted.status, sound, seconds, mae: own.mae / naive.mae, coverage: own.coverage };
  } catch (error) {
    if (error.name !== 'Refusal') throw error;
    console.log(series.name, model, { log }, error.message);
    return null;
  }
}

const rows = models.flatMap((model) =>
  [false, true].map((log) => {
    const fits = panel.map((series) => study(series, model, log)).filter(Boolean);
    const count = (status) => fits.filter((each) => each.status === status).length;
    const average = (key) => Number(mean(fits.map((each) => each[key])).toFixed(3));
    return {
      model,
      log,
      refused: panel.length - fits.length,
      converged: count('converged'),
      boundary: count('boundary'),
      failed: count('failed'),
      'not finite': fits.filter(({ sound }) => !sound).length,
      'MAE / naive': average('mae'),
      coverage: average('coverage'),
      seconds: average('seconds'),
    };
  }),
);
console.table(rows);
console.table(Object.fromEntries(warnings));
process.exitCode = rows.some((row) => row.failed + row['not finite'] > 0) ? 1 : 0;
