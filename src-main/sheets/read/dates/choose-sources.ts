// Which of a table's columns and header rows give its dates.
import type { SeriesChoice } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import { some } from '@shared/import/phrases';
import { Question } from '../advice';
import type { Table } from '../table/table';
import { titlePeriod } from '../table/title';
import { dateCandidates, type DateField, namedDateFields } from './date-fields';
import { type DateSource, fineness, hasYears, headerSources, readField, underYears } from './sources';
import { withTitleYear } from './title-year';

export type DateChoice = Pick<SeriesChoice, 'date' | 'dateOrder' | 'datesAsWritten' | 'yearStart' | 'weekScheme'> & {
  /** The frequency was given, and is one that needs no days. */
  monthsOrLonger: boolean;
};

/** Without those that say nothing new, such as a fiscal year beside whole dates. */
function withoutRedundant(sources: DateSource[]): DateSource[] {
  const covers = (one: DateSource, other: DateSource): boolean =>
    one.provides.length > other.provides.length && other.provides.every((part) => one.provides.includes(part));
  return sources.filter((source) => source.provides.length === 0 || !sources.some((other) => covers(other, source)));
}

/** The fullest source, then those that add a part which it lacks. */
function pickSources(fixed: DateSource[], candidates: DateSource[]): DateSource[] {
  const distinct = (source: DateSource): number => source.parts.filter(Boolean).length;
  const rank = (source: DateSource): number =>
    source.provides.includes('year') && source.provides.length > 1 && distinct(source) > 1
      ? 10 + fineness(source.precision)
      : -fineness(source.precision) + (source.precision === 'month' ? 1.5 : 0);
  // Of two columns of dates the first wins, unless the second is far more varied, as prices are than their updates.
  const ordered = candidates
    .filter((source) => source.provides.length > 0)
    .sort(
      (a, b) =>
        rank(b) - rank(a) ||
        Number(a.field?.role === 'number') - Number(b.field?.role === 'number') ||
        Math.trunc(Math.log2(distinct(b) / distinct(a))),
    );
  const picked: DateSource[] = [];
  const has = new Set(fixed.flatMap(({ provides }) => provides));
  for (const source of ordered) {
    const isRedundant =
      source.provides.some((part) => has.has(part)) ||
      (source.precision !== 'year' && has.has('day') && has.has('month')) ||
      (source.precision === 'quarter' && has.has('month')) ||
      (source.precision === 'week' && has.has('month') && candidates.some(({ provides }) => provides[0] === 'day')) ||
      (source.precision === 'day' && !has.has('month') && !source.provides.includes('month'));
    if (isRedundant) continue;
    picked.push(source);
    for (const part of source.provides) has.add(part);
  }
  // Weeks that are numbered through the year need no month.
  const yearWeeks = picked.some(
    ({ parts, provides }) => provides.join() === 'week' && parts.some((each) => (each?.week ?? 0) > 5),
  );
  return picked.filter(({ provides }) => !yearWeeks || provides.includes('year') || provides.includes('week'));
}

/** Says which column gave the dates, if others could have. */
function withAlternativesNoted(sources: DateSource[], candidates: DateSource[]): DateSource[] {
  const [main] = sources;
  if (!main?.field || main.provides.length < 2) return sources;
  const alternatives = candidates.filter(
    ({ field, provides }) => field !== main.field && provides.join() === main.provides.join(),
  );
  const names = alternatives.flatMap(({ field }) => field?.name ?? []);
  if (names.length === 0) return sources;
  const note = dataNote('dates-guessed', { column: main.field.name, others: some(names) });
  const fixes = names.map((name) => ({ label: `Use ${name}`, change: { date: [name] } }));
  return sources.with(0, { ...main, advice: [...main.advice, { kind: 'guess', note, fixes }] });
}

export function chooseSources(table: Table, choice: DateChoice, yearlessAllowed: boolean): DateSource[] {
  const { dateOrder, datesAsWritten } = choice;
  // Months with two-digit years, if that is what was asked for, are tried before the title.
  const title =
    choice.monthsOrLonger && yearlessAllowed ? undefined : titlePeriod(table.sheet, table.header.rows, table.rows[0]);
  const options = { dateOrder, datesAsWritten, yearlessAllowed, titleMonth: title?.parts.month };
  const across = headerSources(table, options);
  const hasYearsAcross = across.length === 1 && across[0].precision === 'year';
  const read = (field: DateField): DateSource => {
    const source = readField(table, field, options);
    return hasYearsAcross ? underYears(source) : source;
  };
  const titled = (sources: DateSource[]): DateSource[] =>
    title ? withTitleYear(table, sources, title, datesAsWritten) : sources;
  if (choice.date) return titled([...across, ...withoutRedundant(namedDateFields(table, choice.date).map(read))]);

  // A question about one column matters only if no other gives the dates.
  const questions: Question[] = [];
  const readOrAsk = (field: DateField): DateSource[] => {
    try {
      return [read(field)];
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      questions.push(error);
      return [];
    }
  };
  const inColumns = dateCandidates(table).filter(({ field }) => field.column >= 0);
  const inHeadings = dateCandidates(table).filter(({ field }) => field.column < 0);
  const candidates = inColumns.flatMap(readOrAsk);
  if (questions.length === 0 && !hasYears([...across, ...candidates]))
    candidates.push(...inHeadings.flatMap(readOrAsk));
  const all = questions.length === 0 ? titled([...across, ...candidates]) : [...across, ...candidates];
  const [fixed, open] = [all.slice(0, across.length), all.slice(across.length)];
  const sources = [...fixed, ...pickSources(fixed, open)];
  const isComplete = sources.some(({ provides, parts }) => provides.length === 3 && parts.length > 1);
  if (questions.length > 0 && !isComplete && across.length === 0) throw questions[0];
  return withAlternativesNoted(sources, open);
}
