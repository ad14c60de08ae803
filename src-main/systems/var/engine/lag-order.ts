// log |Σ| + penalty · coefficients / T, with every order fitted to the same dates (Lütkepohl 2005, section 4.3).

import { logDeterminant, scaled } from '../../engine/algebra';
import { completeRows } from '../../engine/design';
import type { SystemSample } from '../../system';
import { estimateVar } from './estimate';

export const LAG_CRITERIA = ['aic', 'hq', 'bic'] as const;
export type LagCriterion = (typeof LAG_CRITERIA)[number];

export interface LagSelection {
  nObs: number;
  orders: ({ lags: number } & Record<LagCriterion, number>)[];
  best: Record<LagCriterion, number>;
}

/** Orders from 1 to `most`. Null if none can be fitted. */
export function selectLags(sample: SystemSample, most: number): LagSelection | null {
  const rows = completeRows(sample, most);
  const nObs = rows.length;
  const orders: LagSelection['orders'] = [];
  for (let lags = 1; lags <= most; lags++) {
    const fit = estimateVar(sample, lags, rows);
    if (!fit) break;
    const misfit = logDeterminant(scaled(fit.regression.products, 1 / nObs));
    const criterion = (penalty: number): number =>
      misfit + (penalty * fit.regressors.length * sample.values.length) / nObs;
    orders.push({
      lags,
      aic: criterion(2),
      hq: criterion(2 * Math.log(Math.log(nObs))),
      bic: criterion(Math.log(nObs)),
    });
  }
  if (orders.length === 0) return null;
  const least = (name: LagCriterion): number => orders.reduce((a, b) => (b[name] < a[name] ? b : a)).lags;
  return { nObs, orders, best: { aic: least('aic'), hq: least('hq'), bic: least('bic') } };
}
