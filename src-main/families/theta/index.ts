import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const theta: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['theta'],
};
