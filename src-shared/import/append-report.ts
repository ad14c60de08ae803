// The account of an append, for the dialog and the terminal. It stays short however many series there are.

import { timeLabel } from '../calendar';
import { fullText, type Note } from '../notes';
import { writtenDecimals } from '../report/format';
import { type Block, lead, paragraph, type Report, tableBlock, warning } from '../report/report';
import type { Table } from '../report/table';
import { counted } from '../report/text';
import type { AppendSummary, Conflict, SeriesAccount } from './append';
import { wordAppendNote } from './append-notes';
import { listed } from './phrases';

const MOST_REMARKS = 8;
export const MOST_ROWS_SHOWN = 25;

export const appendText = (note: Note): string => fullText(wordAppendNote(note));
const number = (count: number): string => count.toLocaleString('en');
const lastLabel = ({ calendar, last }: SeriesAccount): string => timeLabel(calendar, last);

function countsSentence({ added, unchanged, conflicts }: AppendSummary): string {
  return `New observations: ${number(added)}. Already in the dataset: ${number(unchanged)}. Values that disagree: ${number(conflicts.length)}.`;
}

/** @param isDone whether the append has been made, or is only being shown */
export function growthSentence({ series }: AppendSummary, isDone: boolean): string {
  if (series.length === 0) return 'The dataset has no series yet.';
  const grown = series.filter(({ reason }) => !reason);
  const [grow, stay] = isDone ? ['grew', 'did not'] : ['will grow', 'will not'];
  if (grown.length === 0) return `No series ${grow}.`;
  const latest = grown.reduce((one, other) => (other.last > one.last ? other : one));
  const end = `${grown.every(({ last }) => last === latest.last) ? 'to' : 'as far as'} ${lastLabel(latest)}`;
  if (series.length === 1) return `"${latest.name}" ${grow} ${end}.`;
  if (grown.length === series.length)
    return `${series.length === 2 ? 'Both' : `All ${number(series.length)}`} series ${grow} ${end}.`;
  return `${number(grown.length)} of ${number(series.length)} series ${grow} ${end}; ${number(series.length - grown.length)} ${stay}.`;
}

/** Each sentence once, with the series that it is about; the commonest first. */
function remarks(series: SeriesAccount[], notesOf: (account: SeriesAccount) => Note[]): [string[], string][] {
  const names = new Map<string, string[]>();
  for (const account of series) {
    for (const text of notesOf(account).map(appendText))
      if (!names.get(text)?.push(account.name)) names.set(text, [account.name]);
  }
  return [...names].map(([text, some]): [string[], string] => [some, text]).sort((a, b) => b[0].length - a[0].length);
}

function remarkBlocks(all: [string[], string][], verb: string, block: (text: string) => Block): Block[] {
  const shown = all.slice(0, MOST_REMARKS).map(([names, text]) => {
    const who = listed(
      names.map((name) => `"${name}"`),
      3,
    );
    return block(`${who}${verb}: ${text}`);
  });
  const more = all.length - shown.length;
  return more > 0 ? [...shown, block(`The table of series has ${counted(more, 'more such remark')}.`)] : shown;
}

function seriesTable(series: SeriesAccount[]): Table {
  const rank = ({ reason, warnings }: SeriesAccount): number => (reason ? 0 : warnings.length > 0 ? 1 : 2);
  const isLong = series.length > MOST_ROWS_SHOWN;
  const notesOf = ({ reason, warnings }: SeriesAccount): Note[] => (reason ? [reason, ...warnings] : warnings);
  // A short list has had every remark spelt out above it.
  const hasRemarks = isLong || remarks(series, notesOf).length > MOST_REMARKS;
  const remarkOf = (account: SeriesAccount): string[] =>
    hasRemarks
      ? [
          notesOf(account)
            .map((note) => wordAppendNote(note).text)
            .join(' '),
        ]
      : [];
  const rows = series
    .toSorted((a, b) => rank(a) - rank(b))
    .map((each) => [each.name, each.added, each.revised, lastLabel(each), each.lastValue, ...remarkOf(each)]);
  const columns: Table['columns'] = [
    { label: 'Series', kind: 'text' },
    { label: 'Added', kind: 'integer' },
    { label: 'Revised', kind: 'integer' },
    { label: 'Ends', kind: 'text' },
    { label: 'Last value', kind: 'number' },
    { label: 'Remarks', kind: 'text' },
  ];
  return { id: 'appended', title: 'Each series', columns: columns.slice(0, rows[0].length), rows, detail: isLong };
}

export function accountBlocks(summary: AppendSummary, isDone: boolean): Block[] {
  const { series, warnings } = summary;
  const reasons = remarks(series, ({ reason }) => (reason ? [reason] : []));
  const isInformation = ({ code }: Note): boolean => ['new-labels', 'sheet-added', 'sheet-unused'].includes(code);
  return [
    lead(growthSentence(summary, isDone)),
    paragraph(countsSentence(summary)),
    ...warnings.slice(0, MOST_REMARKS * 2).map((note) => (isInformation(note) ? paragraph : warning)(appendText(note))),
    ...remarkBlocks(reasons, isDone ? ' did not grow' : ' will not grow', warning),
    ...remarkBlocks(
      remarks(series, (each) => each.warnings),
      '',
      warning,
    ),
    ...(series.length > 0 ? [tableBlock(seriesTable(series))] : []),
  ];
}

export function correctionText({ corrected }: Conflict): string {
  return corrected === undefined ? '' : corrected === null ? 'Excluded' : String(Number(corrected.toPrecision(10)));
}

export const conflictDecimals = (conflicts: Conflict[]): number =>
  writtenDecimals(conflicts.flatMap((conflict) => [conflict.old, conflict.new]));

function conflictBlocks(conflicts: Conflict[]): Block[] {
  const shown = conflicts.slice(0, MOST_ROWS_SHOWN);
  const decimals = conflictDecimals(shown);
  const taken = conflicts.filter((conflict) => conflict.taken).length;
  const table: Table = {
    id: 'conflicts',
    title: 'Values that disagree',
    columns: [
      ...['Rows of', 'Date', 'Column'].map((label) => ({ label, kind: 'text' }) as const),
      ...['In the dataset', 'In the new file'].map((label) => ({ label, kind: 'number', decimals }) as const),
      { label: 'Your correction', kind: 'text' },
    ],
    rows: shown.map((each) => [each.key, each.date, each.column, each.old, each.new, correctionText(each)]),
    notes: shown.length < conflicts.length ? [`The first ${shown.length} of ${number(conflicts.length)}.`] : [],
  };
  const sentence = `Taken from the new file: ${number(taken)}. Kept as they were: ${number(conflicts.length - taken)}.`;
  const isUsed = (_: unknown, column: number): boolean => table.rows.some((row) => row[column] !== '');
  const trimmed = {
    ...table,
    columns: table.columns.filter(isUsed),
    rows: table.rows.map((row) => row.filter(isUsed)),
  };
  return [paragraph(sentence), tableBlock(trimmed)];
}

export function appendReport(title: string, summary: AppendSummary, isDone: boolean): Report {
  const { conflicts } = summary;
  const disagreements = conflicts.length > 0 ? conflictBlocks(conflicts) : [];
  return {
    title,
    sections: [
      { id: 'account', title: 'What changed', blocks: accountBlocks(summary, isDone) },
      { id: 'conflicts', title: 'Values that disagree', blocks: disagreements },
    ],
  };
}
