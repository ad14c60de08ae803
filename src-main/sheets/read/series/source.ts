import type { SeriesChoice } from '@shared/import/choice';
import { MOST_FIXES, Question } from '../advice';
import { ownDates } from '../dates/date-fields';
import { datedRows, type Timeline, timelineOf } from '../dates/timeline';
import type { Field } from '../table/fields';
import { matchingRows, selectRows } from '../table/groups';
import { type Table, withoutPeriods } from '../table/table';
import { figuresOf, refuseShiftedRows, refuseShortRows } from './figures';
import type { Source } from './observations';
import { refuseFormulas } from './unseen';
import {
  filtersFor,
  findVariable,
  guessWeight,
  refuseContradiction,
  sumsUpYear,
  type Variable,
  variablesOf,
} from './variables';

/** A table may mix months with quarters or years. Rows that its usual reading leaves undated are read by themselves. */
function timelineOfRows(table: Table, choice: SeriesChoice): Timeline {
  const timeline = timelineOf(table, choice);
  const rows = matchingRows(table, choice.where ?? []);
  if (rows.length === 0 || rows.length === table.rows.length || datedRows(table, timeline, rows).length > 0)
    return timeline;
  // A row of yearly figures under a header of years needs no other date.
  if (timeline.sources.some(({ field, precision }) => !field && precision === 'year'))
    return timelineOf(table, { ...choice, date: [] });
  if (rows.length < 2) return timeline;
  const own = timelineOf({ ...table, rows }, choice);
  return own.precision ? own : timeline;
}

/** The dates of a variable. Where tables stand side by side, those of its own table. */
export function timelineFor(
  table: Table,
  variable: Variable,
  choice: SeriesChoice,
  value: Variable = variable,
): Timeline {
  if (variable === value) refuseContradiction(table, value, choice.where);
  if (sumsUpYear(table, variable.fields[0])) {
    const { yearStart } = timelineOf(table, choice);
    return timelineOf(withoutPeriods(table), { ...choice, yearStart });
  }
  if (variable.label?.field.role === 'date')
    return timelineOfRows(table, { ...choice, where: filtersFor(table, variable, choice.where ?? []) });
  const own = table.periodFields.length === 0 ? ownDates(table, variable.fields[0]) : undefined;
  const follows = !own || (choice.date && own === ownDates(table, value.fields[0]));
  return follows ? timelineOfRows(table, choice) : timelineOf(table, { ...choice, date: [own.name] });
}

export function sourceOf(table: Table, variable: Variable, timeline: Timeline, choice: SeriesChoice): Source {
  const { fields } = variable;
  const rows = selectRows(table, timeline, filtersFor(table, variable, choice.where ?? []));
  refuseShiftedRows(table, rows, (row) => !timeline.precision || !Number.isNaN(timeline.timeAt(row, fields[0].column)));
  refuseShortRows(table, rows, timeline.fields);
  refuseFormulas(table, fields, rows);
  return { table, timeline, fields, rows, figures: figuresOf(table, fields, choice) };
}

/** The variable that weights a mean, if the choice asks for a weighted one. */
export function weightVariable(table: Table, value: Variable, choice: SeriesChoice): Variable | undefined {
  if (choice.duplicates !== 'weighted' && !(choice.resample && choice.aggregate === 'weighted')) return undefined;
  const weight =
    choice.weight === undefined ? guessWeight(table) : findVariable(table, choice.weight, undefined, 'weight');
  if (weight) return weight;
  const others = variablesOf(table).filter(({ name }) => name !== value.name);
  throw new Question(
    'A weighted mean needs a column of arrivals. Choose it, or take the plain mean.',
    others.slice(0, MOST_FIXES).map(({ name }) => ({ label: `Weight by ${name}`, change: { weight: name } })),
    ['weight'],
  );
}

export function withWeights(source: Source, weight: Variable, choice: SeriesChoice): Source {
  const { table } = source;
  const figures = figuresOf(table, weight.fields, choice);
  const periods = new Map(table.periodFields.map(({ field, periods: cells }) => [field, JSON.stringify(cells)]));
  const byPeriod = new Map(weight.fields.map((field) => [periods.get(field), field]));
  const weightAt = (field: Field, row: number): number => {
    const partner = byPeriod.get(periods.get(field));
    return partner ? figures.valueAt(partner, row) : NaN;
  };
  return { ...source, weightAt, weightFields: weight.fields };
}
