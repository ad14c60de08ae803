// A series that has had one variety, grade or unit keeps to it when a newer file brings another.
import { appendNote } from '@shared/import/append-notes';
import type { SeriesChoice } from '@shared/import/choice';
import { isSameSource } from '@shared/import/corrections';
import type { Note } from '@shared/notes';
import { unitNamed, unitsClash } from '../cells/units';
import { labelKey, labelsIn } from '../table/groups';
import { rowsOf } from './cells';
import { isCategory, namedLabels } from './headings';
import type { MergedTable } from './merge';

const MOST_LABELS = 3;

export interface Narrowed {
  choice: SeriesChoice;
  notes: Note[];
  /** The columns whose new labels could be let in, or were. */
  admissible: string[];
}

function withFilter(choice: SeriesChoice, column: string, value: string): SeriesChoice {
  const where = [...(choice.where ?? []), { column, value }];
  const corrections = choice.corrections?.map((correction) => {
    const { source, steps } = correction.madeOn ?? {};
    const follows = source && isSameSource(source, choice);
    return follows ? { ...correction, madeOn: { source: { ...source, where }, steps } } : correction;
  });
  return { ...choice, where, corrections };
}

function isOtherUnit(known: string, label: string): boolean {
  const [one, other] = [known, label].map(unitNamed);
  return Boolean(one && other && unitsClash(one, other));
}

export function keptToItsLabels(given: SeriesChoice, { old, joined, newRows }: MergedTable, admit: string[]): Narrowed {
  const narrowed: Narrowed = { choice: given, notes: [], admissible: [] };
  if (newRows === 0) return narrowed;
  const dated = (records: typeof old, choice: SeriesChoice): Int32Array =>
    rowsOf(records, choice).filter(
      (row) => !Number.isNaN(records.timeline.timeAt(row, records.columns[0].field.column)),
    );
  const oldRows = dated(old, given);
  let rows = dated(joined, given);
  for (const earlier of rows.length > oldRows.length ? old.labels : []) {
    const { name: column } = earlier;
    const field = joined.labels.find(({ name }) => name === column);
    if (!field || !isCategory(old, earlier)) continue;
    const known = labelsIn(old.table, earlier, oldRows);
    const keys = new Set(known.map(labelKey));
    const brought = namedLabels(joined, field, rows).filter((label) => !keys.has(labelKey(label)));
    if (brought.length === 0) continue;
    const labels = brought.slice(0, MOST_LABELS);
    const clashes = brought.some((label) => isOtherUnit(known[0], label));
    if (known.length === 1 && !clashes) narrowed.admissible.push(column);
    if (known.length === 1 && (clashes || !admit.map(labelKey).includes(labelKey(column)))) {
      narrowed.choice = withFilter(narrowed.choice, column, known[0]);
      narrowed.notes.push(appendNote('kept-to-label', { column, old: known[0], labels }));
      rows = dated(joined, narrowed.choice);
    } else narrowed.notes.push(appendNote('label-joined', { column, labels }));
  }
  return narrowed;
}
