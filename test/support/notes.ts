import { noteText } from '@main/report/note-wording';
import type { Note } from '@shared/notes';

/** Notes as a user reads them, in one text. */
export const worded = (notes: Note[]): string => notes.map(noteText).join(' ');
export const codesOf = (notes: Note[]): string[] => notes.map(({ code }) => code);
export { noteText };
