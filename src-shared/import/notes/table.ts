// What was guessed about a file, its sheets and its columns.
import type { Catalogue } from '../../notes';
import { counted } from '../../report/text';
import { agree, listed, listSome, quoted, rowList, type Some } from '../phrases';

/** A reason, how many rows it holds for, in how many runs, and the first and last row of the first runs. */
export type LeftOut = [reason: string, count: number, runs: Some<[first: number, last: number]>];

function leftOut([reason, count, [runs, spans]]: LeftOut): string {
  if (runs > 4) return `${count} rows, from row ${spans[0][0]} (${reason})`;
  const rows = listed(spans.map(([first, last]) => (first === last ? first : `${first}–${last}`)));
  return `${agree(count, 'row', 'rows')} ${rows} (${reason})`;
}

export const TABLE_NOTES = {
  'encoding-guessed': ({ encoding }: { encoding: string }) => ({
    text: `The text was read as ${encoding}.`,
    advice: 'If names look wrong, save the file as "CSV UTF-8", or choose its encoding.',
    options: ['encoding'],
  }),
  'sheets-joined': ({ sheets }: { sheets: Some<string> }) => ({
    text: `Sheets ${listSome(sheets, quoted)} were joined, one under another, and rows are numbered through all of them.`,
    advice: 'To read one alone, name it.',
    options: ['sheet'],
  }),
  'sheet-guessed': ({ sheet, others }: { sheet: string; others: Some<string> }) => ({
    text: `Sheet ${quoted(sheet)} was read. The file also has ${listSome(others, quoted)}.`,
    options: ['sheet'],
  }),
  'another-table': ({ row }: { row: number }) => ({
    text: `Another table, with a different header, starts at row ${row} and was not read.`,
    advice: 'To read it instead, name that row.',
    remedy: { label: `Read the table at row ${row}`, choice: { headerRow: row } },
  }),
  'blocks-joined': ({ headings }: { headings: Some<string> }) => {
    const text = 'Blocks of further periods, one under another, were read as one table.';
    if (headings[0] < 2) return text;
    return {
      text: `${text} They stand under the headings ${listSome(headings, quoted)}.`,
      advice: 'If these are different things, keep one.',
      options: ['where'],
    };
  },
  'value-guessed': ({ column, others }: { column: string; others: Some<string> }) => ({
    text: `The values are from ${quoted(column)}. The table also has ${listSome(others, quoted)}.`,
    options: ['value'],
  }),
  'columns-unused': ({ columns }: { columns: Some<string> }) =>
    `${agree(columns[0], 'Column', 'Columns')} ${listSome(columns, quoted)} named no period of the series and ${agree(columns[0], 'was', 'were')} left out.`,
  'decimal-guessed': ({ example, value }: { example: string; value: number }) => ({
    text: `Numbers such as ${quoted(example)} were read as ${value}.`,
    options: ['decimal'],
  }),
  'unit-in-figures': ({ unit, row, example }: { unit: string; row: number; example: string }) =>
    `All values were taken to be in ${quoted(unit)}: row ${row} has ${quoted(example)}.`,
  'cells-unread': (values: { of: 'date' | 'value'; count: number; example: string; rows: Some<number> }) => {
    const { of, count, example, rows } = values;
    const such = example ? `, such as ${quoted(example)},` : '';
    const outcome = of === 'date' ? 'left out' : 'taken as missing';
    return `${counted(count, of)} could not be read${such} and ${agree(count, 'was', 'were')} ${outcome} (${rowList(rows)}).`;
  },
  'rows-left-out': ({ reasons }: { reasons: LeftOut[] }) => `Left out: ${reasons.map(leftOut).join('; ')}.`,
} satisfies Catalogue;
