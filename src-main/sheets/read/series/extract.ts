import { timeLabel } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { correctionsAt, withOrigin } from '@shared/import/corrections';
import { quoted } from '@shared/import/phrases';
import { columnsIn } from '@shared/model/regressor';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { type Advice, Question } from '../advice';
import { chooseTable, sheetAdvice } from '../table/choose-sheet';
import { headerRowOf, layoutOf, type Table } from '../table/table';
import type { Workbook } from '../workbook';
import { aligned, corrected, deflated, onGrid, trimmed } from './adjust';
import { aggregate } from './aggregate';
import { mergeDuplicates, withoutCopies } from './duplicates';
import { gapAdvice, mixtureAdvice, outlierAdvice, strayDateAdvice, unusedColumnAdvice, zeroAdvice } from './findings';
import { droppedNote, seriesName } from './notes';
import { auditRows, keep, type Observations, observe, type Source, withValues } from './observations';
import { choosePeriods, inPeriods, type Periods, withinRange } from './periods';
import { withReportingDays } from './reporting-days';
import { completePeriods, partialPeriodAdvice, resampleNote } from './resample';
import { sourceOf, timelineFor, weightVariable, withWeights } from './source';
import { startTrace, type Trace } from './trace';
import { agreedUnit } from './units';
import { findVariable, guessVariable, variableNames, type Variable } from './variables';

function openTable(workbook: Workbook, choice: SeriesChoice, trace: Trace): Table {
  const table = chooseTable(workbook, choice);
  const { sheet, header } = table;
  trace.table = table;
  Object.assign(trace.resolved, { sheet: sheet.name, headerRow: headerRowOf(header) });
  trace.advice.push(...sheetAdvice(workbook, sheet.name, choice), ...table.advice);
  return table;
}

export function chooseValue(table: Table, choice: SeriesChoice, advice: Advice[] = []): Variable {
  if (choice.value !== undefined) {
    const base = table.periodFields.length > 0 ? guessVariable(table, choice).variable : undefined;
    return findVariable(table, choice.value, base, 'value');
  }
  const guess = guessVariable(table, choice);
  advice.push(...guess.advice);
  return guess.variable;
}

function openSource(table: Table, value: Variable, choice: SeriesChoice, trace: Trace): Source {
  const { resolved } = trace;
  if (variableNames(table).includes(value.name) || table.periodFields.length === 0) resolved.value = value.name;
  const timeline = (trace.timeline = timelineFor(table, value, choice));
  resolved.layout = layoutOf(table, timeline.fields);
  resolved.date = timeline.fields.map(({ name }) => name);
  resolved.dateOrder ??= timeline.order;
  resolved.yearStart ??= timeline.yearStart;
  resolved.weekScheme ??= timeline.weekScheme;
  trace.advice.push(...timeline.advice, ...unusedColumnAdvice(table, timeline));

  const source = sourceOf(table, value, timeline, choice);
  resolved.decimal ??= source.figures.mark;
  trace.advice.push(...source.figures.advice);
  trace.filteredRows = table.rows.length - source.rows.length;
  const weight = weightVariable(table, value, choice);
  resolved.weight ??= weight?.name;
  return weight ? withWeights(source, weight, choice) : source;
}

function refuseEmpty(value: Variable, all: Observations): never {
  const lead = `No row of ${quoted(value.name)} has`;
  throw all.times.length === 0
    ? new Question(`${lead} a date that can be read. Choose the column of dates.`, [], ['date'])
    : new Question(`${lead} a value. Choose another column or other rows.`, [], ['value', 'where']);
}

/** The values within the range, each at the start of its own period. */
function chooseValues(
  source: Source,
  value: Variable,
  choice: SeriesChoice,
  trace: Trace,
): { periods: Periods; chosen: Observations } {
  const all = observe(source);
  trace.advice.push(...auditRows(source, all, trace.dropped));
  const present = withValues(all);
  if (present.times.length === 0) refuseEmpty(value, all);
  const periods = choosePeriods(all, present, source, choice, trace);
  const dated = inPeriods(present, periods.own);
  const chosen = withinRange(dated, periods);
  if (chosen.times.length === 0) {
    const [first, last] = [dated.times[0], dated.times[dated.times.length - 1]].map((time) =>
      timeLabel(periods.own.calendar, time),
    );
    throw new Question(
      `No value lies in that range: the series runs from ${first} to ${last}. Widen the range.`,
      [],
      ['from', 'to'],
    );
  }
  if (chosen !== dated) trace.filteredRows += new Set(dated.rows).size - new Set(chosen.rows).size;
  return { periods, chosen };
}

/** A date inside a week or month can only mean a value of the file. */
function resolveCorrections({ target }: Periods, resolved: SeriesChoice): void {
  resolved.corrections &&= resolved.corrections.map((each) => {
    const isInside = !each.madeOn && target && target.periodOf(each.time) !== each.time;
    return withOrigin(isInside ? { ...each, madeOn: {} } : each, resolved);
  });
}

function refuseExcluded({ times }: Observations): void {
  if (times.length === 0) throw new Refusal('Every value of this series is excluded. Undo a correction.');
}

