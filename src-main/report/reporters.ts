import type { FamilyName } from '@shared/model/spec';
import { reporter as arima } from '../families/arima/report';
import { reporter as auto } from '../families/auto/report';
import { reporter as garch } from '../families/garch/report';
import { reporter as mixture } from '../families/mixture/report';
import { reporter as naive } from '../families/naive/report';
import { reporter as sv } from '../families/sv/report';
import type { FamilyReporter } from './family-reporter';

const REPORTERS: Record<FamilyName, FamilyReporter> = { arima, auto, garch, mixture, naive, sv };

export function reporterOf(name: FamilyName): FamilyReporter {
  return REPORTERS[name];
}
