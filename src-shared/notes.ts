// A note is stored as a code with values, and worded only when it is shown, so better wording reaches old projects.

import type { SeriesChoice } from './import/choice';
import type { FitSettings } from './settings';

export type NoteValue = string | number | boolean | null | Note | NoteValue[];

export interface Note<Code extends string = string> {
  code: Code;
  values: Record<string, NoteValue>;
}

/** A change to what was asked for. A screen offers it as a button, and the terminal as flags. */
export interface Remedy {
  label: string;
  model?: string;
  /** Terms to drop from the model, by name, and terms to add: `{ remove: ['ged'], add: ['t'] }`. */
  terms?: { remove?: string[]; add?: string[] };
  settings?: Partial<FitSettings>;
  choice?: SeriesChoice;
}

export interface Wording {
  /** The fact, fit to print in a paper. */
  text: string;
  /** What the user might do about it. It names no flag, and is left out of a Word report. */
  advice?: string;
  remedy?: Remedy;
}

/** For each code, how its values are worded. Codes and the names of their values are stored, so they never change. */
export type Catalogue = Record<string, (values: never) => string | Wording>;

export type NoteMaker<Notes extends Catalogue> = <Code extends keyof Notes & string>(
  code: Code,
  ...values: Parameters<Notes[Code]>
) => Note<Code>;

/** Makes notes whose codes and values are checked against a catalogue. */
export function noteMaker<Notes extends Catalogue>(): NoteMaker<Notes> {
  return (code, ...values) => ({ code, values: (values as unknown as Note['values'][])[0] ?? {} });
}

export function isNote(value: unknown): value is Note {
  return typeof value === 'object' && value !== null && 'code' in value && 'values' in value;
}

/** Each note once, in order. */
export function distinctNotes(notes: Note[]): Note[] {
  return [...new Map(notes.map((note) => [JSON.stringify(note), note])).values()];
}

/** Format 1 stored sentences, which are kept as they were. */
export const savedSentence = (text: string): Note => ({ code: 'saved-sentence', values: { text } });

export function wordNote(catalogue: Catalogue, { code, values }: Note): Wording {
  if (code === 'saved-sentence') return { text: String(values.text) };
  if (!Object.hasOwn(catalogue, code)) throw new Error(`There is no wording for the note "${code}".`);
  const wording = catalogue[code](values as never);
  return typeof wording === 'string' ? { text: wording } : wording;
}

/** The fact and the advice together. */
export const fullText = ({ text, advice }: Wording): string => (advice ? `${text} ${advice}` : text);
