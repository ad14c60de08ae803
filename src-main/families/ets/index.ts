import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const ets: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['ets(A,Ad,A)', 'ets(auto,auto,N)'],
};
