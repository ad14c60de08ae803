// The notes that the importer leaves on a series.
import { fullText, type Note, noteMaker, savedSentence, type Wording, wordNote } from '../../notes';
import type { Hints } from '../../refusal';
import type { Series } from '../../series';
import { ADJUSTMENT_NOTES } from './adjustments';
import { DATE_NOTES } from './dates';
import { FINDING_NOTES } from './findings';
import { TABLE_NOTES } from './table';

const DATA_NOTES = { ...TABLE_NOTES, ...DATE_NOTES, ...FINDING_NOTES, ...ADJUSTMENT_NOTES };

export const dataNote = noteMaker<typeof DATA_NOTES>();

export function wordDataNote(note: Note): Wording & Pick<Hints, 'options'> {
  return wordNote(DATA_NOTES, note);
}

/** A series as format 1 stored it. */
export type SeriesOfFormat1 = Omit<Series, 'notes'> & { notes: string[] };

/** A series as the routes give it: its notes as sentences, and again as codes. */
export type WordedSeries = SeriesOfFormat1 & { codedNotes: Note[] };

export function wordSeries(series: Series): WordedSeries {
  return { ...series, notes: series.notes.map((note) => fullText(wordDataNote(note))), codedNotes: series.notes };
}

/** A series of format 1, whose notes were sentences. A later one stays as it is. */
export function upgradeSeries(series: SeriesOfFormat1 | Series): Series {
  return { ...series, notes: series.notes.map((note) => (typeof note === 'string' ? savedSentence(note) : note)) };
}
