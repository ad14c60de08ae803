import type { FamilyName } from '@shared/model/spec';
import { family as arima } from './arima';
import { family as auto } from './auto';
import type { Family } from './family';
import { family as garch } from './garch';
import { family as mixture } from './mixture';
import { family as naive } from './naive';
import { family as sv } from './sv';

export function familyNamed(name: FamilyName): Family {
  // Built on each call, because `auto` imports this module to find its members.
  const families: Record<FamilyName, Family> = { arima, auto, garch, mixture, naive, sv };
  return families[name];
}
