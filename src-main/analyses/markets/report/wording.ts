// Phrases and table shapes that the sections of a study share.

import { MONTH_NAMES, timeLabel, WEEKDAY_NAMES, type Calendar } from '@shared/calendar';
import { counted, listed } from '@shared/report/text';

export { inWords, relations } from '../notes';

const MOST_NAMED = 8;
const MOST_LETTERS_ABREAST = 36;

export function spanText(calendar: Calendar, times: ArrayLike<number>, length: number = times.length): string {
  return `${timeLabel(calendar, times[0])} to ${timeLabel(calendar, times[length - 1])}`;
}

/** The first few, and a count of the rest. */
export function someOf(items: string[]): string {
  if (items.length <= MOST_NAMED) return listed(items);
  return `${items.slice(0, MOST_NAMED - 2).join(', ')} and ${counted(items.length - MOST_NAMED + 2, 'other')}`;
}

export const namesOf = ({ series }: { series: { name: string }[] }): string[] => series.map(({ name }) => name);

/** Every pair of places, each in both orders unless `once`. */
export function pairsOf(count: number, once: boolean = false): [number, number][] {
  const places = Array.from({ length: count }, (_, i) => i);
  return places.flatMap((i) => places.filter((j) => (once ? j > i : j !== i)).map((j): [number, number] => [i, j]));
}

export function seasonName({ frequency }: Calendar, season: number): string {
  if (frequency === 'monthly') return MONTH_NAMES[season];
  if (frequency === 'daily') return WEEKDAY_NAMES[season];
  return `${frequency === 'quarterly' ? 'Quarter' : 'Week'} ${season + 1}`;
}

/** The labels of a table with a row and a column for each series. Names too long to stand abreast head it by number. */
export function squareLabels(names: string[]): { rows: string[]; columns: string[] } {
  if (names.join('').length <= MOST_LETTERS_ABREAST) return { rows: names, columns: names };
  const columns = names.map((_, i) => `(${i + 1})`);
  return { rows: names.map((name, i) => `${columns[i]} ${name}`), columns };
}
