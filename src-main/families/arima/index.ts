import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const arima: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['arima(auto,1,auto)', 'sarima(1,0,0)(0,1,1)'],
};
