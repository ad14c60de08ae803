// One-step forecasts of the last 24 months of each series, in logs, by nnar(auto) and by nnetar in R's forecast package.
//   npm run study nnar-against-r MARKETS.csv
// Series with a gap are left out, since R has no forecast after one.
import { mean } from '@main/engine/math/statistics';
import { fit } from '../engine/evaluation/support';
import { readPanel } from '../support/panels';
import { inR } from '../support/r-forecast';

const HOLDOUT = 24;
const panel = (await readPanel(process.argv[2])).filter(({ values }) => !values.some(Number.isNaN));

const theirs = inR(
  `set.seed(1); fit <- nnetar(head(log(y), -${HOLDOUT}))
   c(sd(residuals(fit), na.rm = TRUE), tail(fitted(nnetar(log(y), model = fit)), ${HOLDOUT}))`,
  panel.map(({ values }) => values),
).map(([sd, ...logs]) => {
  const [lower, median, upper] = [-1.96, 0, 1.96].map((z) => logs.map((value) => Math.exp(value + z * sd)));
  return { lower, median, upper };
});

function scores(model, forecastsOf) {
  const each = panel.map((series, k) => {
    const { lower, median, upper } = forecastsOf(series, k);
    const [actual, before] = [series.values.slice(-HOLDOUT), series.values.slice(-HOLDOUT - 1)];
    const error = (forecasts) => mean(actual.map((value, at) => Math.abs(value - forecasts[at])));
    return [
      error(median) / error(before),
      mean(actual.map((value, at) => Number(value >= lower[at] && value <= upper[at]))),
    ];
  });
  const [mae, coverage] = [0, 1].map((i) => Number(mean(each.map((pair) => pair[i])).toFixed(3)));
  return { model, series: panel.length, 'MAE / naive': mae, coverage };
}

console.table([
  scores('nnar(auto)', (series) => fit(series, 'nnar(auto)', { log: true, holdout: HOLDOUT, horizon: 0 }).holdout[0]),
  scores('nnetar', (_, k) => theirs[k]),
]);
