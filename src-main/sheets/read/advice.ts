import type { SeriesChoice } from '@shared/import/choice';
import type { Finding } from '@shared/import/interpretation';
import { Refusal } from '@shared/refusal';
import { closestSpelling } from '@shared/spelling';

/** A remedy as a change to whichever choice was made. */
export interface Fix {
  label: string;
  change: SeriesChoice;
}

/** A finding before its fixes have been applied to a choice. */
export interface Advice {
  kind: Finding['kind'];
  message: string;
  rows?: number[];
  times?: number[];
  fixes?: Fix[];
}

/** A refusal that one click can answer. */
export class Question extends Refusal {
  constructor(
    message: string,
    readonly fixes: Fix[],
  ) {
    super(message);
  }
}

/** No more buttons than a person can scan. */
export const MOST_FIXES = 20;

export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 79)}…` : text}"`;
}

/** `a, b and c`, or `a, b, c and 7 more`. */
export function listed(items: readonly (string | number)[], most: number = 5, total: number = items.length): string {
  const shown = items.slice(0, most);
  if (total > shown.length) return `${shown.join(', ')} and ${total - shown.length} more`;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function rowList(rows: readonly number[]): string {
  const distinct = [...new Set(rows)];
  return `${distinct.length === 1 ? 'row' : 'rows'} ${listed(distinct)}`;
}

/** Asks which of `names` was meant by one that does not exist. `lead` and `remedy` are sentences. */
export function unknownName(
  lead: string,
  typed: string,
  names: string[],
  remedy: string,
  choose?: (name: string) => SeriesChoice,
): Question {
  const holding = names.filter((name) => typed !== '' && name.toLowerCase().includes(typed.toLowerCase()));
  const near = holding[0] ?? closestSpelling(typed, names.slice(0, 5000));
  const ordered = [...new Set([...holding, ...(near === undefined ? [] : [near]), ...names])];
  const suggestion = near === undefined ? '' : ` Did you mean ${quoted(near)}?`;
  const options =
    names.length > 0 ? ` There ${names.length > 1 ? 'are' : 'is'} ${listed(ordered.map(quoted), 12)}.` : '';
  const fixes = choose ? ordered.slice(0, MOST_FIXES).map((name) => ({ label: name, change: choose(name) })) : [];
  return new Question(`${lead}${suggestion}${options} ${remedy}`, fixes);
}
