import type { FamilyName } from '@shared/model/spec';
import { reporter as arima } from './families/arima';
import { reporter as auto } from './families/auto';
import { reporter as garch } from './families/garch';
import { reporter as mixture } from './families/mixture';
import { reporter as naive } from './families/naive';
import { reporter as sv } from './families/sv';
import type { FamilyReporter } from './family-reporter';

const REPORTERS: Record<FamilyName, FamilyReporter> = { arima, auto, garch, mixture, naive, sv };

export function reporterOf(name: FamilyName): FamilyReporter {
  return REPORTERS[name];
}
