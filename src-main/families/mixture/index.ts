import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const mixture: FamilyModule = {
  engine: family,
  reporter,
  version: 1,
  examples: [
    'diff(1)+mar(2;1,1)',
    'arima(0,1,1)+mar-arch(2;0,0;1,1)',
    'diff(1)+mar-garch(2;1,0;1,0)',
    'diff(1)+gmtd(2)',
  ],
};
