import type { FamilyModule } from '../module';
import { family } from './engine';
import { reporter } from './report';

export const auto: FamilyModule = {
  engine: family,
  reporter,
  version: 2,
  upgrade: ({ fitted, details }) => ({ fitted: { ...fitted, spec: { kind: 'auto', pool: true } }, details }),
  examples: ['auto'],
};