/** Merges the values of one date, corrects them, and resamples them if that was asked for. */
function onePerPeriod(
  source: Source,
  chosen: Observations,
  { own, target }: Periods,
  choice: SeriesChoice,
  trace: Trace,
): Observations {
  if (source.weightFields) agreedUnit({ ...source, fields: source.weightFields }, chosen);
  const merged = mergeDuplicates(source, chosen, own.calendar, choice);
  for (const [reason, rows] of merged.dropped) for (const row of rows) trace.dropped.add(reason, row);
  const mixture = choice.duplicates ? [] : mixtureAdvice(source, chosen, choice);
  trace.advice.push(...merged.advice, ...mixture, ...zeroAdvice(chosen, trace.resolved, target ?? own));
  const corrections = correctionsAt('file', trace.resolved);
  const ownValues =
    corrections.length === 0
      ? merged.observations
      : withValues(corrected(onGrid(merged.observations, own.calendar), corrections, own.calendar, trace.notes));
  refuseExcluded(ownValues);
  if (!target) return ownValues;

  const method = choice.aggregate ?? 'mean';
  const values = aggregate(inPeriods(ownValues, target), method);
  trace.notes.push(resampleNote(own.calendar, target.calendar, method, trace.resolved.weight, values));
  const kept = choice.completeEnd
    ? completePeriods(values, chosen.times, own.calendar, target.calendar, trace.notes)
    : values;
  const partial = partialPeriodAdvice(values, chosen.times, own.calendar, target.calendar, method);
  trace.advice.push(...partial.filter(({ times = [] }) => kept.times.includes(times[0])));
  return kept;
}

/** A regressor or an index, in the periods of the series. It runs on past the end of the range. */
function readCovariate(
  main: Source,
  value: Variable,
  variable: Variable,
  periods: Periods,
  choice: SeriesChoice,
): Observations {
  const source = sourceOf(main.table, variable, timelineFor(main.table, variable, choice, value), choice);
  const { own, target, range } = periods;
  const dated = withinRange(withoutCopies(source, inPeriods(withValues(observe(source)), own)), {
    ...periods,
    range: { ...range, to: Infinity },
  });
  // Called only to refuse units that clash.
  agreedUnit(source, dated);
  // Duplicates beyond the range were not asked about, and rows of one date often repeat a regressor's value.
  const { times, values } = dated;
  const disputed = new Set(
    choice.duplicates ? [] : times.filter((time, i) => time === times[i - 1] && values[i] !== values[i - 1]),
  );
  if ([...disputed].some((time) => time <= range.to))
    mergeDuplicates(source, withinRange(dated, periods), own.calendar, choice);
  const merged = aggregate(
    keep(dated, (i) => !disputed.has(times[i])),
    'mean',
  );
  return target
    ? aggregate(inPeriods(merged, target), choice.aggregate === 'weighted' ? 'mean' : (choice.aggregate ?? 'mean'))
    : merged;
}

export function traceSeries(workbook: Workbook, choice: SeriesChoice, regressors: string[], trace: Trace): Series {
  const table = openTable(workbook, choice, trace);
  const value = chooseValue(table, choice, trace.advice);
  const source = openSource(table, value, choice, trace);
  const { periods, chosen } = chooseValues(source, value, choice, trace);
  resolveCorrections(periods, trace.resolved);
  const nominal = onePerPeriod(source, chosen, periods, choice, trace);
  const { unit, advice } = agreedUnit(source, chosen);
  trace.advice.push(...advice);
  const { calendar } = periods.target ?? periods.own;
  // A missing-value code such as 0 is for prices; a regressor such as rainfall has true zeros.
  const covariateChoice = { ...choice, missing: choice.missing?.filter((token) => Number(token) !== 0) };
  const covariate = (name: string, option?: 'deflate'): Observations =>
    readCovariate(source, value, findVariable(table, name, value, option), periods, covariateChoice);

  const { deflate } = choice;
  const real =
    deflate === undefined ? nominal : deflated(nominal, covariate(deflate, 'deflate'), deflate, calendar, trace.notes);
  const finished = trimmed(
    corrected(onGrid(real, calendar), correctionsAt('derived', trace.resolved), calendar, trace.notes),
    calendar,
  );
  refuseExcluded(finished);
  const { times, values, rows } = finished;
  const series: Series = {
    ...seriesName(workbook, table, { ...value, unit: value.unit ?? unit }, choice),
    calendar: withReportingDays(calendar, times),
    times,
    values,
    rows: rows.map((row) => row + 1),
    regressors: columnsIn(regressors, regressors.length > 0 ? variableNames(table) : []).map((name) => ({
      name,
      values: aligned(covariate(name), times, calendar),
    })),
    notes: [],
  };
  const { resolved } = trace;
  trace.advice.push(...strayDateAdvice(series, resolved), ...gapAdvice(series), ...outlierAdvice(series, resolved));
  series.notes = [
    ...workbook.notes,
    ...trace.advice.map(({ note }) => note),
    ...trace.notes,
    ...droppedNote([...table.dropped, ...trace.dropped.list()]),
  ];
  return series;
}

/** The series that a choice takes from a workbook. A regressor is a header, a letter or the label of other rows. */
export function extractSeries(workbook: Workbook, choice: SeriesChoice, regressors: string[] = []): Series {
  return traceSeries(workbook, choice, regressors, startTrace(choice));
}

/** A series, with the choice that gives it again whatever a later importer would guess. */
export function resolveSeries(
  workbook: Workbook,
  choice: SeriesChoice,
  regressors: string[] = [],
): { series: Series; choice: SeriesChoice } {
  const trace = startTrace(choice);
  return { series: traceSeries(workbook, choice, regressors, trace), choice: trace.resolved };
}
