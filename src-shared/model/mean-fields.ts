import { LIMITS } from '../limits';
import { choiceField, type Field } from './fields';
import { hasConstant, type MeanPart, type MeanSpec, type SearchedOrder, type SeasonalOrders } from './parts';

const SEASONAL_ORDERS = [
  ['p', 'Seasonal AR, P', LIMITS.seasonalOrder],
  ['d', 'Seasonal diff., D', LIMITS.seasonalDifferences],
  ['q', 'Seasonal MA, Q', LIMITS.seasonalOrder],
] as const;

type Setter<Spec> = (changes: Partial<MeanSpec>) => Spec;

function seasonalFields<Spec>(seasonal: SeasonalOrders, set: Setter<Spec>): Field<Spec>[] {
  return [
    ...SEASONAL_ORDERS.map(([name, label, max]): Field<Spec> => ({
      kind: 'order',
      label,
      max,
      value: seasonal[name],
      set: (value) => set({ seasonal: { ...seasonal, [name]: value } }),
    })),
    {
      kind: 'count',
      label: 'Period, s',
      min: 2,
      max: LIMITS.period,
      blank: 'Of the series',
      value: seasonal.period ?? undefined,
      set: (period) => set({ seasonal: { ...seasonal, period: period ?? null } }),
    },
  ];
}

/** The wizard's controls for those `parts` of a mean that its family takes. */
export function meanFields<Spec>(mean: MeanSpec, parts: readonly MeanPart[], set: Setter<Spec>): Field<Spec>[][] {
  const of = (part: MeanPart, ...fields: Field<Spec>[]): Field<Spec>[] => (parts.includes(part) ? fields : []);
  const searching = (name: SearchedOrder, on: boolean): SearchedOrder[] => [
    ...mean.search.filter((other) => other !== name),
    ...(on ? [name] : []),
  ];
  const order = (name: Exclude<SearchedOrder, 'seasonal'>, label: string, max: number, help: string): Field<Spec> => ({
    kind: 'order',
    label,
    max,
    help,
    searchable: true,
    value: mean.search.includes(name) ? 'auto' : mean[name],
    set: (value) => set({ [name]: value === 'auto' ? 0 : value, search: searching(name, value === 'auto') }),
  });
  const seasonality = mean.search.includes('seasonal') ? 'auto' : mean.seasonal ? 'given' : 'none';
  const season = choiceField(
    'Seasonal ARIMA',
    { none: ['None'], given: ['With these orders'], auto: ['Search'] },
    seasonality,
    (chosen) =>
      set({
        seasonal: chosen === 'given' ? { p: 1, d: 0, q: 0, period: mean.seasonal?.period ?? null } : null,
        search: searching('seasonal', chosen === 'auto'),
      }),
  );
  const constant: Field<Spec> = {
    kind: 'check',
    label: 'Constant',
    help: 'After a difference, a drift.',
    value: !mean.noConstant,
    set: (on) => set({ noConstant: !on }),
  };
  return [
    [
      ...of('ARMA orders', order('p', 'AR order, p', LIMITS.armaOrder, 'Past values.')),
      ...of(
        'differencing',
        order('d', mean.fractional ? 'Whole differences' : 'Differences, d', LIMITS.differences, 'Most prices need 1.'),
      ),
      ...of('ARMA orders', order('q', 'MA order, q', LIMITS.armaOrder, 'Past shocks.')),
      ...(mean.fractional ? [] : of('ARMA orders', { ...season, help: 'A season that drifts.' })),
      ...of(
        'seasonal harmonics',
        order('harmonics', 'Seasonal harmonics', LIMITS.harmonics, 'A fixed, smooth season.'),
      ),
    ],
    seasonality === 'given' && mean.seasonal ? seasonalFields(mean.seasonal, set) : [],
    [
      ...(hasConstant({ ...mean, noConstant: false }) ? of('constant', constant) : []),
      ...of('trend', {
        kind: 'check',
        label: 'Linear trend',
        help: 'Added after differencing.',
        value: mean.trend,
        set: (trend) => set({ trend }),
      }),
      ...of('long memory', {
        kind: 'check',
        label: 'Long memory',
        help: 'ARFIMA: a fractional difference is estimated too.',
        value: mean.fractional ?? false,
        set: (on) =>
          set(
            on ? { fractional: true, seasonal: null, search: searching('seasonal', false) } : { fractional: undefined },
          ),
      }),
    ],
    of('regressors', {
      kind: 'columns',
      label: 'Regressors',
      help: 'Such as arrivals, rainfall or an export ban. With a lag of 1, a value explains the next date.',
      value: mean.regressors,
      set: (regressors) => set({ regressors }),
    }),
  ];
}
