import type { Family, FittedModel } from '../engine/family';
import type { FamilyReporter } from '../report/family-reporter';

/** The part of a stored result whose shape the family decides. */
export interface StoredFit {
  fitted: FittedModel;
  details: unknown;
}

/** What each `families/NAME/index.ts` exports. Its spec, text and wizard fields are in `src-shared/models/NAME.ts`. */
export interface FamilyModule {
  engine: Family;
  reporter: FamilyReporter;
  /** Of the shape of its stored spec, state and details. Raise it, and add to `upgrade`, when any of them changes. */
  version: number;
  /** Turns a result stored by version `from` into one of the next version. */
  upgrade?(stored: StoredFit, from: number): StoredFit;
  /** Model texts that between them take every path through the family. The every-family tests fit each. */
  examples: string[];
}
