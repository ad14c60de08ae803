// Format 1 stored sentences where there are now notes.

import { savedSentence } from '@shared/notes';

/** The fields of format 1 that held a sentence or a list of them, at any depth: auto's members are whole models. */
const SENTENCE_FIELDS = new Set(['warnings', 'note', 'notes', 'reason', 'reasons']);

function upgraded(value: unknown, isSentence: boolean): unknown {
  if (typeof value === 'string') return isSentence ? savedSentence(value) : value;
  if (Array.isArray(value)) return value.map((item) => upgraded(item, isSentence));
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, upgraded(item, SENTENCE_FIELDS.has(key))]),
  );
}

/** A `FitResult`, `BatchSummary` or `ComparisonPlan` of format 1, with its sentences as notes. Notes stay as they are. */
export function withSavedSentences<Stored>(stored: Stored): Stored {
  return upgraded(stored, false) as Stored;
}
