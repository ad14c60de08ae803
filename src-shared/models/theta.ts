import type { FamilyDefinition } from '../model/definition';
import { refuseOrders } from '../model/rule';

export interface ThetaSpec {
  kind: 'theta';
}

export const theta: FamilyDefinition<ThetaSpec> = {
  title: 'Theta method',
  help: 'Smooths the seasonally adjusted price, and adds half the slope of its long-run trend. It has nothing to set.',
  manualPage: 'theta',
  card: { text: 'A simple benchmark: the smoothed price and half its trend.', model: 'theta', answers: 'benchmark' },
  terms: { theta: 'theta' },
  meanParts: [],
  read(term) {
    refuseOrders(term);
    return { kind: 'theta' };
  },
  format: () => ['theta'],
  traits: () => ({ residualDf: 1, symmetric: true }),
  settings: () => ['fixed'],
};
