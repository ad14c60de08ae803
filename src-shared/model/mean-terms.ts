import { LIMITS } from '../limits';
import type { MeanPart } from './parts';
import {
  type Draft,
  flagRule,
  groups,
  isAuto,
  type KnownTerm,
  list,
  order,
  regressorRule,
  type TermRule,
} from './rule';

const MEAN_LIMITS = { p: LIMITS.armaOrder, d: LIMITS.differences, q: LIMITS.armaOrder, harmonics: LIMITS.harmonics };

function readMeanOrders(term: KnownTerm, text: string, names: (keyof typeof MEAN_LIMITS)[], draft: Draft): void {
  const items = isAuto(text) ? names.map(() => text) : list(term, text, names.length);
  names.forEach((name, index) => {
    if (isAuto(items[index])) {
      draft.mean.search.push(name);
      return;
    }
    // Differences add up, so diff(1) may stand before a model that differences again.
    draft.mean[name] += order(term, items[index], 0, MEAN_LIMITS[name] - draft.mean[name]);
    draft.differencingGiven ||= name === 'd';
  });
}

function meanRule(example: string, part: MeanPart, names: (keyof typeof MEAN_LIMITS)[]): TermRule {
  return { example, part, read: (term, draft) => readMeanOrders(term, groups(term, 1)[0], names, draft) };
}

function readArima(term: KnownTerm, draft: Draft): void {
  const seasonal = term.name === 'sarima' && !(term.groups.length === 1 && isAuto(term.groups[0]));
  const [ordinary, seasonalText] = groups(term, seasonal ? 2 : 1);
  readMeanOrders(term, ordinary, ['p', 'd', 'q'], draft);
  const period = term.period === null ? null : order(term, term.period, 2, LIMITS.period);
  if (isAuto(seasonal ? seasonalText : ordinary)) {
    draft.mean.search.push('seasonal');
    if (period !== null) draft.mean.seasonal = { p: 0, d: 0, q: 0, period };
  } else if (seasonal) {
    const [p, d, q] = list(term, seasonalText, 3);
    draft.mean.seasonal = {
      p: order(term, p, 0, LIMITS.seasonalOrder),
      d: order(term, d, 0, LIMITS.seasonalDifferences),
      q: order(term, q, 0, LIMITS.seasonalOrder),
      period,
    };
  }
}

export const MEAN_TERMS: Record<string, TermRule> = {
  ar: meanRule('ar(1)', 'ARMA orders', ['p']),
  ma: meanRule('ma(1)', 'ARMA orders', ['q']),
  arma: meanRule('arma(1,1)', 'ARMA orders', ['p', 'q']),
  arima: { example: 'arima(1,1,0)', part: 'ARMA orders', read: readArima },
  sarima: { example: 'sarima(0,1,1)(0,1,1)[12]', part: 'ARMA orders', read: readArima },
  arfima: {
    example: 'arfima(1,0)',
    part: 'ARMA orders',
    needs: 'long memory',
    read(term, draft) {
      readMeanOrders(term, groups(term, 1)[0], ['p', 'q'], draft);
      draft.mean.fractional = true;
    },
  },
  diff: meanRule('diff(1)', 'differencing', ['d']),
  season: meanRule('season(2)', 'seasonal harmonics', ['harmonics']),
  trend: flagRule('trend', 'trend', (draft) => (draft.mean.trend = true)),
  inmean: flagRule('inmean', 'in-mean term', (draft) => (draft.mean.inMean = true)),
  const: flagRule('const', 'constant', () => undefined),
  noconst: flagRule('noconst', 'constant', (draft) => (draft.mean.noConstant = true)),
  x: regressorRule('x(rainfall)', (draft) => draft.mean.regressors),
  step: regressorRule(
    'step(2019-09)',
    (draft) => draft.mean.regressors,
    (date) => `step(${date})`,
  ),
  pulse: regressorRule(
    'pulse(2019-12)',
    (draft) => draft.mean.regressors,
    (date) => `pulse(${date})`,
  ),
};
