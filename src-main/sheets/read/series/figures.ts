import type { SeriesChoice } from '@shared/import/choice';
import { Refusal } from '@shared/refusal';
import { EMPTY, MISSING, NUMBER, TEXT } from '../cells/kinds';
import { parseFigure } from '../cells/numbers';
import { matchKey } from '../cells/text';
import { cellOf, type Field, kindOf } from '../table/fields';
import { allFields, type Table } from '../table/table';
import { cellText } from '../workbook';
import { decideDecimal, type DecimalDecision } from './decimal';

/** Reads the cells of one variable as numbers. */
export interface Figures extends DecimalDecision {
  /** NaN when missing or unreadable. */
  valueAt(field: Field, row: number): number;
  /** For a cell without a value: whether it says that there is none, rather than something not understood. */
  isMissing(field: Field, row: number): boolean;
}

export function figuresOf(table: Table, fields: Field[], { decimal, missing = [] }: SeriesChoice): Figures {
  const decision = decimal ? { mark: decimal, advice: [] } : decideDecimal(table, fields);
  const mark = decision.mark ?? 'point';
  const tokens = new Set(missing.map(matchKey));
  const sentinels = new Set(missing.map((token) => parseFigure(token.trim(), mark)));
  const written = (field: Field, row: number): number => {
    const cell = cellOf(field, row);
    return kindOf(field, row) !== NUMBER ? NaN : typeof cell === 'string' ? parseFigure(cell, mark) : Number(cell);
  };
  return {
    ...decision,
    valueAt(field, row): number {
      const value = written(field, row);
      // Adding zero turns −0 into 0.
      return sentinels.has(value) ? NaN : value + 0;
    },
    isMissing: (field, row) =>
      kindOf(field, row) === EMPTY ||
      kindOf(field, row) === MISSING ||
      !Number.isNaN(written(field, row)) ||
      tokens.has(matchKey(String(cellOf(field, row)))),
  };
}

/** Where single spaces part the cells, a row that lacks a figure does not show which. */
export function refuseShortRows(table: Table, rows: Int32Array, dates: Field[]): void {
  if (!table.sheet.unaligned) return;
  const figures = allFields(table).filter(
    (field) => field.role === 'number' && field.header !== '' && !dates.includes(field),
  );
  const isShort = (row: number): boolean =>
    figures.length > 1 &&
    kindOf(figures[0], row) === NUMBER &&
    kindOf(figures[figures.length - 1], row) === EMPTY &&
    dates.every((field) => kindOf(field, row) !== TEXT);
  // The latest year of a grid stops at its latest month.
  const years =
    table.periodFields.length > 0 && dates.length > 0
      ? Array.from(rows, (row) => parseInt(cellText(cellOf(dates[0], row))))
      : [];
  const latest = years.reduce((most, year) => (year > most ? year : most), 0);
  const short = rows.find((row, i) => isShort(row) && !(latest > 1000 && years[i] === latest));
  if (short === undefined) return;
  throw new Refusal(
    `Row ${short + 1} has fewer figures than the header has columns, and its spaces do not show which are missing. Type NA in each blank, or line up the columns.`,
  );
}

/** A comma inside a cell that has no quotes, as in 1,250, pushes the rest of its row into the wrong columns. */
export function refuseShiftedRows(table: Table, rows: Int32Array, isDated: (row: number) => boolean): void {
  const { sheet, header } = table;
  if (!sheet.ragged || header.rows.length === 0) return;
  const all = allFields(table);
  const lastHeaded = sheet.columns.findLastIndex(({ ids }) => header.rows.some((row) => ids[row]));
  const last = all.find(({ column }) => column === lastHeaded);
  const beyond = all.filter(({ column }) => column > lastHeaded);
  const isComment = (row: number): boolean =>
    last?.role === 'number' && kindOf(last, row) !== TEXT && beyond.every((field) => kindOf(field, row) !== NUMBER);
  const shifted = rows.find(
    (row) =>
      beyond.some((field) => kindOf(field, row) !== EMPTY) &&
      !isComment(row) &&
      (isDated(row) || last?.role === 'date'),
  );
  if (shifted === undefined) return;
  throw new Refusal(
    `Row ${shifted + 1} has more cells than the header, so its numbers may be split or in the wrong columns. ` +
      'Put quotes around cells that hold the separator, as in "1,250", or give every column a header.',
  );
}
