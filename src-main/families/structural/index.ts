import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const structural: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['trend+season(1)+structural(level)', 'structural(level,slope,season,cycle)'],
};
