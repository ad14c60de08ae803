// Figures that carry their unit make one series only if they agree on it.
import { dataNote } from '@shared/import/notes';
import { quoted } from '@shared/import/phrases';
import { type Advice, Question } from '../advice';
import { cache } from '../cache';
import { NUMBER } from '../cells/kinds';
import { type Unit, unitNamed, unitOfFigure, unitsClash } from '../cells/units';
import { cellOf, type Field } from '../table/fields';
import { cellText } from '../workbook';
import type { Observations, Source } from './observations';

interface Example {
  unit: Unit;
  /** From 1; absent for the header. */
  row?: number;
  text: string;
}

const place = ({ row, text }: Example): string => `${row ? `row ${row}` : 'the header'} has ${quoted(text)}`;

const cachedUnits = cache<Map<number, Unit>>();

/** By the ids of the cells that carry one. */
export function unitsOf(field: Field): Map<number, Unit> {
  return cachedUnits(field.cells, null, () => {
    const units = new Map<number, Unit>();
    field.cells.forEach((cell, id) => {
      const unit = typeof cell === 'string' && field.kinds[id] === NUMBER ? unitOfFigure(cell) : undefined;
      if (unit) units.set(id, unit);
    });
    return units;
  });
}

/** The first figure with each way of writing a unit. */
function examplesOf({ fields, figures }: Source, { rows }: Observations): Example[] {
  const examples = new Map<string, Example>();
  for (const field of fields) {
    const units = unitsOf(field);
    for (const row of units.size > 0 ? new Set(rows) : []) {
      const unit = units.get(field.ids[row]);
      if (!unit || examples.has(unit.written) || Number.isNaN(figures.valueAt(field, row))) continue;
      examples.set(unit.written, { unit, row: row + 1, text: cellText(cellOf(field, row)) });
    }
  }
  return [...examples.values()];
}

/** The unit that the figures in the rows of some observations carry, if any names a measure. A clash is refused. */
export function agreedUnit(source: Source, observations: Observations): { unit?: string; advice: Advice[] } {
  const examples = examplesOf(source, observations);
  const headed = unitNamed(source.fields[0].unit ?? '');
  const all = headed ? [{ unit: headed, text: headed.written }, ...examples] : examples;
  for (const example of examples) {
    const other = all.find((each) => unitsClash(each.unit, example.unit));
    if (!other) continue;
    throw new Question(
      `The values are in different units: ${place(other)} and ${place(example)}. Convert them to one unit in the file, or keep the rows of one.`,
      [],
      ['where', 'from', 'to'],
    );
  }
  const measured = examples.filter(({ unit }) => unit.measure);
  const fullest = measured.find(({ unit }) => unit.currency) ?? measured.at(0);
  if (!fullest) return { advice: [] };
  const unit = fullest.unit.written;
  return {
    unit,
    advice: [
      { kind: 'guess', note: dataNote('unit-in-figures', { unit, row: fullest.row ?? 0, example: fullest.text }) },
    ],
  };
}
