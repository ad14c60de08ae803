import { noteMaker, wordNote, type Note, type Wording } from '../notes';
import { counted, listed } from '../report/text';

const quotedLabels = (texts: string[]): string => listed(texts.map((text) => `"${text}"`));

interface Unread {
  count: number;
  /** Of the newer file, from 1. */
  row: number;
  text: string;
}

interface Labels {
  column: string;
  old: string;
  labels: string[];
}

const unread = ({ count, row, text }: Unread, noun: string): string =>
  `${counted(count, noun)} of the newer file could not be read and ${count > 1 ? 'were' : 'was'} left out: row ${row} has "${text}".`;

const APPEND_NOTES = {
  'other-heading': ({ old, fresh }: { old: string; fresh: string }) =>
    `The newer file is headed "${fresh}", and the dataset "${old}".`,
  'other-labels': ({ column, old, labels }: Labels) =>
    `The newer file's "${column}" is ${quotedLabels(labels)}, and the dataset's is "${old}".`,

  'unreadable-values': (values: Unread) => ({
    text: unread(values, 'value'),
    advice: 'If a figure was meant, correct the file and append it again.',
  }),
  'unreadable-dates': (values: Unread) => ({
    text: unread(values, 'date'),
    advice: 'Correct the file and append it again.',
  }),
  'mostly-conflicts': ({ count, shared }: { count: number; shared: number }) => ({
    text: `The two files differ in ${count} of the ${shared} observations that both hold.`,
    advice: 'Check that the newer one is of the same commodity, market and unit.',
  }),
  'new-labels': ({ column, labels, count }: { column: string; labels: string[]; count: number }) =>
    `"${column}" has ${counted(count, 'new label')}${count > labels.length ? ', among them' : ':'} ${quotedLabels(labels)}.`,
  'sheet-added': ({ sheet }: { sheet: string }) => `Sheet "${sheet}" is new, and was added to the dataset.`,
  'sheet-unused': ({ sheet }: { sheet: string }) => `Sheet "${sheet}" of the newer file was not used.`,
  'sheet-refused': ({ sheet, why }: { sheet: string; why: string }) => `Sheet "${sheet}" was left as it was. ${why}`,

  'no-sheet': ({ sheet }: { sheet: string }) => `The newer file has no sheet "${sheet}".`,
  'no-column': ({ column }: { column: string }) => `The newer file has no column "${column}".`,
  'no-rows': () => 'The newer file has no rows for it.',
  'nothing-later': () => 'The newer file has no later value for it.',
  'same-period': () => 'The new values fall in its last period.',
  'incomplete-end': () => 'The next period is left out until it is complete.',
  'later-excluded': () => 'Its later values are excluded by a correction.',
  'fixed-end': ({ to }: { to: string }) => `Its range is set to end at ${to}, although there are later values.`,
  unreadable: ({ why }: { why: string }) => ({
    text: `It keeps its old values, because it cannot be read with the new rows. ${why}`,
    advice: 'Settle this on its Data tab.',
  }),

  'kept-to-label': ({ column, old, labels }: Labels) =>
    `It keeps to the rows whose "${column}" is "${old}"; those with ${quotedLabels(labels)} stay out of it.`,
  'label-joined': ({ column, labels }: Omit<Labels, 'old'>) =>
    `It now also takes in the rows whose "${column}" is ${quotedLabels(labels)}.`,
  'level-jump': ({ factor }: { factor: number }) => ({
    text: `Its new values are about ${factor > 1 ? `${factor} times` : `1/${Math.round(1 / factor)} of`} the last ones.`,
    advice: 'Check the unit of the newer file.',
  }),
  'corrections-dropped': ({ count }: { count: number }) =>
    `${counted(count, 'correction')} gave way to the newer file.`,
  'corrections-kept': ({ count }: { count: number }) =>
    `${counted(count, 'correction')} ${count > 1 ? 'were' : 'was'} kept against the newer file.`,
  rebased: () => 'It is deflated, so all its values are now in the prices of its new last period.',
};

export const appendNote = noteMaker<typeof APPEND_NOTES>();
export const wordAppendNote = (note: Note): Wording => wordNote(APPEND_NOTES, note);
