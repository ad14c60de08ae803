import type { SeriesChoice } from '@shared/import/choice';
import type { Finding } from '@shared/import/interpretation';
import { quoted, quotedList } from '@shared/import/phrases';
import type { Note } from '@shared/notes';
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
  note: Note;
  rows?: number[];
  times?: number[];
  fixes?: Fix[];
}

/** A refusal that one click can answer, or another value for one of `options`. */
export class Question extends Refusal {
  constructor(
    message: string,
    readonly fixes: Fix[],
    options: (keyof SeriesChoice)[] = [],
  ) {
    super(message, { remedies: fixes.map(({ label, change }) => ({ label, choice: change })), options });
  }
}

/** No more buttons than a person can scan. */
export const MOST_FIXES = 20;

/** A button for each label, which keeps only its rows. */
export function filterFixes({ where = [] }: SeriesChoice, column: string, labels: string[]): Fix[] {
  return labels
    .slice(0, MOST_FIXES)
    .map((value) => ({ label: `${column}: ${value}`, change: { where: [...where, { column, value }] } }));
}

/** Asks which of `names` was meant by one that does not exist. `lead` and `remedy` are sentences. */
export function unknownName(
  lead: string,
  typed: string,
  names: string[],
  remedy: string,
  option: keyof SeriesChoice | undefined,
  choose?: (name: string) => SeriesChoice,
): Question {
  const holding = names.filter((name) => typed !== '' && name.toLowerCase().includes(typed.toLowerCase()));
  const near = holding[0] ?? closestSpelling(typed, names.slice(0, 5000));
  const ordered = [...new Set([...holding, ...(near === undefined ? [] : [near]), ...names])];
  const suggestion = near === undefined ? '' : ` Did you mean ${quoted(near)}?`;
  const options = names.length > 0 ? ` There ${names.length > 1 ? 'are' : 'is'} ${quotedList(ordered, 12)}.` : '';
  const fixes = choose ? ordered.slice(0, MOST_FIXES).map((name) => ({ label: name, change: choose(name) })) : [];
  return new Question(`${lead}${suggestion}${options} ${remedy}`, fixes, option && [option]);
}
