const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH = /[\p{Script=Han}\p{Emoji_Presentation}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;
const PLAIN_ASCII = /^[ -~]*$/;
/** Controls, line separators and direction overrides, then what no XML file may hold. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\p{Cs}\ufffe\uffff]+/gu;

/** A user's text on one line, without anything that could move a cursor, reverse a row or spoil a file. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, ' ');
}

/** Terminal cells that a text takes: Devanagari signs above and below a letter take none. */
export function displayWidth(text: string): number {
  if (PLAIN_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}

export function widest(texts: string[], measure: (text: string) => number = displayWidth): number {
  return texts.reduce((most, text) => Math.max(most, measure(text)), 0);
}

const words = (text: string): string[] => text.split(/(?<= )(?! )/);

/** What a header may be broken into: words, and the terms of a model such as `arima(1,1,0)+garch(1,1)`. */
export const headerPieces = (text: string): string[] => text.split(/(?<= )(?! )|(?<=\))(?=\+)|(?<=\)-)/);

/** Breaks only between pieces, so one that is longer than `width` overruns. */
export function wrapText(
  text: string,
  width: number,
  measure: (text: string) => number = displayWidth,
  piecesOf: (text: string) => string[] = words,
): string[] {
  if (measure(text) <= width) return [text];
  const lines: string[] = [];
  for (const piece of piecesOf(text)) {
    if (lines.length > 0 && measure((lines.at(-1) + piece).trimEnd()) <= width) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

/** The longest start of a text that `fits`, never cut inside a letter with its signs. */
export function shortened(text: string, fits: (text: string) => boolean): string {
  if (fits(text)) return text;
  let start = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (!fits(`${start}${segment}…`)) break;
    start += segment;
  }
  return `${start.trimEnd()}…`;
}

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `1 row`, `1,200 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b and c`. */
export function listed(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
