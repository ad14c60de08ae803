import type { FamilyDefinition } from '../model/definition';
import { refuseOrders } from '../model/rule';

export interface AutoSpec {
  kind: 'auto';
}

export const auto: FamilyDefinition<AutoSpec> = {
  title: 'Automatic forecast',
  help: 'Several models are fitted and their forecasts combined. Members and weights come from the estimation sample alone, and the result lists them.',
  manualPage: 'choosing-a-model',
  card: { title: 'Automatic', text: 'A combination of models, chosen and weighted for you.', model: 'auto' },
  terms: { auto: 'auto' },
  meanParts: [],
  read(term) {
    refuseOrders(term);
    return { kind: 'auto' };
  },
  format: () => ['auto'],
  traits: () => ({ combination: true }),
  settings: () => [],
};
