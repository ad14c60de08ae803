// The candidates disagree on purpose, about what a sample of prices cannot settle: whether shocks last or the price
// returns to a trend, whether the season is fixed, drifts or is chance, and whether volatility changes.

import { parseModel } from '@shared/model/parse';
import type { ModelSpec } from '@shared/model/spec';
import { present } from '../../../engine/math/statistics';
import type { Sample } from '../../../engine/family';
import { chooseHarmonics } from './harmonics';

/** In fewer observations any wandering price looks like a return to a trend. */
const LEAST_FOR_TREND = 36;
const LEAST_FOR_GARCH = 60;
/** A drifting pattern of more seasons than this is estimated too noisily, and too slowly, to help. */
const LONGEST_DRIFTING_PERIOD = 24;

/** Serves if no candidate can be fitted. */
export const LAST_RESORT: ModelSpec[] = [{ kind: 'naive' }];

/** The members that differ with the kind of season. `season` and `changing` are terms to append, or empty. */
function alternatives(season: string, changing: string, period: number): string[] {
  const reverting = `ar(2)+trend${season}${changing}`;
  // The search of the orders covers stationary and cyclic series.
  if (season === '') return [reverting, 'arima(auto,auto,auto)', 'naive'];
  if (period > LONGEST_DRIFTING_PERIOD) return [reverting, `arima(0,1,1)${season}`, 'naive'];
  return [
    'sarima(2,0,0)(0,1,1)',
    'sarima(2,1,0)(1,0,1)+noconst',
    // A few cycles overstate a season. These two leave it out, so the pool shrinks it, and a weak one most.
    `arima(2,1,0)+noconst${changing}`,
    `ar(2)+trend${changing}`,
  ];
}

export function candidatesFor(sample: Sample): ModelSpec[] {
  const harmonics = chooseHarmonics(sample);
  const season = harmonics > 0 ? `+season(${harmonics})` : '';
  const { length } = present(sample.values);
  if (length < LEAST_FOR_TREND) {
    return ['naive', `arima(0,1,1)+noconst${season}`, `diff(1)${season}`, `ar(1)${season}`].map(parseModel);
  }
  const changing = length >= LEAST_FOR_GARCH ? '+garch(1,1)+t' : '';
  const candidates = [
    `arima(2,1,0)+noconst${season}${changing}`,
    `arima(0,1,1)+noconst${season}${changing}`,
    `arma(1,1)+trend${season}`,
    ...alternatives(season, changing, sample.period),
  ];
  return candidates.map(parseModel);
}
