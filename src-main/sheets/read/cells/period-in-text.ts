import { spellDate } from './date-spelling';
import { yearOfCell } from './kinds';

const LONGEST_TEXT = 200;
const MOST_WORDS = 6;
const YEAR = /(?<!\d)(19|20)\d\d(?!\d)/;

function namesYear(text: string): boolean {
  if (/^\d+$/.test(text)) return YEAR.test(text) && yearOfCell(text) !== undefined;
  return Object.values(spellDate(text) ?? {}).some(({ year }) => year !== undefined);
}

/** The one period that a heading names, as in `Prices for March, 2020 (Rs)`, and its other words. */
export function periodInText(text: string): { period: string; rest: string } | undefined {
  if (text.length > LONGEST_TEXT || !/\d\d/.test(text)) return undefined;
  const words = text.split(/[\s:_]+/);
  for (let length = Math.min(MOST_WORDS, words.length); length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const run = words.slice(start, start + length).join(' ');
      const period = run.replace(/^\((.*)\)$|[,.]$/, '$1');
      const rest = words.toSpliced(start, length).join(' ');
      if (!YEAR.test(rest) && namesYear(period)) return { period, rest };
    }
  }
  return undefined;
}
