// Warm fits on one core, with their standard errors.
import { arimaProblem } from '@main/families/arima/engine/problem';
import { searchMean } from '@main/families/arima/engine/search';
import { maximiseLikelihood } from '@main/engine/estimation/maximum-likelihood';
import { prepareMean } from '@main/engine/mean/prepare';
import { familyNamed } from '@main/families/registry';
import { ParticleFilter } from '@main/families/sv/engine/particle/filter';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { simulate, withGaps } from '../../families/arima/support';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';
import { volatilityOf } from '../../support/sv';
import { gretlArmaGrid } from './gretl';
import { repeated, unitTable, verdict, warmTime } from './measure';

const SAME_LIKELIHOOD = 1e-3;
const returns = sampleOf(readColumn('dem2gbp.csv'));
const pepper = readColumn('pepper.csv', 'black').map(Math.log);

function fitTime(text, sample) {
  const spec = parseModel(text);
  return warmTime(() => {
    const { status } = familyNamed(familyOf(spec)).estimate(spec, sample, estimateOptions());
    if (status === 'failed') throw new Error(`${text} did not converge.`);
  });
}

/** `arma(auto)` computes standard errors for the chosen model only; gretl does so for all. */
function armaGrid() {
  const { candidates, searches } = searchMean(parseModel('arma(auto)').mean, returns, { tuning: {} });
  return searches[0].candidates.map(({ model }) => {
    const prepared = prepareMean(parseModel(model).mean, returns, 1);
    const peak = candidates.exact(prepared.design.orders);
    return maximiseLikelihood(arimaProblem(prepared, candidates.observations, {}, peak)).logLik;
  });
}

function compareLikelihoods(unit) {
  const peer = gretlArmaGrid();
  if (!peer) return;
  const gains = armaGrid().map((logLik, k) => logLik - peer.logLiks[k]);
  const count = (test) => gains.filter(test).length;
  const lower = count((gain) => gain < -SAME_LIKELIHOOD);
  console.log(
    `gretl takes ${Math.round(peer.ms / unit)} units for the 36, and fails in ${count(Number.isNaN)}. Our likelihood is ` +
      `higher in ${count((gain) => gain > SAME_LIKELIHOOD)} and lower in ${lower}: ${verdict(lower === 0)}`,
  );
}

export function fits({ unit }) {
  const row = unitTable('Warm fits', unit);
  const changes = sampleOf(pepper.subarray(1).map((value, t) => value - pepper[t]));
  const volatility = volatilityOf({ muH: -2.05, phi: 0.93 });
  const particlePass = () => new ParticleFilter(volatility, returns.values.subarray(0, 1900), 1000, 1).logLik();
  row('GARCH(1,1), dem2gbp', fitTime('garch(1,1)', returns));
  row('AR(1)-EGARCH(1,1)-t, dem2gbp', fitTime('ar(1)+egarch(1,1)+t', returns));
  row('The 36 ARMA fits up to (5,5), dem2gbp', warmTime(armaGrid), 100);
  row('Exact SV, dem2gbp', fitTime('sv', returns));
  row('One particle pass, 1,000 particles by 1,900 points', warmTime(particlePass), 8);
  row('MAR(2;1,1), pepper log changes, all starts', fitTime('mar(2;1,1)', changes));
  compareLikelihoods(unit);
}

export function others({ unit }) {
  const row = unitTable('Other fits', unit);
  const airline = { ar: { 1: 1, 52: 1, 53: -1 }, ma: { 1: 0.4, 52: -0.6, 53: -0.24 } };
  const weekly = sampleOf(simulate(780, airline), { period: 52 });
  const gappy = withGaps(
    weekly,
    repeated(40, (_, k) => 7 + 19 * k),
  );
  const tradingWeek = { ar: { 1: 1.3, 2: -0.3, 5: 1, 6: -1.3, 7: 0.3 }, ma: { 5: -0.97 } };
  for (const [text, name, sample] of [
    ['arma(auto)', 'dem2gbp', returns],
    ['arima(auto)', 'pepper', sampleOf(pepper, { period: 12 })],
    ['sarima(0,1,1)(0,1,1)', '780 weeks', weekly],
    ['sarima(0,1,1)(0,1,1)', '780 weeks with 40 gaps', gappy],
    ['arima(auto)', '780 weeks with 40 gaps', gappy],
    ['arima(auto)', '8,000 days', sampleOf(simulate(8000, tradingWeek), { period: 5 })],
    ...['svl', 'svt', 'sv(qml)', 'svt(qml)', 'sv(particle)'].map((text) => [text, 'dem2gbp', returns]),
  ]) {
    row(`${text}, ${name}`, fitTime(text, sample));
  }
}
