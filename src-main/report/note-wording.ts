// Words the notes of results. The catalogue is the `NOTES` of every `notes.ts` in the folders named below.

import { fullText, wordNote, type Catalogue, type Note, type Wording } from '@shared/notes';

const CATALOGUES = import.meta.glob<Catalogue>('../{engine,families,systems,analyses}/**/notes.ts', {
  eager: true,
  import: 'NOTES',
});

const CATALOGUE: Catalogue = {};
for (const [code, wording] of Object.values(CATALOGUES).flatMap(Object.entries)) {
  if (Object.hasOwn(CATALOGUE, code)) throw new Error(`Two catalogues have the note "${code}".`);
  CATALOGUE[code] = wording;
}

export const wordingOf = (note: Note): Wording => wordNote(CATALOGUE, note);

/** The fact and the advice together. */
export const noteText = (note: Note): string => fullText(wordingOf(note));
