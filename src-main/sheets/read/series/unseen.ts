// What a glance at the sheet does not show about the cells of a variable.
import { dataNote } from '@shared/import/notes';
import { some } from '@shared/import/phrases';
import { type Advice, Question } from '../advice';
import { cache } from '../cache';
import { NUMBER } from '../cells/kinds';
import { cellOf, type Field, formulaRefusal, hasFormulas, kindOf } from '../table/fields';
import type { Table } from '../table/table';
import { cellText, isFormula } from '../workbook';
import type { Source } from './observations';
import { valueFixes, variablesOf } from './variables';

function formulaRows(fields: Field[], rows: Int32Array): Int32Array {
  const holding = fields.filter(hasFormulas);
  return holding.length === 0
    ? new Int32Array(0)
    : rows.filter((row) => holding.some((field) => isFormula(cellOf(field, row))));
}

/** Formulas that were never calculated leave a variable with no figure at all. */
export function refuseFormulas(table: Table, fields: Field[], rows: Int32Array): void {
  if (fields.some((field) => rows.some((row) => kindOf(field, row) === NUMBER))) return;
  const [row] = formulaRows(fields, rows);
  const field = row === undefined ? undefined : fields.find((each) => isFormula(cellOf(each, row)));
  if (!field) return;
  const others = variablesOf(table).filter(
    (each) => each.fields.some((other) => !hasFormulas(other)) && !each.fields.includes(field),
  );
  throw new Question(formulaRefusal(field, row), valueFixes(others));
}

function formulaAdvice({ fields, rows }: Source): Advice[] {
  const found = Array.from(formulaRows(fields, rows), (row) => row + 1);
  return found.length === 0
    ? []
    : [{ kind: 'unreadable', note: dataNote('formulas-uncalculated', { rows: some(found) }), rows: found }];
}

const cachedHidden = cache<Set<number>>();

function hiddenAdvice({ table: { sheet }, fields }: Source, used: Float64Array): Advice[] {
  const hidden = cachedHidden(sheet, null, () => new Set(sheet.hiddenRows));
  const rows =
    hidden.size === 0
      ? []
      : [...new Set(used)]
          .filter((row) => hidden.has(row))
          .map((row) => row + 1)
          .sort((a, b) => a - b);
  const columns = fields.filter(({ column }) => sheet.hiddenColumns?.includes(column)).map(({ name }) => name);
  return [
    ...(rows.length > 0 ? [{ kind: 'mixed' as const, note: dataNote('hidden-rows', { rows: some(rows) }), rows }] : []),
    ...(columns.length > 0
      ? [{ kind: 'mixed' as const, note: dataNote('hidden-columns', { columns: some(columns) }) }]
      : []),
  ];
}

/** A measure whose name changes over the periods would otherwise just start late or end early. */
function renamedAdvice({ table: { periodFields }, fields }: Source): Advice[] {
  const own = new Set(fields);
  const label = ({ periods }: (typeof periodFields)[number]): string => periods.map(cellText).join(' ');
  const mine = periodFields.filter(({ field }) => own.has(field));
  if (new Set(periodFields.map(({ measure }) => measure)).size < 2 || mine.length === 0) return [];
  const had = new Set(mine.map(label));
  const usual = new Set(periodFields.filter((each) => had.has(label(each))).map(({ measure }) => measure));
  const lacking = periodFields.filter((each) => !had.has(label(each)));
  if (lacking.length === 0 || periodFields.filter(({ measure }) => measure === mine[0].measure).length > mine.length)
    return [];
  const note = dataNote('measure-lacks-periods', {
    measure: mine[0].measure,
    periods: some([...new Set(lacking.map(label))]),
    others: some([...new Set(lacking.map(({ measure }) => measure))].filter((measure) => !usual.has(measure))),
  });
  return [{ kind: 'gaps', note }];
}

/** @param used the rows that gave a value */
export function unseenAdvice(source: Source, used: Float64Array): Advice[] {
  return [...formulaAdvice(source), ...hiddenAdvice(source, used), ...renamedAdvice(source)];
}
