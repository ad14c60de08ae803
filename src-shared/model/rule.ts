// What every kind of term shares: the model that it adds to, and the reading of its brackets.
import { LIMITS } from '../limits';
import { Refusal } from '../refusal';
import type { ErrorLawName, MeanPart, MeanSpec } from './parts';
import { sameName } from './regressor';
import { unquoteColumn, type Term } from './terms';

/** What the terms that name no family add up to. */
export interface Draft {
  mean: MeanSpec;
  errors: ErrorLawName;
  /** The columns in a family's own regressor terms, such as `vx`, by the name of the term. */
  columns: Record<string, string[]>;
  differencingGiven: boolean;
}

/** A term whose name has a rule, with that rule's example. */
export type KnownTerm = Term & { example: string };

export interface TermRule {
  example: string;
  /** Terms that share a part exclude each other, regressors aside. */
  part: MeanPart | 'error law';
  /** What a family must take for the term to stand beside it, where that is more than its part. */
  needs?: MeanPart;
  read(term: KnownTerm, draft: Draft): void;
}

export function malformed(term: KnownTerm): Refusal {
  return new Refusal(`"${term.text}" is not written correctly. Write it like ${term.example}.`);
}

export function groups(term: KnownTerm, count: number): string[] {
  if (term.groups.length !== count || (term.period !== null && term.name !== 'sarima')) throw malformed(term);
  return term.groups;
}

export function order(term: KnownTerm, text: string, least: number, most: number): number {
  if (!/^\d+$/.test(text.trim())) throw malformed(term);
  const value = Number(text);
  if (value < least || value > most) {
    throw new Refusal(`${text.trim()} is out of range in "${term.text}". Use a number from ${least} to ${most}.`);
  }
  return value;
}

export function list(term: KnownTerm, text: string, count: number): string[] {
  const items = text.split(',');
  if (items.length !== count) throw malformed(term);
  return items;
}

export const isAuto = (text: string): boolean => text.trim().toLowerCase() === 'auto';

/** For a model that takes no orders and no other terms. */
export function wholeModelRefusal(term: Term): Refusal {
  return new Refusal(`"${term.name}" is a whole model. Write it alone, with no orders and no other terms.`);
}

export function refuseOrders(term: Term): void {
  if (term.groups.length > 0 || term.period !== null) throw wholeModelRefusal(term);
}

export function flagRule(example: string, part: TermRule['part'], set: (draft: Draft) => void): TermRule {
  return {
    example,
    part,
    read(term, draft) {
      groups(term, 0);
      set(draft);
    },
  };
}

/** `textOf` turns the contents of the brackets into the regressor's text. */
export function regressorRule(
  example: string,
  listOf: (draft: Draft) => string[],
  textOf: (inside: string) => string = unquoteColumn,
): TermRule {
  return {
    example,
    part: 'regressors',
    read(term, draft) {
      const [inside] = groups(term, 1);
      const column = textOf(inside);
      const columns = listOf(draft);
      if (inside === '' || column === '') throw malformed(term);
      if (columns.some((other) => sameName(other, column))) {
        throw new Refusal(`The regressor "${column}" is in the model twice. Remove one.`);
      }
      if (columns.push(column) > LIMITS.regressors) {
        throw new Refusal(`A model takes at most ${LIMITS.regressors} regressors. Remove some.`);
      }
    },
  };
}
