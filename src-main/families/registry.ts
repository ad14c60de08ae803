import type { FamilyName } from '@shared/model/spec';
import type { Family } from '../engine/family';
import type { FamilyReporter } from '../report/family-reporter';
import { arfima } from './arfima';
import { arima } from './arima';
import { auto } from './auto';
import { ets } from './ets';
import { garch } from './garch';
import { mixture } from './mixture';
import type { FamilyModule } from './module';
import { naive } from './naive';
import { nnar } from './nnar';
import { structural } from './structural';
import { sv } from './sv';
import { theta } from './theta';

export const FAMILIES: Record<FamilyName, FamilyModule> = {
  arfima,
  arima,
  auto,
  ets,
  garch,
  mixture,
  naive,
  nnar,
  structural,
  sv,
  theta,
};

export function familyNamed(name: FamilyName): Family {
  return FAMILIES[name].engine;
}

export function reporterOf(name: FamilyName): FamilyReporter {
  return FAMILIES[name].reporter;
}
