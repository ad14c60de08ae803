import { LIMITS } from '../limits';
import type { FamilyDefinition } from '../model/definition';
import type { Field } from '../model/fields';
import { composed, USUAL_MEAN, type Composed } from '../model/parts';
import { groups, isAuto, malformed, order, type KnownTerm } from '../model/rule';

type Order = number | 'auto';

export interface Network {
  family: 'nnar';
  /** The inputs are lags 1 to p, and the same season in this many earlier cycles. */
  p: Order;
  seasonal: Order;
  /** The number of hidden units. */
  size: Order;
}

export type NnarSpec = Composed<Network>;

const MOST_UNITS = 20;

/** What the text means when it leaves the seasonal lags out. */
const usualSeasonal = (p: Order): Order => (p === 'auto' ? p : 0);

function readNetwork(term: KnownTerm): Network {
  const [text] = groups(term, 1);
  const items = isAuto(text) ? [text, text] : text.split(',');
  if (items.length < 2 || items.length > 3) throw malformed(term);
  const read = (item: string, least: number, most: number): Order =>
    isAuto(item) ? 'auto' : order(term, item, least, most);
  const p = read(items[0], 1, LIMITS.armaOrder);
  const seasonal = items.length === 3 ? read(items[1], 0, LIMITS.seasonalOrder) : usualSeasonal(p);
  return { family: 'nnar', p, seasonal, size: read(items[items.length - 1], 1, MOST_UNITS) };
}

export function networkText({ p, seasonal, size }: Network): string {
  const orders = seasonal === usualSeasonal(p) ? [p, size] : [p, seasonal, size];
  return `nnar(${orders.every((each) => each === 'auto') ? 'auto' : orders.join()})`;
}

function fields(spec: NnarSpec): Field<NnarSpec>[][] {
  const field = (
    key: 'p' | 'seasonal' | 'size',
    label: string,
    min: number,
    max: number,
    help: string,
  ): Field<NnarSpec> => ({
    kind: 'order',
    label,
    help,
    min,
    max,
    searchable: true,
    value: spec.variance[key],
    set: (value) => composed(spec, { ...spec.variance, [key]: value }),
  });
  return [
    [
      field('p', 'Lags, p', 1, LIMITS.armaOrder, 'The latest values that the network sees.'),
      field('seasonal', 'Seasonal lags, P', 0, LIMITS.seasonalOrder, 'The same season in earlier cycles.'),
      field('size', 'Hidden units', 1, MOST_UNITS, 'More units allow a more curved response.'),
    ],
  ];
}

export const nnar: FamilyDefinition<NnarSpec> = {
  title: 'Neural network',
  help: 'A time-delay network that forecasts from the latest values. After mean terms it models their residuals: the ARIMA–ANN hybrid.',
  manualPage: 'neural-networks',
  card: { text: 'A curved response to past prices, alone or after ARIMA.', model: 'nnar(auto)', answers: 'benchmark' },
  terms: { nnar: 'nnar(3,2) or nnar(auto)' },
  meanParts: USUAL_MEAN,
  read: (term, draft) => composed(draft, readNetwork(term)),
  format: ({ variance }) => [networkText(variance)],
  isSearched: ({ variance: { p, seasonal, size } }) => [p, seasonal, size].includes('auto'),
  traits: ({ variance }) => (variance.seasonal === 0 ? {} : { usesPeriod: true }),
  step: 'Network',
  fields,
  settings: () => ['criterion', 'starts', 'fixed'],
};
