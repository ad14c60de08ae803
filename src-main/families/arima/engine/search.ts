// Chooses the orders that a model text leaves open: differencing by tests, then harmonics, then ARMA orders, each by an
// information criterion on one sample. Seasonal orders are searched stepwise (Hyndman and Khandakar 2008).

import { hasConstant, type MeanSpec } from '@shared/model/spec';
import { stage } from '@shared/progress';
import type { EstimateOptions, OrderSearch, Sample } from '../../../engine/family';
import { seasonalPeriod } from '../../../engine/mean/design';
import { refuseRegular } from '../../../engine/mean/prepare';
import { arimaNote } from '../notes';
import { MOST_ORDER, type ArmaCandidates } from './candidates';
import { resolveDifferencing } from './differencing';
import { MeanRanking, textOf } from './ranking';

export type SearchOptions = Pick<EstimateOptions, 'tuning' | 'progress'> & Partial<Pick<EstimateOptions, 'fixed'>>;

export interface SearchedMean {
  mean: MeanSpec;
  searches: OrderSearch[];
  /** The fits of the chosen regression, where ARMA orders were searched. */
  candidates?: ArmaCandidates;
}

const MOST_HARMONICS = 12;
const MOST_STEPWISE_MODELS = 60;
/** Beyond this period, a second seasonal lag costs much and is seldom estimable. */
const LONG_PERIOD = 24;

const upTo = (most: number): number[] => Array.from({ length: most + 1 }, (_, i) => i);

function withOrders(mean: MeanSpec, [p, q, seasonalP, seasonalQ]: number[]): MeanSpec {
  const { seasonal } = mean;
  const unused = seasonalP + seasonalQ === 0 && seasonal?.d === 0;
  return { ...mean, p, q, seasonal: seasonal && !unused ? { ...seasonal, p: seasonalP, q: seasonalQ } : null };
}

function searchGrid(
  ranking: MeanRanking,
  base: MeanSpec,
  open: MeanSpec['search'],
  progress: SearchOptions['progress'],
): void {
  const [ps, qs] = (['p', 'q'] as const).map((name) => (open.includes(name) ? upTo(MOST_ORDER) : [base[name]]));
  const grid = ps.flatMap((p) => qs.map((q) => ({ ...base, p, q })));
  grid.forEach((mean, index) => {
    progress?.((index / grid.length) ** 2, 'Searching ARMA orders');
    ranking.add(mean);
  });
}

function searchStepwise(
  ranking: MeanRanking,
  base: MeanSpec,
  open: MeanSpec['search'],
  sample: Sample,
  progress: SearchOptions['progress'],
): void {
  const period = base.seasonal?.period ?? 1;
  const cycles = Math.floor(sample.values.length / period) - (base.seasonal?.d ?? 0);
  const mostSeasonal = Math.max(0, Math.min(period > LONG_PERIOD ? 1 : 2, cycles - 1));
  const least = [open.includes('p') ? 0 : base.p, open.includes('q') ? 0 : base.q, 0, 0];
  const most = [
    open.includes('p') ? MOST_ORDER : base.p,
    open.includes('q') ? MOST_ORDER : base.q,
    mostSeasonal,
    mostSeasonal,
  ];
  const add = (orders: number[]): void => {
    progress?.(ranking.size / MOST_STEPWISE_MODELS, 'Searching seasonal ARMA orders');
    ranking.add(
      withOrders(
        base,
        orders.map((order, k) => Math.min(most[k], Math.max(least[k], order))),
      ),
    );
  };
  [
    [0, 0, 0, 0],
    [1, 0, 1, 0],
    [0, 1, 0, 1],
    [1, 0, 0, 0],
    [1, 0, 1, 1],
    [1, 1, 0, 0],
    [2, 1, 0, 0],
    [1, 1, 1, 1],
    [2, 2, 1, 1],
  ].forEach(add);
  const pairs = [
    [-1, -1],
    [-1, 0],
    [0, -1],
    [-1, 1],
    [1, -1],
    [1, 0],
    [0, 1],
    [1, 1],
  ];
  const moves = [...pairs.map((pair) => [0, 0, ...pair]), ...pairs.map((pair) => [...pair, 0, 0])];
  for (let centre: MeanSpec | undefined; centre !== ranking.best && ranking.size < MOST_STEPWISE_MODELS;) {
    const { p, q, seasonal } = (centre = ranking.best);
    // The first move that improves is taken.
    moves.some((move) => {
      add([p, q, seasonal?.p ?? 0, seasonal?.q ?? 0].map((order, k) => order + move[k]));
      return ranking.best !== centre;
    });
  }
}

