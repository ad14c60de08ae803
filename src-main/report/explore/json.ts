import { isNote } from '@shared/notes';
import type { Description } from '../../engine/diagnostics/describe';
import { noteText } from '../note-wording';

function jsonValue(_key: string, value: unknown): unknown {
  if (isNote(value)) return noteText(value);
  return value instanceof Float64Array ? Array.from(value) : value;
}

/** The description without its working: plain arrays, and null for a number that does not exist. */
export function describeJson({ assessment, ...description }: Description): Record<string, unknown> {
  const { d, seasonalD } = assessment.differencing;
  const suggestion = { ...description.suggestion, d, seasonalD };
  return JSON.parse(JSON.stringify({ ...description, suggestion }, jsonValue));
}
