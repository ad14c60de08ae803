import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { EACH_COLUMN } from '@shared/groups';
import type { SeriesChoice } from '@shared/import/choice';
import type { AppendDecisions, AppendSummary } from '@shared/import/append';
import type { Interpretation } from '@shared/import/interpretation';
import { Refusal, toFailure, type Failure } from '@shared/refusal';
import type { Series } from '@shared/series';
import * as sheets from '../sheets/read';
import { resolveSeries } from '../sheets/read/series/extract';
import { keepWorkbook, withWorkbook, type KeptWorkbook, type Loaded, type WorkbookRef } from './workbook-cache';

interface ChoiceInput {
  workbook: WorkbookRef;
  choice: SeriesChoice;
}

function explainReadError(error: unknown, path: string): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return new Refusal(`There is no file at "${path}". Check the name.`);
  if (code === 'EISDIR') return new Refusal(`"${path}" is a folder. Choose a spreadsheet in it.`);
  if (code === 'EACCES' || code === 'EPERM' || code === 'EBUSY') {
    return new Refusal(
      `"${basename(path)}" cannot be read. Close it in other programs, and check that you may open it.`,
    );
  }
  return error;
}

export async function openFile({ path, encoding }: { path: string; encoding?: string }): Promise<KeptWorkbook> {
  try {
    sheets.refuseOversized((await stat(path)).size, basename(path));
    return { ...keepWorkbook(await sheets.readWorkbook(await readFile(path), basename(path), encoding)), encoding };
  } catch (error) {
    throw explainReadError(error, path);
  }
}

export async function openText({ text, fileName }: { text: string; fileName: string }): Promise<KeptWorkbook> {
  return keepWorkbook(await sheets.readWorkbook(new TextEncoder().encode(text), fileName));
}

export function rows(input: {
  workbook: WorkbookRef;
  sheet: string;
  start: number;
  count: number;
}): Loaded<string[][]> {
  return withWorkbook(input.workbook, (workbook) => sheets.rawRows(workbook, input.sheet, input.start, input.count));
}

export function preview(input: ChoiceInput): Loaded<Interpretation> {
  return withWorkbook(input.workbook, (workbook) => sheets.interpret(workbook, input.choice));
}

export function extract(input: ChoiceInput & { regressors?: string[] }): Loaded<Series> {
  return withWorkbook(input.workbook, (workbook) => sheets.extractSeries(workbook, input.choice, input.regressors));
}

export interface Wanted {
  choice: SeriesChoice;
  regressors?: string[];
}

/** A series with the choice that gives it again, or why there is none. */
export type Extracted = { series: Series; choice: SeriesChoice } | { error: Failure };

export function extractEach(input: { workbook: WorkbookRef; wanted: Wanted[] }): Loaded<Extracted[]> {
  return withWorkbook(input.workbook, (workbook) =>
    input.wanted.map(({ choice, regressors }) => {
      try {
        return resolveSeries(workbook, choice, regressors);
      } catch (error) {
        return { error: toFailure(error) };
      }
    }),
  );
}

export function labels(input: ChoiceInput & { by: string }): Loaded<string[]> {
  return withWorkbook(input.workbook, (workbook) => {
    if (input.by !== EACH_COLUMN) return sheets.listGroups(workbook, input.choice, input.by);
    const { table, problem } = sheets.interpret(workbook, input.choice);
    if (!table) throw new Refusal(problem?.message ?? '', problem?.hints);
    return table.variables;
  });
}

export interface AppendResult {
  summary: AppendSummary;
  result?: { merged: KeptWorkbook; revisions: sheets.Revision[] };
}

export function append(input: {
  workbook: WorkbookRef;
  newer: Uint8Array;
  saved: sheets.SavedSeries[];
  decisions: AppendDecisions;
  /** A preview needs the summary alone. */
  isPreview: boolean;
}): Loaded<AppendResult> {
  return withWorkbook(input.workbook, (existing) => {
    const newer = sheets.unpackWorkbook(input.newer);
    const { workbook, summary, revisions } = sheets.appendDataset(existing, newer, input.saved, input.decisions);
    return input.isPreview ? { summary } : { summary, result: { merged: keepWorkbook(workbook), revisions } };
  });
}
