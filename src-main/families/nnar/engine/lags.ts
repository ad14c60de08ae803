// The inputs and size of the network. As in R's nnetar, the lags are those of the best linear autoregression.

import type { Network } from '@shared/models/nnar';
import type { OrderSearch } from '../../../engine/family';
import { lagsUpTo } from '../../../engine/math/polynomial';
import { leastSquares, type Regression } from '../../../engine/math/regression';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { informationCriterion } from '../../../engine/math/statistics';
import { observationsNeeded } from '../../../engine/mean/prepare';
import { nnarNote } from '../notes';
import { weightCount } from './network';

export interface Orders {
  p: number;
  seasonal: number;
}

const MOST_SEARCHED_LAGS = 12;
const LEAST_ROWS = 20;
/** A search may not lose more than this share of the rows to its longest lags. */
const MOST_LOST = 1 / 3;


export function lagsOf({ p, seasonal }: Orders, period: number): number[] {
  return [...new Set([...lagsUpTo(p), ...lagsUpTo(seasonal).map((cycles) => cycles * period)])];
}

export function lagsInWords(lags: number[]): string {
  const run = lags.filter((lag, i) => lag === i + 1).length;
  return [run === 1 ? '1' : `1–${run}`, ...lags.slice(run)].join(', ');
}

/** The indices whose value and lags are all present. */
export function completeRows(series: Float64Array, lags: number[]): number[] {
  return [...series.keys()].filter((t) => [0, ...lags].every((lag) => Number.isFinite(series[t - lag])));
}

export function rowsNeeded(inputs: number, size: number): number {
  return Math.max(LEAST_ROWS, observationsNeeded(inputs + 1), weightCount(inputs, size) + 2);
}

/** The intercept comes first. */
export function linearFit(series: Float64Array, lags: number[], rows: number[]): Regression {
  const [targets, ...columns] = [0, ...lags].map((lag) => Float64Array.from(rows, (t) => series[t - lag]));
  return leastSquares(targets, [targets.map(() => 1), ...columns]);
}

/** At least 2, since one unit can only rise or fall, but with two rows for each weight where that is possible. */
export function usualSize(inputs: number, rows: number): number {
  let size = Math.max(2, Math.round((inputs + 1) / 2));
  while (size > 1 && 2 * weightCount(inputs, size) > rows) size--;
  return size;
}

export const smallestOrders = ({ p, seasonal }: Network): Orders => ({
  p: p === 'auto' ? 1 : p,
  seasonal: seasonal === 'auto' ? 0 : seasonal,
});

/** The seasonal lag is offered first, and then as many ordinary lags as leave enough rows. */
function largestOrders(asked: Network, series: Float64Array, period: number): Orders {
  let largest = smallestOrders(asked);
  const available = completeRows(series, lagsOf(largest, period)).length;
  const fits = (orders: Orders): boolean => {
    const lags = lagsOf(orders, period);
    const needed = rowsNeeded(lags.length, asked.size === 'auto' ? 2 : asked.size);
    return completeRows(series, lags).length >= Math.max(needed, (1 - MOST_LOST) * available);
  };
  if (asked.seasonal === 'auto' && period > largest.p && fits({ ...largest, seasonal: 1 })) largest.seasonal = 1;
  while (asked.p === 'auto' && largest.p < MOST_SEARCHED_LAGS && fits({ ...largest, p: largest.p + 1 })) {
    largest = { ...largest, p: largest.p + 1 };
  }
  return largest;
}

export function searchLags(
  asked: Network,
  series: Float64Array,
  period: number,
  criterion: OrderSearch['criterion'],
): { orders: Orders; search: OrderSearch } {
  const [smallest, largest] = [smallestOrders(asked), largestOrders(asked, series, period)];
  const rows = completeRows(series, lagsOf(largest, period));
  const candidates = [...new Set([smallest.seasonal, largest.seasonal])]
    .flatMap((seasonal) =>
      lagsUpTo(largest.p)
        .slice(smallest.p - 1)
        .map((p) => ({ p, seasonal })),
    )
    .filter(({ p, seasonal }) => seasonal === smallest.seasonal || p < period)
    .map((orders) => {
      const lags = lagsOf(orders, period);
      const variance = linearFit(series, lags, rows).sumOfSquares / rows.length;
      const logLik = (-rows.length / 2) * (LOG_TWO_PI + Math.log(variance) + 1);
      const score = (name = criterion): number => informationCriterion(name, logLik, lags.length + 2, rows.length);
      return { orders, lags, logLik, score };
    });
  const best = candidates.reduce((a, b) => (b.score() < a.score() ? b : a));
  return {
    orders: best.orders,
    search: {
      title: 'Lags of the network',
      criterion,
      nObs: rows.length,
      candidates: candidates.map(({ orders, lags, logLik, score }) => ({
        model: `${lags.length === 1 ? 'lag' : 'lags'} ${lagsInWords(lags)}`,
        logLik,
        aic: score('aic'),
        bic: score('bic'),
        status: 'converged',
        chosen: orders === best.orders,
      })),
      notes: [nnarNote('nnar-linear-search')],
    },
  };
}
