import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const naive: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['naive', 'snaive'],
};
