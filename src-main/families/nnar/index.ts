import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const nnar: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['nnar(2,2)', 'arima(0,1,1)+nnar(auto)'],
};
