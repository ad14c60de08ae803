// Chooses the orders that a model text leaves open: differencing by tests, then harmonics, then ARMA orders, each by an
// information criterion on one sample. Seasonal orders are searched stepwise (Hyndman and Khandakar 2008).

import { formatModel } from '@shared/model/format';
import { hasConstant, type MeanSpec } from '@shared/model/spec';
import { stage } from '@shared/progress';
import type { EstimateOptions, OrderSearch, Sample } from '../family';
import { seasonalPeriod } from '../mean/design';
import { refuseRegular } from '../mean/prepare';
import { MOST_ORDER, type ArmaCandidates } from './candidates';
import { resolveDifferencing } from './differencing';
import { Contest } from './contest';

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
  contest: Contest,
  base: MeanSpec,
  open: MeanSpec['search'],
  progress: SearchOptions['progress'],
): void {
  const [ps, qs] = (['p', 'q'] as const).map((name) => (open.includes(name) ? upTo(MOST_ORDER) : [base[name]]));
  const grid = ps.flatMap((p) => qs.map((q) => ({ ...base, p, q })));
  grid.forEach((mean, index) => {
    progress?.((index / grid.length) ** 2, 'Searching ARMA orders');
    contest.enter(mean);
  });
}

function searchStepwise(
  contest: Contest,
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
  const enter = (orders: number[]): void => {
    progress?.(contest.size / MOST_STEPWISE_MODELS, 'Searching seasonal ARMA orders');
    contest.enter(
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
    [1, 1, 1, 1],
    [2, 2, 1, 1],
  ].forEach(enter);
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
  for (let centre: MeanSpec | undefined; centre !== contest.winner && contest.size < MOST_STEPWISE_MODELS;) {
    const { p, q, seasonal } = (centre = contest.winner);
    // The first move that improves is taken.
    moves.some((move) => {
      enter([p, q, seasonal?.p ?? 0, seasonal?.q ?? 0].map((order, k) => order + move[k]));
      return contest.winner !== centre;
    });
  }
}

/** Harmonics are chosen under the given ARMA orders, or under a short autoregression where those are open too. */
function searchHarmonics(contest: Contest, base: MeanSpec, open: MeanSpec['search'], sample: Sample): void {
  const period = base.seasonal?.period ?? sample.period;
  const most = base.seasonal?.d ? 0 : Math.min(period >> 1, MOST_HARMONICS);
  const pilot = { ...base, p: open.includes('p') && sample.values.length >= 30 ? 2 : base.p };
  for (const harmonics of upTo(most)) contest.enter({ ...pilot, harmonics });
}

export function searchMean(asked: MeanSpec, sample: Sample, options: SearchOptions): SearchedMean {
  const open = asked.search;
  const period = seasonalPeriod(asked, sample);
  const seasonal = asked.seasonal ?? (open.includes('seasonal') && period > 1 ? { p: 0, d: 0, q: 0 } : null);
  let mean: MeanSpec = { ...asked, seasonal: seasonal && { ...seasonal, period }, search: [] };
  if (open.length === 0) return { mean, searches: [] };
  refuseRegular(sample.values);

  // The in-mean term needs a variance model, and plays no part here.
  const differencing = resolveDifferencing({ ...mean, inMean: false }, open, sample);
  mean = differencing.mean;
  const automatic = open.includes('seasonal');
  const criterion = options.tuning.criterion ?? (automatic ? 'aicc' : 'aic');
  const searches: OrderSearch[] = [];
  let candidates: ArmaCandidates | undefined;

  if (open.includes('harmonics')) {
    const contest = new Contest(sample, criterion, automatic);
    searchHarmonics(contest, mean, open, sample);
    mean = { ...mean, harmonics: contest.winner.harmonics };
    searches.push(contest.summary('Seasonal harmonics'));
  }
  if (automatic || open.includes('p') || open.includes('q')) {
    const contest = new Contest(sample, criterion, automatic);
    const progress = stage(options.progress, 0, 0.95);
    if (automatic && mean.seasonal) searchStepwise(contest, mean, open, sample, progress);
    else searchGrid(contest, mean, open, progress);
    const drifts = hasConstant(mean) && mean.d + (mean.seasonal?.d ?? 0) === 1 && !mean.trend;
    if (automatic && open.includes('d') && drifts && !Object.hasOwn(options.fixed ?? {}, 'mu')) {
      contest.enter({ ...contest.winner, noConstant: true }, contest.winner);
    }
    mean = contest.winner;
    candidates = contest.candidatesOf(mean);
    searches.push(contest.summary('ARMA orders'));
  }
  if (searches.length > 0) searches[0].notes.unshift(...differencing.reasons);
  else searches.push(differencingSummary(mean, sample, criterion, differencing.reasons));
  return { mean: { ...mean, inMean: asked.inMean }, searches, candidates };
}

function differencingSummary(
  mean: MeanSpec,
  sample: Sample,
  criterion: OrderSearch['criterion'],
  notes: string[],
): OrderSearch {
  const title = `Differencing: ${formatModel({ kind: 'composed', mean, variance: { family: 'arima' }, errors: 'normal' })}`;
  return { title, criterion, nObs: sample.values.length, candidates: [], notes };
}
