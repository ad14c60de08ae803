import type { FamilyDefinition } from '../model/definition';
import { refuseOrders } from '../model/rule';

export interface NaiveSpec {
  kind: 'naive' | 'snaive';
}

export const naive: FamilyDefinition<NaiveSpec> = {
  title: 'Naive forecast',
  help: 'The yardstick that any model should beat: the last price, or the price one season ago.',
  manualPage: 'choosing-a-model',
  terms: { naive: 'naive', snaive: 'snaive' },
  meanParts: [],
  kinds: ['naive', 'snaive'],
  read(term) {
    refuseOrders(term);
    return { kind: term.name === 'snaive' ? 'snaive' : 'naive' };
  },
  format: ({ kind }) => [kind],
  traits: ({ kind }) => ({ benchmark: kind === 'naive', usesPeriod: kind === 'snaive' }),
  settings: () => [],
};
