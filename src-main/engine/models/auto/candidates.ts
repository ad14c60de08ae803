// The candidates disagree on purpose, about what a sample of prices cannot settle: whether shocks last or the price
// returns to a trend, whether the season is fixed or drifts, and whether volatility changes.

import { parseModel } from '@shared/model/parse';
import type { ModelSpec } from '@shared/model/spec';
import { present } from '../../math/statistics';
import type { Sample } from '../family';
import { chooseHarmonics } from './harmonics';

const LEAST_FOR_GARCH = 60;
/** A drifting pattern of more seasons than this is estimated too noisily, and too slowly, to help. */
const LONGEST_DIFFERENCED_PERIOD = 24;

/** The second list serves if no model of the first can be fitted. */
export function candidateLists(sample: Sample): ModelSpec[][] {
  const harmonics = chooseHarmonics(sample);
  const season = harmonics > 0 ? `+season(${harmonics})` : '';
  const long = present(sample.values).length >= LEAST_FOR_GARCH;
  const changing = long ? '+garch(1,1)+t' : '';
  const drifting = harmonics > 0 && sample.period <= LONGEST_DIFFERENCED_PERIOD;
  const candidates = [
    `arima(2,1,0)+noconst${season}${changing}`,
    `arima(0,1,1)+noconst${season}${changing}`,
    `ar(2)+trend${season}${changing}`,
    `arma(1,1)+trend${season}`,
    ...(drifting ? ['sarima(2,0,0)(0,1,1)', 'sarima(0,1,1)(0,1,1)'] : [`arima(auto,auto,auto)${season}`]),
    ...(long ? [] : ['naive']),
  ];
  return [candidates, ['naive']].map((list) => list.map(parseModel));
}
