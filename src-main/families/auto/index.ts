import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const auto: FamilyModule = {
  get engine() { return family; },
  get reporter() { return reporter; },
  version: 1,
  examples: ['auto'],
};
