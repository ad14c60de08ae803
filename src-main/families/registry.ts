import type { FamilyName } from '@shared/model/spec';
import { family as arima } from './arima/engine';
import { family as auto } from './auto/engine';
import type { Family } from '../engine/family';
import { family as garch } from './garch/engine';
import { family as mixture } from './mixture/engine';
import { family as naive } from './naive/engine';
import { family as sv } from './sv/engine';

export function familyNamed(name: FamilyName): Family {
  // Built on each call, because `auto` imports this module to find its members.
  const families: Record<FamilyName, Family> = { arima, auto, garch, mixture, naive, sv };
  return families[name];
}
