import { type Calendar, timeLabel } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import type { DropReason } from '@shared/import/interpretation';
import { dataNote } from '@shared/import/notes';
import { quoted, quotedList, rowList, some, someRows } from '@shared/import/phrases';
import { counted } from '@shared/report/text';
import { type Advice, filterFixes, type Fix, Question } from '../advice';
import { mayCountPeriods } from '../dates/counters';
import { partOfHeader } from '../dates/date-fields';
import { partsAt } from '../dates/sources';
import { cellOf, type Field } from '../table/fields';
import { groupsOf, labelKey, labelsIn } from '../table/groups';
import { cellText } from '../workbook';
import { aggregate } from './aggregate';
import { forEachRun, keep, type Observations, type Source } from './observations';
import { guessWeight, isSerialNumber, variablesOf } from './variables';

interface Merged {
  observations: Observations;
  advice: Advice[];
  /** Rows that were left out, from 0, by reason. */
  dropped: [DropReason, number[]][];
}

function sharedRuns(times: Float64Array): [number, number][] {
  const runs: [number, number][] = [];
  forEachRun(times, (start, end) => end - start > 1 && runs.push([start, end]));
  return runs;
}

/** The observations that say again what an earlier row says, in every column but a serial number. */
function copies({ table }: Source, { times, values, rows }: Observations): Set<number> {
  const compared = table.fields.filter((field) => !isSerialNumber(table, field));
  const found = new Set<number>();
  for (const [start, end] of sharedRuns(times)) {
    if (new Set(values.subarray(start, end)).size === end - start) continue;
    const seen = new Set<string>();
    for (let i = start; i < end; i++) {
      const key = JSON.stringify([values[i], ...compared.map((field) => labelKey(cellText(cellOf(field, rows[i]))))]);
      if (seen.has(key)) found.add(i);
      seen.add(key);
    }
  }
  return found;
}

export function withoutCopies(source: Source, observations: Observations): Observations {
  const copied = copies(source, observations);
  return keep(observations, (i) => !copied.has(i));
}

/** The columns that tell rows of one date apart, the best first. */
function distinguishingFields(
  { table, timeline, fields }: Source,
  { rows }: Observations,
  runs: [number, number][],
): Field[] {
  const widest = runs.reduce((most, [start, end]) => Math.max(most, end - start), 0);
  // A column of numbers is a code if it has about one value for each series.
  const isCode = (field: Field): boolean => {
    const seen = new Set<number>();
    const most = Math.min(2 * widest, rows.length / 3);
    return runs.length > 2 && !fields.includes(field) && rows.every((row) => seen.add(field.ids[row]).size <= most);
  };
  const candidates = table.fields.filter(
    (field) => !timeline.fields.includes(field) && (field.role !== 'number' || isCode(field)),
  );
  const scored = candidates.map((field) => {
    const { groupOf } = groupsOf(table, field);
    const told = runs.reduce(
      (total, [start, end]) => total + new Set(rows.subarray(start, end).map(groupOf)).size - 1,
      0,
    );
    return { field, told: field.role === 'text' ? told : told / 2 };
  });
  return scored
    .filter(({ told }) => told > 0)
    .sort((a, b) => b.told - a.told)
    .map(({ field }) => field);
}

/** Averaging would do harm where the rows of one date are in truth different periods. */
function askAboutDates(
  source: Source,
  { times, rows }: Observations,
  runs: [number, number][],
  lead: string,
  choice: SeriesChoice,
): Question | undefined {
  const { table, timeline, fields } = source;
  const tellsApart = ({ ids }: Field): boolean =>
    runs.every(([start, end]) => new Set(rows.subarray(start, end).map((row) => ids[row])).size === end - start);
  // The first column of figures may have been taken for the price only for want of a telling header.
  const taken = [...timeline.fields, ...(choice.value === undefined && variablesOf(table).length > 1 ? [] : fields)];
  const counter =
    timeline.precision === 'year' &&
    table.fields.find((field) => !taken.includes(field) && mayCountPeriods(table, field) && tellsApart(field));
  if (counter) {
    const date = [...timeline.fields, counter].map(({ name }) => name);
    return new Question(
      `${lead} Column ${quoted(counter.name)} tells them apart. If it numbers the quarters, months or weeks, make it a part of the date. If it numbers different series, choose one.`,
      [{ label: `${counter.name} is a part of the date`, change: { date } }],
      ['where'],
    );
  }
  const unread =
    timeline.precision === 'year' &&
    table.fields.find((field) => field.role === 'text' && partOfHeader(field) && tellsApart(field));
  if (unread) {
    return new Question(
      `${lead} Column ${quoted(unread.name)} tells them apart, but its ${quotedList(labelsIn(table, unread, rows), 3)} are not understood as dates. Write them as numbers or in English, or choose one.`,
      [],
      ['where'],
    );
  }
  const isAtNewYear = ([start]: [number, number]): boolean =>
    [1, 52, 53].includes(partsAt(timeline.sources, rows[start], fields[0].column)?.week ?? 0);
  if (
    timeline.precision !== 'week' ||
    timeline.weekScheme === '48' ||
    times.length < 10 * runs.length ||
    !runs.every(isAtNewYear)
  )
    return undefined;
  return new Question(
    `${lead} Only weeks at the turn of the year are repeated, so the year beside them may be the calendar year and not that of the week. Correct it in the file, or give the dates of the weeks.`,
    timeline.weekScheme === '52' ? [] : [{ label: 'Weeks are counted from 1 January', change: { weekScheme: '52' } }],
  );
}

