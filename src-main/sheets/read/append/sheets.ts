// Which sheet of a newer download extends which sheet of a dataset.
import { appendNote } from '@shared/import/append-notes';
import type { SeriesChoice } from '@shared/import/choice';
import type { Note } from '@shared/notes';
import { orRefusal, Refusal } from '@shared/refusal';
import { quoted, quotedList } from '@shared/import/phrases';
import { partsAt } from '../dates/sources';
import { periodInText } from '../cells/period-in-text';
import { isSummaryLabel, matchKey } from '../cells/text';
import { chooseTable } from '../table/choose-sheet';
import { cellOf } from '../table/fields';
import { sheetsOf } from '../table/joined-sheets';
import { lineText } from '../table/lines';
import { cellText, type Sheet, type Workbook } from '../workbook';
import { doubtsAbout, newLabelNotes } from './headings';
import { refuseUnlike } from './likeness';
import { type MergedTable, mergeTable, type Settle, withSheet } from './merge';
import { type Records, recordsOf } from './records';

const FEWEST_SHARED = 4;

export interface MergedWorkbook {
  workbook: Workbook;
  /** By the name of the dataset's sheet: what was merged into it, or why nothing was. */
  tables: Map<string, MergedTable | Note>;
  doubts: Note[];
  warnings: Note[];
  /** Not empty when nothing could be merged until one of them is chosen. */
  possibleSheets: string[];
}

interface Pairing {
  old: Records;
  fresh: Records;
}

const filled = ({ sheets }: Workbook): Sheet[] => sheets.filter(({ rowCount }) => rowCount > 0);

/** The newer table is read with its own guesses, and failing that, with the choices that the dataset needed. */
function pair(existing: Workbook, newer: Workbook, choice: SeriesChoice, sheet: string | undefined): Pairing {
  const old = recordsOf(existing, choice);
  const { order, yearStart, weekScheme } = old.timeline;
  const fallback = { dateOrder: order, decimal: old.columns[0]?.figures.mark };
  const read = (told: SeriesChoice): Records => {
    const fresh = recordsOf(newer, { sheet, yearStart, weekScheme, missing: choice.missing, ...told }, fallback);
    refuseUnlike(old, fresh);
    return fresh;
  };
  const { headerRow, layout, date } = choice;
  const own = orRefusal(() => read({}));
  const fresh = own instanceof Refusal ? orRefusal(() => read({ headerRow, layout, date })) : own;
  if (fresh instanceof Refusal) throw own;
  return { old, fresh };
}

function undatedNotes({ table, timeline, rows, columns }: Records): Note[] {
  const down = timeline.sources.filter(({ field }) => field);
  const lost =
    rows.length === table.rows.length
      ? []
      : Array.from(table.rows).filter(
          (row) =>
            !partsAt(down, row, 0) &&
            !isSummaryLabel(lineText(table.sheet, row)) &&
            columns.some(({ field, figures }) => !Number.isNaN(figures.valueAt(field, row))),
        );
  if (lost.length === 0) return [];
  const text = timeline.fields.map((field) => cellText(cellOf(field, lost[0]))).join(' ');
  return [appendNote('unreadable-dates', { count: lost.length, row: lost[0] + 1, text: text.trim() })];
}

function tableWarnings(fresh: Records, { old, joined, unread, disputed, unchanged }: MergedTable): Note[] {
  const shared = disputed + unchanged;
  const isMostlyOther = shared >= FEWEST_SHARED && disputed > 0.75 * shared;
  const examples = unread.slice(0, 1).map(({ fileRow, text }) => ({ count: unread.length, row: fileRow, text }));
  return [
    ...(isMostlyOther ? [appendNote('mostly-conflicts', { count: disputed, shared })] : []),
    ...examples.map((example) => appendNote('unreadable-values', example)),
    ...undatedNotes(fresh),
    ...newLabelNotes(old, joined),
  ];
}

/** For a newer file whose sheets are named otherwise: the sheets in use that its table could extend. */
function likelySheets(existing: Workbook, newer: Workbook, inUse: Map<string, SeriesChoice>): string[] {
  const names = [...inUse.keys()];
  if (names.length === 1) return names;
  const pairings = [...inUse.values()].map((choice) => orRefusal(() => pair(existing, newer, choice, undefined)));
  const fitting = names.filter((_, index) => !(pairings[index] instanceof Refusal));
  if (fitting.length === 0) throw pairings[0];
  return fitting;
}

