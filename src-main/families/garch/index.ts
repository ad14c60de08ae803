import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const garch: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: [
    'arima(1,1,0)+t',
    'arima(1,1,0)+season(1)+gjr(1,1)+t',
    'diff(1)+egarch(1,1)+inmean',
    'diff(1)+garch(auto)',
    'diff(1)+arfima(0,0)+figarch(0,1)',
  ],
};
