import type { SeriesChoice } from '@shared/import/choice';
import type { ColumnSummary, Interpretation, ChoiceRemedy, TableSummary } from '@shared/import/interpretation';
import { wordDataNote, wordSeries } from '@shared/import/notes';
import { fullText } from '@shared/notes';
import { toFailure } from '@shared/refusal';
import { type Advice, type Fix, Question } from './advice';
import { dateCandidates } from './dates/date-fields';
import { datedRows } from './dates/timeline';
import { traceSeries } from './series/extract';
import { startTrace, type Trace } from './series/trace';
import { measureNames, variableNames } from './series/variables';
import type { Field } from './table/fields';
import { type Filters, labelsIn, matchingRows } from './table/groups';
import { sheetsOf } from './table/joined-sheets';
import { findField, letterOf } from './table/lookup';
import { allFields, headerRowOf, layoutOf, type Table } from './table/table';
import type { Workbook } from './workbook';

const MOST_LABELS = 5000;
const MOST_PLACES = 1000;

function withoutUndefined(choice: SeriesChoice): SeriesChoice {
  return Object.fromEntries(Object.entries(choice).filter(([, value]) => value !== undefined));
}

/** So that no two lists of the wizard offer labels that never share a row. */
function matchingLabels(table: Table, field: Field, labels: string[], where: Filters = []): string[] | undefined {
  try {
    const others = where.filter(({ column }) => findField(table.fields, column) !== field);
    if (others.length === 0) return undefined;
    const kept = new Set(labelsIn(table, field, matchingRows(table, others)));
    return kept.size === 0 ? undefined : labels.filter((label) => kept.has(label)).slice(0, MOST_LABELS);
  } catch (error) {
    // A filter on a column that does not exist is the problem that is shown.
    if (error instanceof Question) return undefined;
    throw error;
  }
}

function summarise(table: Table, { timeline, resolved }: Trace): TableSummary {
  const dates = timeline?.fields ?? dateCandidates(table).map(({ field }) => field);
  const rows = timeline ? datedRows(table, timeline, table.rows) : table.rows;
  const columns = allFields(table).map((field): ColumnSummary => {
    const role = dates.includes(field) ? 'date' : field.role;
    const labels = role === 'text' ? labelsIn(table, field, rows) : [];
    return {
      letter: letterOf(field),
      header: field.header,
      name: field.name,
      role,
      values: labels.slice(0, MOST_LABELS),
      distinct: labels.length,
      matching: role === 'text' ? matchingLabels(table, field, labels, resolved.where) : undefined,
    };
  });
  return {
    sheet: table.sheet.name,
    layout: layoutOf(table, dates),
    headerRow: headerRowOf(table.header),
    firstDataRow: table.rows[0] + 1,
    columns,
    variables: variableNames(table).slice(0, MOST_LABELS),
    measures: measureNames(table).slice(0, MOST_LABELS),
  };
}

/** Everything that the import wizard shows. It never throws: whatever stops the series becomes the problem. */
export function interpret(workbook: Workbook, choice: SeriesChoice): Interpretation {
  const remedies = (fixes: Fix[] = []): ChoiceRemedy[] =>
    fixes.map(({ label, change }) => ({ label, choice: withoutUndefined({ ...choice, ...change }) }));
  const trace = startTrace(choice);
  let outcome: Pick<Interpretation, 'series' | 'problem'>;
  try {
    outcome = { series: wordSeries(traceSeries(workbook, choice, [], trace)) };
  } catch (error) {
    const { message, hints } = toFailure(error);
    outcome = { problem: { message, hints, remedies: remedies(error instanceof Question ? error.fixes : []) } };
  }
  const advice = [...workbook.notes.map((note): Advice => ({ kind: 'guess', note })), ...trace.advice];
  return {
    ...outcome,
    sheets: sheetsOf(workbook).map(({ name, hidden, rowCount, columns }) => ({
      name,
      hidden,
      rows: rowCount,
      columns: columns.length,
    })),
    table: trace.table && summarise(trace.table, trace),
    resolved: withoutUndefined(trace.resolved),
    findings: advice.map(({ kind, note, rows = [], times = [], fixes }) => ({
      kind,
      code: note.code,
      message: fullText(wordDataNote(note)),
      rows: rows.slice(0, MOST_PLACES),
      times: times.slice(0, MOST_PLACES),
      remedies: remedies(fixes),
    })),
    dropped: [...(trace.table?.dropped ?? []), ...trace.dropped.list()],
    filteredRows: trace.filteredRows,
  };
}
