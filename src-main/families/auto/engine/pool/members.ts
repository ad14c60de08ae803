// The families that auto draws its members from. The registry holds auto itself, so it cannot be asked.

import type { FamilyName } from '@shared/model/spec';
import type { Family } from '../../../../engine/family';
import { family as arima } from '../../../arima/engine';
import { family as garch } from '../../../garch/engine';
import { family as naive } from '../../../naive/engine';

const MEMBER_FAMILIES: Partial<Record<FamilyName, Family>> = { arima, garch, naive };

export function memberFamily(name: FamilyName): Family {
  const family = MEMBER_FAMILIES[name];
  if (!family) throw new Error(`auto has no members of the family "${name}".`);
  return family;
}
