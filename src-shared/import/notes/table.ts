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

export const CALCULATE = 'Open the file in Excel or LibreOffice, save it, and import it again.';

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
  'cells-far-off': ({ cells }: { cells: Some<string> }) =>
    `${agree(cells[0], 'Cell', 'Cells')} ${listSome(cells)} ${agree(cells[0], 'lies', 'lie')} far from the table and ${agree(cells[0], 'was', 'were')} left out.`,
  'hidden-rows': ({ rows }: { rows: Some<number> }) => ({
    text: `${counted(rows[0], 'row')} that ${agree(rows[0], 'is', 'are')} hidden in the sheet ${agree(rows[0], 'was', 'were')} read too (${rowList(rows)}).`,
    advice: 'If hidden rows do not belong to the series, filter here as the sheet does, or delete them in the file.',
  }),
  'hidden-columns': ({ columns }: { columns: Some<string> }) =>
    `${agree(columns[0], 'Column', 'Columns')} ${listSome(columns, quoted)} ${agree(columns[0], 'is', 'are')} hidden in the sheet, and ${agree(columns[0], 'was', 'were')} read all the same.`,
  'formulas-uncalculated': ({ rows }: { rows: Some<number> }) => ({
    text: `Formulas for which the file holds no value were taken as missing (${rowList(rows)}).`,
    advice: CALCULATE,
  }),
  'price-column-empty': ({ column, used }: { column: string; used: string }) => ({
    text: `Column ${quoted(column)} is empty, so the values are from ${quoted(used)}.`,
    advice: `If it should hold formulas, they were never calculated. ${CALCULATE}`,
  }),
  'measure-lacks-periods': (values: { measure: string; periods: Some<string>; others: Some<string> }) => {
    const { measure, periods, others } = values;
    const text = `${quoted(measure)} has no column under ${listSome(periods)}.`;
    if (others[0] === 0) return text;
    return {
      text: `${text} There the table has ${listSome(others, quoted)}.`,
      advice: 'If that is the same thing in the same unit, give it the same name in the file.',
    };
  },
  'rows-left-out': ({ reasons }: { reasons: LeftOut[] }) => `Left out: ${reasons.map(leftOut).join('; ')}.`,
} satisfies Catalogue;
