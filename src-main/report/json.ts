// Results as the command line prints them with --json. A number that does not exist is null, and a note is its sentence.

import type { JsonObject } from '@shared/commands';
import { isNote } from '@shared/notes';
import { noteText } from './note-wording';

export function withNulls(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (isNote(value)) return noteText(value);
  if (Array.isArray(value) || value instanceof Float64Array) return Array.from(value, withNulls);
  return typeof value === 'object' && value !== null ? objectWithNulls(value) : value;
}

export function objectWithNulls(object: object): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, withNulls(value)]));
}
