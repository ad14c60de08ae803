// r(k) = corr(a(t − k), b(t)), where a and b are a regressor and the series after one filter, the autoregression that
// makes the regressor white noise (Box and Jenkins 1976). Unfiltered, two series that share a trend or a season
// correlate at every lag.

import { formatRegressor, sameName } from '@shared/model/regressor';
import { isNote, type Note } from '@shared/notes';
import type { Series } from '@shared/series';
import type { DescribeSettings } from '@shared/settings';
import { toSample } from '../evaluation/sample';
import { normalQuantile } from '../math/special';
import { regressorValues, termOf } from '../regressors/values';
import { applyPolynomial } from '../series/difference';
import { chooseCautiousDifferencing } from './choose';
import { constantTerm, lagsByBic, lagTerms, regressOnLags } from './lag-regression';
import { seasonObstacle, seasonsOf, withoutSeasonalMeans } from './seasons';
import { countPresent, standardise } from './standardise';
import { REASONS, SIGNIFICANCE, tooFew } from './test-result';
import { differenced } from './transform';

const LEAST_PAIRS = 20;
const MOST_LAGS = 12;
const MOST_FILTER_LAGS = 13;

export interface CrossCorrelation {
  /** As the model text would name it: the log of the column, where the series is logged and the column is positive. */
  regressor: string;
  /** What was done to both before they were correlated. */
  filter: { differences: number; seasonalMeans: boolean; arOrder: number };
  /** At a positive lag the regressor comes first. Empty where `reason` is given. */
  lags: number[];
  correlations: number[];
  /** The half-width within which 95% of the correlations of unrelated series lie. */
  bands: number[];
  /** The lags that stand out even allowing for how many were looked at, the strongest first. */
  clear: number[];
  /** The term at the strongest of those lags that can forecast; null if there is none. */
  suggestion: { lag: number; term: string } | null;
  reason?: Note;
}

/** Both are standardised. With gaps it is the mean product of the pairs, shrunk as for a complete series. */
function correlationAt(a: Float64Array, b: Float64Array, lag: number): { r: number; pairs: number } {
  const products = b.map((value, t) => value * a[t - lag]).filter((product) => !Number.isNaN(product));
  const pairs = products.length;
  return { r: products.reduce((total, product) => total + product, 0) / (pairs + Math.abs(lag)), pairs };
}

/** To mean 0 and mean square 1. */
function toUnitSize(values: Float64Array): Float64Array | null {
  const z = standardise(values);
  const size = z && Math.sqrt(z.reduce((total, value) => total + (value * value || 0), 0) / countPresent(z));
  return z && size ? z.map((value) => value / size) : null;
}

export function crossCorrelation(series: Series, against: string, settings: DescribeSettings): CrossCorrelation {
  const sample = toSample(series, settings);
  const asked = termOf(against, sample);
  const isPositive = !regressorValues(against, sample).some((value) => value <= 0);
  const isPlain = typeof asked.source === 'string' && sameName(asked.source, against);
  const term = isPlain && settings.log && isPositive ? { ...asked, logs: 1 } : asked;
  const regressor = formatRegressor(term);
  const own = regressorValues(regressor, sample);
  const levels = [sample.values.map((_, t) => own[t] ?? NaN), sample.values];

  const seasonalMeans = levels.every((values) => !seasonObstacle(values, sample.period));
  const differences = Math.max(settings.diff, ...levels.map((values) => chooseCautiousDifferencing(values).d));
  const seasons = seasonsOf(series, sample.period);
  const [x, y] = levels
    .map((values) => differenced(values, differences))
    .map((values) => standardise(values))
    .map((values) => (values && seasonalMeans ? withoutSeasonalMeans(values, seasons) : values));
  const blank = (reason: Note): CrossCorrelation => ({
    regressor,
    filter: { differences, seasonalMeans, arOrder: 0 },
    lags: [],
    correlations: [],
    bands: [],
    clear: [],
    suggestion: null,
    reason,
  });
  const shared = countPresent(levels[0].map((value, t) => value + levels[1][t]));
  if (shared < LEAST_PAIRS) return blank(tooFew(LEAST_PAIRS, 'values', shared));
  if (!x || !y) return blank(REASONS.constant);
  if (![x, y].every((values) => values.some((value) => Math.abs(value) > 1e-9))) return blank(REASONS.exact);

  const constant = constantTerm(x.length);
  const arOrder = lagsByBic(x, [constant], Math.min(MOST_FILTER_LAGS, Math.floor(shared / 10)));
  const fit = regressOnLags(x, [constant, ...lagTerms(x, arOrder)]);
  if (isNote(fit)) return blank(fit);
  const filter = fit.coefficients.map((value, k) => (k === 0 ? 1 : -value));
  const [a, b] = [x, y].map((values) => toUnitSize(applyPolynomial(filter, values)));
  if (!a || !b) return blank(REASONS.exact);

  const most = Math.min(MOST_LAGS, Math.floor(shared / 5));
  const lags = Array.from({ length: 2 * most + 1 }, (_, at) => at - most);
  const found = lags.map((lag) => ({ lag, ...correlationAt(a, b, lag) }));
  const band = (pairs: number, tests: number): number =>
    normalQuantile(1 - SIGNIFICANCE / (2 * tests)) / Math.sqrt(pairs);
  const clear = found
    .filter(({ r, pairs }) => Math.abs(r) > band(pairs, most))
    .sort((first, second) => Math.abs(second.r) - Math.abs(first.r))
    .map(({ lag }) => lag);
  const lag = clear.find((each) => each > 0);
  return {
    regressor,
    filter: { differences, seasonalMeans, arOrder },
    lags,
    correlations: found.map(({ r, pairs }) => (pairs > 0 ? r : NaN)),
    bands: found.map(({ pairs }) => (pairs > 0 ? band(pairs, 1) : NaN)),
    clear,
    suggestion: lag === undefined ? null : { lag, term: formatRegressor({ ...term, lag: term.lag + lag }) },
  };
}
