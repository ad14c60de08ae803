import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const sv: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: ['arima(1,1,0)+sv', 'arima(1,1,0)+svt(qml)', 'diff(1)+sv(particle)'],
};
