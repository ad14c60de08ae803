import type { Series } from '@shared/series';
import { listed } from '@shared/import/phrases';
import type { Profile } from '../../engine/diagnostics/profile';

/** A series of a group under its name there, with its row of the table. */
export interface Profiled {
  series: Series;
  profile: Profile;
  /** The header of its column, for an axis that has no unit to show. */
  measure?: string;
}

export interface LeftOut {
  name: string;
  error: string;
}

export const namesOf = (members: Profiled[]): string => listed(members.map(({ series }) => series.name));

/** What a vertical axis says of some series. */
export function measureOf(members: Profiled[]): string {
  const measures = new Set(members.map(({ measure }) => measure));
  return sharedUnit(members) ?? ((measures.size === 1 && members[0].measure) || 'Value');
}

/** The unit of them all, if they have one. */
export function sharedUnit(members: Profiled[]): string | undefined {
  const units = new Set(members.map(({ series }) => series.unit));
  return units.size === 1 ? [...units][0] : undefined;
}
