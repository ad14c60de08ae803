// CPU time of ARIMA fits and searches, warm, as the best of several runs: npm run study arima-speed
import { arimaProblem } from '@main/engine/models/arima/problem';
import { searchMean } from '@main/engine/models/arima/search';
import { maximiseLikelihood } from '@main/engine/models/estimation/maximum-likelihood';
import { prepareMean } from '@main/engine/models/mean/prepare';
import { parseModel } from '@shared/model/parse';
import { fit, simulate, withGaps } from '../engine/models/arima/support';
import { readColumn, sampleOf } from '../support/data';

const returns = sampleOf(readColumn('dem2gbp.csv'));
const pepper = sampleOf(readColumn('pepper.csv', 'black').map(Math.log), { period: 12 });
const weekly = sampleOf(simulate(780, { ar: { 1: 1, 52: 1, 53: -1 }, ma: { 1: 0.4, 52: -0.6, 53: -0.24 } }), {
  period: 52,
});
const gappy = withGaps(
  weekly,
  Array.from({ length: 40 }, (_, k) => 7 + 19 * k),
);
const daily = sampleOf(simulate(8000, { ar: { 1: 1.3, 2: -0.3, 5: 1, 6: -1.3, 7: 0.3 }, ma: { 5: -0.97 } }), {
  period: 5,
});

/** The product computes standard errors for the chosen model only. */
function gridWithEveryStandardError() {
  const { candidates, searches } = searchMean(parseModel('arma(auto)').mean, returns, { tuning: {} });
  for (const { model } of searches[0].candidates) {
    const prepared = prepareMean(parseModel(model).mean, returns, 1);
    maximiseLikelihood(arimaProblem(prepared, candidates.observations, {}, candidates.exact(prepared.design.orders)));
  }
}

for (const [name, job] of [
  ['arma(auto), 1,974 returns', () => fit('arma(auto)', returns)],
  ['the same with the standard errors of all 36', gridWithEveryStandardError],
  ['arima(auto), 271 months', () => fit('arima(auto)', pepper)],
  ['sarima(0,1,1)(0,1,1)[52], 780 weeks', () => fit('sarima(0,1,1)(0,1,1)', weekly)],
  ['the same with 40 gaps', () => fit('sarima(0,1,1)(0,1,1)', gappy)],
  ['arima(auto), 780 weeks with 40 gaps', () => fit('arima(auto)', gappy)],
  ['arima(auto), 8,000 days', () => fit('arima(auto)', daily)],
]) {
  const times = Array.from({ length: 5 }, () => {
    const start = process.cpuUsage();
    job();
    return process.cpuUsage(start).user / 1000;
  });
  console.log(name.padEnd(46), `${Math.min(...times).toFixed(0)} ms`.padStart(9));
}