/**
 * Extends every sheet that the newer file has too. Neither workbook is changed.
 * @param choices those of the dataset's series, which say how their sheets are read
 * @param into the sheet that takes a newer file whose own sheet is named otherwise
 */
export function mergeWorkbook(
  existing: Workbook,
  newer: Workbook,
  choices: SeriesChoice[],
  takesNew: Settle,
  into?: string,
): MergedWorkbook {
  const inUse = new Map<string, SeriesChoice>();
  for (const choice of choices.length > 0 ? choices : [{}]) {
    const name = choice.sheet ?? chooseTable(existing, choice).sheet.name;
    if (!inUse.has(name)) inUse.set(name, { ...choice, sheet: name });
  }
  const named = (workbook: Workbook, name: string): string | undefined =>
    filled(workbook).find((sheet) => matchKey(sheet.name) === matchKey(name))?.name;
  // A text file's one sheet has a name that nobody gave it.
  const isNamed = newer.sheets[0]?.separator === undefined;
  const counterparts = new Map<string, string | undefined>(
    filled(isNamed ? newer : { ...newer, sheets: [] }).flatMap(({ name }) => {
      const own = named(existing, name);
      return own === undefined ? [] : [[own, name] as const];
    }),
  );
  const result: MergedWorkbook = {
    workbook: existing,
    tables: new Map(),
    doubts: [],
    warnings: [],
    possibleSheets: [],
  };
  const byName = into === undefined && counterparts.size > 0;
  if (!byName) {
    const chosen = into === undefined ? undefined : named(existing, into);
    if (into !== undefined && chosen === undefined) {
      const names = quotedList(filled(existing).map(({ name }) => name));
      throw new Refusal(`The dataset has no sheet ${quoted(into)}. Choose one of ${names}.`);
    }
    const likely = chosen === undefined ? likelySheets(existing, newer, inUse) : [chosen];
    if (likely.length > 1) return { ...result, possibleSheets: likely };
    const counterpart = counterparts.get(likely[0]);
    counterparts.clear();
    counterparts.set(likely[0], counterpart);
  }

  // A joined table is refused by name, and its sheets are not extended one by one.
  for (const sheet of sheetsOf(existing)) {
    if (!('members' in sheet) || !inUse.has(sheet.name)) continue;
    for (const { name } of sheet.members) counterparts.delete(name);
    counterparts.set(sheet.name, undefined);
  }

  const used = new Set<string | undefined>(counterparts.values());
  const refusals: Refusal[] = [];
  for (const [name, counterpart] of counterparts) {
    const choice = inUse.get(name) ?? { sheet: name };
    // A sheet of notes is no loss.
    if (!inUse.has(name) && orRefusal(() => recordsOf(existing, choice)) instanceof Refusal) continue;
    const refusal = orRefusal(() => {
      const { old, fresh } = pair(existing, newer, choice, counterpart);
      const merged = mergeTable(old, fresh, choice, takesNew);
      result.workbook = withSheet(result.workbook, merged.joined.table.sheet);
      result.tables.set(name, merged);
      result.doubts.push(...doubtsAbout(old, fresh));
      if (inUse.has(name)) result.warnings.push(...tableWarnings(fresh, merged));
      used.add(fresh.table.sheet.name);
    });
    if (!(refusal instanceof Refusal)) continue;
    const note = appendNote('sheet-refused', { sheet: name, why: refusal.message });
    result.tables.set(name, note);
    if (inUse.has(name)) refusals.push(refusal);
    else result.warnings.push(note);
  }
  const isMerged = (name: string): boolean => 'joined' in (result.tables.get(name) ?? {});
  if (refusals.length > 0 && ![...inUse.keys()].some(isMerged)) throw refusals[0];

  for (const sheet of filled(newer).filter(({ name, hidden }) => !used.has(name) && !hidden)) {
    // A sheet that is named by its year would be joined with those of other years, and change how they are read.
    const joins = byName && !periodInText(sheet.name) && !existing.sheets.some(({ name }) => name === sheet.name);
    if (joins) result.workbook = { ...result.workbook, sheets: [...result.workbook.sheets, sheet] };
    result.warnings.push(appendNote(joins ? 'sheet-added' : 'sheet-unused', { sheet: sheet.name }));
  }
  return result;
}
