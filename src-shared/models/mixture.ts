import { LIMITS } from '../limits';
import type { FamilyDefinition } from '../model/definition';
import { choiceField, type Field, type OptionTexts } from '../model/fields';
import { composed, USUAL_MEAN, type Composed } from '../model/parts';
import { groups, isAuto, list, malformed, order, type KnownTerm } from '../model/rule';
import { Refusal } from '../refusal';

export interface MarSpec {
  family: 'mixture';
  model: 'mar' | 'mar-arch' | 'mar-garch';
  /** One entry for each component. The ARCH orders of `mar` are all 0; in `mar-garch`, one above 0 makes a GARCH. */
  orders: { ar: number[]; arch: number[] } | 'auto';
}

export interface GmtdSpec {
  family: 'mixture';
  model: 'gmtd';
  orders: { p: number } | 'auto';
}

type Mixture = MarSpec | GmtdSpec;
type Model = Composed<Mixture>;

const TEXTS: OptionTexts<Mixture['model']> = {
  mar: ['MAR', 'Each component is an autoregression with its own variance.'],
  'mar-arch': ['MAR-ARCH', 'Each component also has ARCH errors.'],
  'mar-garch': [
    'MAR-GARCH',
    'Each component has GARCH errors, or a constant variance if its ARCH order is 0. It needs a long series.',
  ],
  gmtd: ['GMTD', 'One full autoregression, and one component for each single lag.'],
};
const VARIANCE_ADVICE = {
  mar: 'try mar-arch',
  gmtd: 'try mar-arch',
  'mar-arch': 'try higher ARCH orders, or mar-garch',
  'mar-garch': 'try higher ARCH orders',
};
const ORDER_LISTS = { mar: ['ar'], 'mar-arch': ['ar', 'arch'], 'mar-garch': ['ar', 'arch'] } as const;

function readMixture(term: KnownTerm): Mixture {
  const model = term.name as Mixture['model'];
  const [text] = groups(term, 1);
  if (isAuto(text)) return { family: 'mixture', model, orders: 'auto' };
  if (model === 'gmtd') return { family: 'mixture', model, orders: { p: order(term, text, 1, LIMITS.components - 1) } };
  const [count, ...lists] = text.split(';');
  const usualArch = model === 'mar-garch' && lists.length === 1;
  if (!usualArch && lists.length !== ORDER_LISTS[model].length) throw malformed(term);
  const components = order(term, count, 1, LIMITS.components);
  const [ar, arch = ar.map(() => Number(usualArch))] = lists.map((orders) =>
    list(term, orders, components).map((item) => order(term, item, 0, LIMITS.componentOrder)),
  );
  return { family: 'mixture', model, orders: { ar, arch } };
}

function formatMixture(mixture: Mixture): string {
  if (mixture.orders === 'auto') return `${mixture.model}(auto)`;
  if (mixture.model === 'gmtd') return `gmtd(${mixture.orders.p})`;
  const { model, orders } = mixture;
  const usualArch = model === 'mar-garch' && orders.arch.every((order) => order === 1);
  return `${model}(${[orders.ar.length, ...ORDER_LISTS[usualArch ? 'mar' : model].map((part) => orders[part])].join(';')})`;
}

/** The number of components, or for GMTD the order. */
function sizeOf({ orders }: Mixture): number | 'auto' {
  return orders === 'auto' ? orders : 'p' in orders ? orders.p : orders.ar.length;
}

/** Keeps the orders of the components that remain. */
function resized(previous: Mixture, model: Mixture['model'], length: number | 'auto'): Mixture {
  if (length === 'auto') return { family: 'mixture', model, orders: 'auto' };
  if (model === 'gmtd') return { family: 'mixture', model, orders: { p: Math.min(length, LIMITS.components - 1) } };
  const kept = previous.model !== 'gmtd' && previous.orders !== 'auto' ? previous.orders : undefined;
  const filled = (orders: number[] = []): number[] => Array.from({ length }, (_, k) => orders[k] ?? 1);
  const arch = model === 'mar' ? Array<number>(length).fill(0) : filled(previous.model === model ? kept?.arch : []);
  return { family: 'mixture', model, orders: { ar: filled(kept?.ar), arch } };
}

function componentFields(spec: Model): Field<Model>[][] {
  const { variance } = spec;
  if (variance.model === 'gmtd' || variance.orders === 'auto') return [];
  const { orders } = variance;
  return ORDER_LISTS[variance.model].map((part) =>
    orders[part].map((value, k) => ({
      kind: 'order',
      label: `${part.toUpperCase()} order of component ${k + 1}`,
      max: LIMITS.componentOrder,
      value,
      set: (chosen) =>
        composed(spec, { ...variance, orders: { ...orders, [part]: orders[part].with(k, Number(chosen)) } }),
    })),
  );
}

function fields(spec: Model): Field<Model>[][] {
  const { variance } = spec;
  const isGmtd = variance.model === 'gmtd';
  const size: Field<Model> = {
    kind: 'order',
    label: isGmtd ? 'Order, p' : 'Components',
    help: 'A search tries two and three components, and picks by BIC.',
    min: 1,
    max: LIMITS.components - (isGmtd ? 1 : 0),
    searchable: true,
    value: sizeOf(variance),
    set: (length) => composed(spec, resized(variance, variance.model, length)),
  };
  const model = choiceField('Mixture', TEXTS, variance.model, (chosen) =>
    composed(spec, resized(variance, chosen, sizeOf(variance))),
  );
  return [[model, size], ...componentFields(spec)];
}

export const mixture: FamilyDefinition<Model> = {
  title: 'Mixture',
  help: 'Each observation comes from one of a few autoregressions, picked at random, so calm spells and bursts each get their own.',
  manualPage: 'mixtures',
  card: { text: 'Prices that lie flat and then burst.', model: 'diff(1)+mar(2;1,1)', answers: 'volatility' },
  terms: { mar: 'mar(2;1,1)', 'mar-arch': 'mar-arch(2;1,1;1,1)', 'mar-garch': 'mar-garch(2;1,1)', gmtd: 'gmtd(2)' },
  meanParts: USUAL_MEAN,
  read(term, draft) {
    const variance = readMixture(term);
    if (draft.errors === 'normal') return composed(draft, variance);
    throw new Refusal(`The components of a mixture are normal. Remove "${draft.errors}", or add a component.`);
  },
  format: ({ variance }) => [formatMixture(variance)],
  isSearched: ({ variance }) => variance.orders === 'auto',
  traits: ({ variance }) => ({
    normalResiduals: false,
    varianceAdvice: VARIANCE_ADVICE[variance.model],
  }),
  step: 'Components',
  fields,
  settings: () => ['criterion', 'starts', 'density', 'fixed'],
};