/** Harmonics are chosen under the given ARMA orders, or under a short autoregression where those are open too. */
function searchHarmonics(ranking: MeanRanking, base: MeanSpec, open: MeanSpec['search'], sample: Sample): void {
  const period = base.seasonal?.period ?? sample.period;
  const most = base.seasonal?.d ? 0 : Math.min(period >> 1, MOST_HARMONICS);
  const pilot = { ...base, p: open.includes('p') && sample.values.length >= 30 ? 2 : base.p };
  for (const harmonics of upTo(most)) ranking.add({ ...pilot, harmonics });
}

/** A unit MA root undoes a difference, and leaves the level that the difference had removed, or its trend. */
function withoutCancelledDifference(mean: MeanSpec): MeanSpec {
  return { ...mean, d: mean.d - 1, q: mean.q - 1, trend: hasConstant(mean), noConstant: false };
}

function searchOrders(
  ranking: MeanRanking,
  base: MeanSpec,
  asked: MeanSpec,
  sample: Sample,
  options: SearchOptions,
): SearchedMean {
  const open = asked.search;
  const progress = stage(options.progress, 0, 0.95);
  if (open.includes('seasonal') && base.seasonal) searchStepwise(ranking, base, open, sample, progress);
  else searchGrid(ranking, base, open, progress);
  // The constant may be dropped or turned into a trend only where the user has said nothing about either.
  const unconstrained =
    (['d', 'q', 'seasonal'] as const).every((name) => open.includes(name)) &&
    !asked.noConstant &&
    !asked.trend &&
    Object.keys(options.fixed ?? {}).length === 0;
  if (unconstrained && base.d + (base.seasonal?.d ?? 0) === 1) {
    ranking.add({ ...ranking.best, noConstant: true }, ranking.best);
  }
  const search = ranking.summary('ARMA orders');
  if (!unconstrained || !ranking.bestCancels) {
    return { mean: ranking.best, searches: [search], candidates: ranking.candidatesOf(ranking.best) };
  }
  const mean = withoutCancelledDifference(ranking.best);
  search.notes.push(arimaNote('arima-difference-cancelled', { model: textOf(mean) }));
  return { mean, searches: [search] };
}

export function searchMean(asked: MeanSpec, sample: Sample, options: SearchOptions): SearchedMean {
  const open = asked.search;
  const automatic = open.includes('seasonal');
  const period = seasonalPeriod(asked, sample);
  const seasonal = asked.seasonal ?? (automatic && period > 1 ? { p: 0, d: 0, q: 0 } : null);
  const given: MeanSpec = { ...asked, seasonal: seasonal && { ...seasonal, period }, search: [] };
  if (open.length === 0) return { mean: given, searches: [] };
  refuseRegular(sample.values);

  // The in-mean term needs a variance model, and plays no part here.
  const { mean: differenced, reasons } = resolveDifferencing({ ...given, inMean: false }, open, sample);
  const criterion = options.tuning.criterion ?? (automatic ? 'aicc' : 'aic');
  let result: SearchedMean = { mean: differenced, searches: [] };
  if (open.includes('harmonics')) {
    const ranking = new MeanRanking(sample, criterion, automatic);
    searchHarmonics(ranking, differenced, open, sample);
    const mean = { ...differenced, harmonics: ranking.best.harmonics };
    result = { mean, searches: [ranking.summary('Seasonal harmonics')] };
  }
  if (automatic || open.includes('p') || open.includes('q')) {
    const orders = searchOrders(new MeanRanking(sample, criterion, automatic), result.mean, asked, sample, options);
    result = { ...orders, searches: [...result.searches, ...orders.searches] };
  }
  const [
    first = { title: 'Differencing', criterion, nObs: sample.values.length, candidates: [], notes: [] },
    ...later
  ] = result.searches;
  return {
    mean: { ...result.mean, inMean: asked.inMean },
    searches: [{ ...first, notes: [...reasons, ...first.notes] }, ...later],
    candidates: result.candidates,
  };
}
