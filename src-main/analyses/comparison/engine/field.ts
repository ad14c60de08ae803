// The standard field of a comparison: the usual benchmarks, models of the mean and of volatility, and auto.

import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import type { Note } from '@shared/notes';
import { chooseCautiousDifferencing } from '../../../engine/diagnostics/choose';
import { present } from '../../../engine/math/statistics';
import { chooseHarmonics, hasEnoughCycles } from './harmonics';
import type { Sample } from '../../../engine/family';
import { comparisonNote } from '../notes';

const LEAST_FOR_AUTOREGRESSION = 15;
const LEAST_FOR_TREND = 30;
const LEAST_FOR_VOLATILITY = 40;
const LEAST_FOR_RICH_MODELS = 80;
const MOST_HARMONICS = 3;
/** The share of its dates that a gappy series has, at most. */
const GAPPY = 0.9;

export function standardField(sample: Sample, mayBeSeasonal: boolean): { value: string[]; reasons: Note[] } {
  const n = present(sample.values).length;
  const seasonal = mayBeSeasonal && hasEnoughCycles(sample);
  const differencing = chooseCautiousDifferencing(sample.values);
  const { d, reduced } = differencing;
  const seasonalSearch = reduced ? `sarima(auto,${d},auto)(auto)` : 'arima(auto)';
  const harmonicCount = seasonal ? Math.min(MOST_HARMONICS, chooseHarmonics(sample)) : 0;
  const harmonics = harmonicCount > 0 ? `+season(${harmonicCount})` : '';
  // Undifferenced prices need a second lag for the momentum that one lag of their changes would carry.
  const p = d === 0 ? 2 : 1;
  const mean = `arima(${p},${d},0)${harmonics}`;
  const reverting = `ar(2)+trend${harmonics}`;
  const mixtureMean = `diff(${d})${harmonics}`;
  const candidates: [model: string, included: boolean][] = [
    ['auto', true],
    [seasonal ? seasonalSearch : `arima(auto,${d},auto)`, true],
    [`${mean}+sv`, n >= LEAST_FOR_VOLATILITY],
    [`${mixtureMean}+mar-arch(2;${p},${p};1,1)`, n >= LEAST_FOR_RICH_MODELS],
    [`${mean}+svt(qml)`, n >= LEAST_FOR_RICH_MODELS],
    [`${mixtureMean}+mar(2;${p},${p})`, n >= LEAST_FOR_VOLATILITY],
    [`diff(${d})+gmtd(2)`, n >= LEAST_FOR_RICH_MODELS],
    [`${mean}+egarch(1,1)+t`, n >= LEAST_FOR_RICH_MODELS],
    [`${mean}+gjr(1,1)+t`, n >= LEAST_FOR_RICH_MODELS],
    [`${mean}+garch(1,1)+t`, n >= LEAST_FOR_VOLATILITY],
    // A stationarity test often mistakes a slow return to a trend for a random walk, and at later steps that decides.
    [`${reverting}+garch(1,1)+t`, n >= LEAST_FOR_VOLATILITY],
    [`${reverting}+sv`, n >= LEAST_FOR_VOLATILITY],
    [reverting, n >= LEAST_FOR_TREND],
    // Where many months are missing, its limits score best of any single model.
    [
      `structural(level${seasonal ? ',season' : ''},cycle)`,
      n >= LEAST_FOR_VOLATILITY && n <= GAPPY * sample.values.length,
    ],
    ['ets(auto)', n >= LEAST_FOR_AUTOREGRESSION],
    ['theta', n >= LEAST_FOR_AUTOREGRESSION],
    [`${mean}+garch(1,1)`, n >= LEAST_FOR_VOLATILITY],
    [mean, n >= LEAST_FOR_AUTOREGRESSION],
    ['snaive', seasonal],
    ['naive', true],
  ];
  const reasons = [...differencing.reasons];
  if (seasonal) reasons.push(comparisonNote('plan-season', { harmonics: harmonicCount }));
  if (n < LEAST_FOR_RICH_MODELS) {
    reasons.push(comparisonNote('plan-short-series', { count: n, volatility: n >= LEAST_FOR_VOLATILITY }));
  }
  return {
    value: candidates.filter(([, included]) => included).map(([text]) => formatModel(parseModel(text))),
    reasons,
  };
}
