import { LIMITS } from '../limits';
import { Refusal } from '../refusal';

/** One term of a model text, such as `sarima(0,1,1)(0,1,1)[12]`. */
export interface Term {
  text: string;
  /** In lower case. */
  name: string;
  /** The contents of each pair of round brackets. */
  groups: string[];
  /** The contents of the square brackets. */
  period: string | null;
}

/** The index just after the bracket that closes the one at `start`. Quoted text may hold anything. */
function afterGroup(text: string, start: number): number {
  let depth = 0;
  let quoted = false;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '"') quoted = !quoted;
    else if (!quoted && text[at] === '(') depth += 1;
    else if (!quoted && text[at] === ')' && --depth === 0) return at + 1;
  }
  throw new Refusal(`A bracket or quotation mark in the model "${text}" is never closed. Close it, as in garch(1,1).`);
}

export function splitTerms(text: string): Term[] {
  if (text.length > LIMITS.modelTextLength) {
    throw new Refusal(`The model text is longer than ${LIMITS.modelTextLength} characters. Shorten it.`);
  }
  const terms: Term[] = [];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    const match = pattern.exec(text.slice(at));
    at += match?.[0].length ?? 0;
    return match?.[1];
  };
  do {
    const start = at;
    const name = take(/^\s*([a-z][a-z_-]*)\s*/i);
    if (name === undefined) break;
    const groups: string[] = [];
    while (text[at] === '(') {
      const end = afterGroup(text, at);
      groups.push(text.slice(at + 1, end - 1).trim());
      at = end;
      take(/^(\s*)/);
    }
    const period = take(/^\[([^\]]*)\]\s*/) ?? null;
    terms.push({ text: text.slice(start, at).trim(), name: name.toLowerCase(), groups, period });
    if (at === text.length) return terms;
  } while (take(/^(\+)/));
  const place = at < text.length ? `at "${text.slice(at).trim()}"` : 'at its end';
  throw new Refusal(`The model "${text}" cannot be read ${place}. Join terms with +, as in arima(1,1,0)+garch(1,1).`);
}

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** A column as `x(…)` names it: bare where that reads back, and otherwise in quotation marks. */
export function quoteColumn(column: string): string {
  const bare = isBalanced(column) && !column.includes('"') && column === column.trim();
  return bare ? column : `"${column.replaceAll('"', '""')}"`;
}

export function unquoteColumn(text: string): string {
  return /^".*"$/s.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}
