import type { AppendDecisions, AppendSummary, Conflict, SeriesAccount } from '@shared/import/append';
import { appendNote } from '@shared/import/append-notes';
import type { SeriesChoice } from '@shared/import/choice';
import { orRefusal, Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { extractSeries } from '../series/extract';
import type { Workbook } from '../workbook';
import { changesOf, lastTime, levelJump, type Values, whyNotGrown, wouldGrow } from './account';
import { cellsOf } from './cells';
import { settleCorrections } from './corrections';
import { keptToItsLabels } from './labels';
import type { Settle } from './merge';
import { type MergedWorkbook, mergeWorkbook } from './sheets';

/** A series of the dataset as it is stored. */
export interface SavedSeries extends Values {
  id: number;
  name: string;
  choice: SeriesChoice;
}

export interface Revision {
  id: number;
  choice: SeriesChoice;
  series: Series;
}

export interface Appended {
  workbook: Workbook;
  summary: AppendSummary;
  /** Of each series whose sheet was extended, and that can still be read. */
  revisions: Revision[];
}

interface Context {
  existing: Workbook;
  merged: MergedWorkbook;
  decisions: AppendDecisions;
  takesNew: Settle;
}

interface Outcome {
  account: SeriesAccount;
  revision?: Revision;
  conflicts?: Conflict[];
  admissible?: string[];
  extendable?: boolean;
}

function leftAsItIs(saved: SavedSeries, reason: SeriesAccount['reason']): Outcome {
  return { account: { id: saved.id, name: saved.name, ...changesOf(saved, saved), reason, warnings: [] } };
}

function extendSeries(saved: SavedSeries, { existing, merged, decisions, takesNew }: Context): Outcome {
  const { id, name } = saved;
  const { workbook } = merged;
  const sheet = saved.choice.sheet ?? '';
  const table = merged.tables.get(sheet) ?? appendNote('no-sheet', { sheet });
  if (!('joined' in table)) return leftAsItIs(saved, table);

  const { choice: narrowed, notes, admissible } = keptToItsLabels(saved.choice, table, decisions.admit ?? []);
  const { corrections, conflicts, dropped, kept } = settleCorrections(
    { id, name, choice: narrowed },
    existing,
    merged,
    takesNew,
  );
  let choice: SeriesChoice = { ...narrowed, corrections: corrections.length > 0 ? corrections : undefined };
  // The end of a resampled series was most often set to leave out an incomplete month.
  const unended = { ...choice, to: undefined, completeEnd: choice.resample && true };
  const extendable = choice.to !== undefined && wouldGrow(workbook, unended, saved);
  if (extendable && decisions.extend) choice = unended;
  const series = orRefusal(() => extractSeries(workbook, choice));
  if (series instanceof Refusal) return { ...leftAsItIs(saved, unreadable(series)), admissible };

  const changes = changesOf(saved, series);
  const grew = lastTime(series) > lastTime(saved);
  const cells = grew ? undefined : cellsOf(merged, choice);
  const why = cells && whyNotGrown(workbook, choice, cells, saved, series);
  const isUnexplained = why?.code === 'no-rows' || why?.code === 'nothing-later';
  const reason = (isUnexplained && notes.find(({ code }) => code === 'kept-to-label')) || why;
  const warnings = [
    ...notes.filter((note) => note !== reason),
    ...levelJump(saved, series),
    ...(dropped > 0 ? [appendNote('corrections-dropped', { count: dropped })] : []),
    ...(kept > 0 ? [appendNote('corrections-kept', { count: kept })] : []),
    ...(choice.deflate !== undefined && grew && changes.revised > 0 ? [appendNote('rebased')] : []),
  ];
  const account = { id, name, ...changes, reason, warnings };
  return { account, revision: { id, choice, series }, conflicts, admissible, extendable };
}

function unreadable({ message }: Refusal): SeriesAccount['reason'] {
  return appendNote('unreadable', { why: message });
}

/** Extends a dataset by a newer download of the same kind, and takes each of its series again. Nothing given is changed. */
export function appendDataset(
  existing: Workbook,
  newer: Workbook,
  saved: SavedSeries[],
  decisions: AppendDecisions,
): Appended {
  const exceptions = new Set(decisions.except);
  const takesNew: Settle = (id) => (decisions.onConflict === 'take-new') !== exceptions.has(id);
  const choices = saved.map(({ choice }) => choice);
  const merged = mergeWorkbook(existing, newer, choices, takesNew, decisions.sheet);
  const { workbook, doubts, warnings, possibleSheets } = merged;
  const outcomes = (possibleSheets.length > 0 ? [] : saved).map((each) => {
    const outcome = orRefusal(() => extendSeries(each, { existing, merged, decisions, takesNew }));
    return outcome instanceof Refusal ? leftAsItIs(each, unreadable(outcome)) : outcome;
  });
  const tables = [...merged.tables.values()].filter((table) => 'joined' in table);
  const total = (count: 'added' | 'unchanged'): number => tables.reduce((sum, table) => sum + table[count], 0);
  const conflicts = [
    ...tables.flatMap((table) => table.conflicts.map(({ conflict }) => conflict)),
    ...outcomes.flatMap((outcome) => outcome.conflicts ?? []),
  ];
  const series = outcomes.map(({ account }) => account);
  const summary: AppendSummary = {
    added: total('added'),
    unchanged: total('unchanged'),
    conflicts,
    series,
    doubts,
    warnings,
    admissible: [...new Set(outcomes.flatMap(({ admissible }) => admissible ?? []))],
    extendable: outcomes.some(({ extendable }) => extendable),
    possibleSheets,
    changes:
      total('added') > 0 ||
      workbook.sheets.length > existing.sheets.length ||
      conflicts.some(({ taken }) => taken) ||
      series.some(({ added, revised }) => added + revised > 0),
  };
  return { workbook, summary, revisions: outcomes.flatMap(({ revision }) => revision ?? []) };
}
