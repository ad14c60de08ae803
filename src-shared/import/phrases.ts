// Pieces of the importer's sentences.
import { listed as listedInFull } from '../report/text';

/** How many items of a long list a sentence names. */
export const MOST_LISTED = 5;

export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 79)}…` : text}"`;
}

/** `a, b and c`, or `a, b, c and 7 more`. */
export function listed(
  items: readonly (string | number)[],
  most: number = MOST_LISTED,
  total: number = items.length,
): string {
  const shown = items.slice(0, most).map(String);
  return listedInFull(total > shown.length ? [...shown, `${total - shown.length} more`] : shown);
}

/** `"a", "b" and "c"`. */
export function quotedList(texts: string[], most?: number): string {
  return listed(texts.map(quoted), most);
}

/** As much of a list as a note keeps: its length and its first items. */
export type Some<Item> = [count: number, first: Item[]];

export function some<Item>(items: readonly Item[]): Some<Item> {
  return [items.length, items.slice(0, MOST_LISTED)];
}

export function someRows(rows: readonly number[]): Some<number> {
  return some([...new Set(rows)]);
}

export function listSome<Item>([count, first]: Some<Item>, word: (item: Item) => string = String): string {
  return listed(first.map(word), MOST_LISTED, count);
}

export function rowList(rows: Some<number>): string {
  return `${rows[0] === 1 ? 'row' : 'rows'} ${listSome(rows)}`;
}

/** The singular or the plural form, as a count needs. */
export function agree(count: number, one: string, many: string): string {
  return count === 1 ? one : many;
}
