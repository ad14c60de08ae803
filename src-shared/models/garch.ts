import { LIMITS } from '../limits';
import type { FamilyDefinition } from '../model/definition';
import type { Field } from '../model/fields';
import { composed, ERROR_LAWS, hasSymmetricShocks, USUAL_MEAN, type Composed, type MeanSpec } from '../model/parts';
import { groups, isAuto, list, order, type KnownTerm } from '../model/rule';
import { quoteColumn } from '../model/terms';

export const GARCH_MODELS = ['arch', 'garch', 'gjr', 'egarch', 'igarch', 'aparch', 'figarch'] as const;
export type GarchModel = (typeof GARCH_MODELS)[number];

export interface GarchSpec {
  family: 'garch';
  model: GarchModel;
  /** `q` lagged shocks and `p` lagged variances. */
  orders: { q: number; p: number } | 'auto';
  regressors: string[];
}

type Model = Composed<GarchSpec>;

const TEXTS: Record<GarchModel, { label: string; help: string }> = {
  arch: { label: 'ARCH', help: 'Recent squared shocks set the variance.' },
  garch: { label: 'GARCH', help: 'Past shocks and past variance set the variance. The usual first choice.' },
  gjr: { label: 'GJR (TGARCH)', help: 'Falls and rises may move the variance differently.' },
  egarch: { label: 'EGARCH', help: 'Asymmetric, and in logs, so its coefficients need no constraints.' },
  igarch: { label: 'IGARCH', help: 'A shock to the variance never dies out.' },
  aparch: { label: 'APARCH', help: 'Asymmetric, with the power of the shocks estimated too.' },
  figarch: {
    label: 'FIGARCH',
    help: 'Long memory: a shock to the variance fades very slowly. It needs a long series.',
  },
};
const ASYMMETRIC: GarchModel[] = ['gjr', 'egarch', 'aparch'];

const leastP = (model: GarchModel): number => (model === 'igarch' ? 1 : 0);
const leastQ = (model: GarchModel): number => (model === 'figarch' ? 0 : 1);
const mostLags = (model: GarchModel): number => (model === 'figarch' ? 1 : LIMITS.varianceOrder);

/** What FIGARCH's order of integration is called. In a mean with long memory, `d` is taken. */
export const memoryName = ({ fractional }: Partial<MeanSpec>): string => (fractional ? 'd_variance' : 'd');

function readOrders(term: KnownTerm, model: GarchModel): GarchSpec['orders'] {
  const [text] = groups(term, 1);
  if (isAuto(text)) return 'auto';
  const [q, p = '0'] = list(term, text, model === 'arch' ? 1 : 2);
  return { q: order(term, q, leastQ(model), mostLags(model)), p: order(term, p, leastP(model), mostLags(model)) };
}

/** The orders of another equation of the family, as far as this one can take them. */
function keptOrders(model: GarchModel, previous?: GarchSpec): GarchSpec['orders'] {
  if (previous?.orders === 'auto') return 'auto';
  const q = previous?.orders.q ?? 1;
  const p = previous && previous.model !== 'arch' ? previous.orders.p : 1;
  const within = (value: number, least: number): number => Math.min(mostLags(model), Math.max(least, value));
  return { q: within(q, leastQ(model)), p: model === 'arch' ? 0 : within(p, leastP(model)) };
}

function fields(spec: Model): Field<Model>[][] {
  const { model, orders, regressors } = spec.variance;
  const set = (changes: Partial<GarchSpec>): Model => composed(spec, { ...spec.variance, ...changes });
  const given = orders === 'auto' ? { q: 1, p: model === 'arch' ? 0 : 1 } : orders;
  const shocks: Field<Model> = {
    kind: 'order',
    label: 'ARCH order, q',
    help: 'Past shocks.',
    min: leastQ(model),
    max: mostLags(model),
    searchable: true,
    value: orders === 'auto' ? orders : given.q,
    set: (q) => set({ orders: q === 'auto' ? q : { ...given, q } }),
  };
  const variances: Field<Model> = {
    kind: 'order',
    label: 'GARCH order, p',
    help: 'Past variances.',
    min: leastP(model),
    max: mostLags(model),
    value: given.p,
    set: (p) => set({ orders: { ...given, p: Number(p) } }),
  };
  const inMean: Field<Model> = {
    kind: 'check',
    label: 'Volatility in the mean',
    help: 'The expected change rises or falls with the standard deviation.',
    value: spec.mean.inMean,
    set: (on) => ({ ...spec, mean: { ...spec.mean, inMean: on } }),
  };
  const columns: Field<Model> = {
    kind: 'columns',
    label: 'Regressors in the variance',
    help: 'Such as arrivals, if thin markets are more volatile.',
    value: regressors,
    set: (chosen) => set({ regressors: chosen }),
  };
  return [model === 'arch' || orders === 'auto' ? [shocks] : [shocks, variances], [inMean], [columns]];
}

export const garch: FamilyDefinition<Model> = {
  title: 'GARCH',
  help: 'The mean and the variance are estimated together. Start with orders (1,1); choose t errors if the changes have heavy tails.',
  manualPage: 'garch',
  card: { text: 'Volatility that follows from past shocks.', model: 'arima(1,1,0)+garch(1,1)', answers: 'volatility' },
  terms: {
    garch: 'garch(1,1)',
    arch: 'arch(1)',
    gjr: 'gjr(1,1)',
    tgarch: 'gjr(1,1)',
    egarch: 'egarch(1,1)',
    igarch: 'igarch(1,1)',
    aparch: 'aparch(1,1)',
    figarch: 'figarch(1,1)',
  },
  regressorTerms: { vx: 'vx(arrivals)' },
  meanParts: [...USUAL_MEAN, 'in-mean term', 'long memory'],
  read(term, draft) {
    const model = term.name === 'tgarch' ? 'gjr' : (term.name as GarchModel);
    const regressors = draft.columns.vx ?? [];
    return composed(draft, { family: 'garch', model, orders: readOrders(term, model), regressors });
  },
  format({ variance: { model, orders, regressors } }) {
    const text = orders === 'auto' ? orders : model === 'arch' ? orders.q : `${orders.q},${orders.p}`;
    return [`${model}(${text})`, ...regressors.map((column) => `vx(${quoteColumn(column)})`)];
  },
  errorLaws: () => ERROR_LAWS,
  isSearched: ({ variance }) => variance.orders === 'auto',
  regressors: ({ variance }) => variance.regressors,
  traits(spec) {
    const asymmetric = ASYMMETRIC.includes(spec.variance.model);
    return {
      symmetric: !asymmetric && hasSymmetricShocks(spec),
      residualsFollowLaw: true,
      varianceAdvice: 'try a higher order or another variance model',
      ...(asymmetric && { asymmetryAdvice: 'try another asymmetric model' }),
    };
  },
  variances: GARCH_MODELS.map((model) => ({
    name: model,
    ...TEXTS[model],
    choose: (shared, previous) =>
      composed(shared, {
        family: 'garch',
        model,
        orders: keptOrders(model, previous?.variance),
        regressors: previous?.variance.regressors ?? [],
      }),
  })),
  fields,
  settings: () => ['criterion', 'starts', 'fixed'],
};
