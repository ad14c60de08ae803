import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const arfima: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['arfima(1,0)+trend', 'diff(1)+arfima(0,auto)'],
};