function askAbout(source: Source, observations: Observations, calendar: Calendar, choice: SeriesChoice): Question {
  const { table } = source;
  const runs = sharedRuns(observations.times);
  const [start, end] = runs[0];
  const rows = Array.from(observations.rows.subarray(start, end), (row) => row + 1);
  const lead = `${counted(runs.length, 'date')} ${runs.length > 1 ? 'have' : 'has'} more than one value, such as ${timeLabel(calendar, observations.times[start])} (${rowList(someRows(rows))}).`;
  const aboutDates = askAboutDates(source, observations, runs, lead, choice);
  if (aboutDates) return aboutDates;
  const weight = choice.weight ?? guessWeight(table)?.name;
  const averages: Fix[] = [{ label: 'Average the values of each date', change: { duplicates: 'mean' } }];
  if (weight)
    averages.unshift({ label: `Average them, weighted by ${weight}`, change: { duplicates: 'weighted', weight } });

  const [field, ...others] = distinguishingFields(source, observations, runs);
  if (!field) {
    return new Question(`${lead} No column tells these duplicates apart. Correct the file, or average them.`, averages);
  }
  const labels = labelsIn(table, field, observations.rows.slice().sort());
  const otherNames = others.map(({ name }) => name);
  const also = others.length > 0 ? ` They also differ in ${quotedList(otherNames, 3)}.` : '';
  return new Question(
    `${lead} Column ${quoted(field.name)} tells them apart: it has ${quotedList(labels)}.${also} ` +
      'Choose one, or average them.',
    [...filterFixes(choice, field.name, labels), ...averages],
  );
}

/** A total beside the rows that it sums would be counted twice in their average. */
function totals({ table }: Source, { times, rows }: Observations): Set<number> {
  const labels = table.fields.filter(({ role }) => role === 'text');
  const isTotal = (row: number): boolean =>
    labels.some((field) => /\b(sub|grand)?total\b/i.test(cellText(cellOf(field, row))));
  return new Set(
    sharedRuns(times).flatMap(([start, end]) => {
      const found = Array.from({ length: end - start }, (_, i) => start + i).filter((i) => isTotal(rows[i]));
      return found.length < end - start ? found : [];
    }),
  );
}

/** Leaves one value for each date. Values that differ are merged only if the choice says how. */
export function mergeDuplicates(source: Source, all: Observations, calendar: Calendar, choice: SeriesChoice): Merged {
  if (!all.times.some((time, i) => time === all.times[i - 1])) return { observations: all, advice: [], dropped: [] };
  const copied = copies(source, all);
  const summed = choice.duplicates ? totals(source, all) : new Set<number>();
  const distinct = keep(all, (i) => !copied.has(i) && !summed.has(i));
  const runs = sharedRuns(distinct.times);
  if (runs.length > 0 && !choice.duplicates) throw askAbout(source, distinct, calendar, choice);

  const rowsOf = (indices: Set<number>): number[] =>
    [...new Set([...indices].map((i) => all.rows[i]))].sort((a, b) => a - b);
  const advice: Advice[] = [];
  if (copied.size > 0) {
    const rows = rowsOf(copied).map((row) => row + 1);
    const note = dataNote('copies-left-out', { rows: some(rows) });
    advice.push({ kind: 'duplicates', note, rows, times: [...copied].map((i) => all.times[i]) });
  }
  const merged = aggregate(distinct, choice.duplicates ?? 'mean');
  if (runs.length > 0) {
    const rows = runs.flatMap(([start, end]) => Array.from(distinct.rows.subarray(start, end), (row) => row + 1));
    const note = dataNote('duplicates-averaged', {
      dates: runs.length,
      weighted: choice.duplicates === 'weighted',
      unweighted: merged.unweighted.length,
      rows: someRows(rows),
    });
    advice.push({ kind: 'duplicates', note, rows, times: runs.map(([start]) => distinct.times[start]) });
  }
  return {
    observations: merged,
    advice,
    dropped: [
      ['copy of an earlier row', rowsOf(copied)],
      ['total of other rows', rowsOf(summed)],
    ],
  };
}
