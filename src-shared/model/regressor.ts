// What may stand inside x(…) and vx(…): a column or an event, inside any nesting of log(…) and lag(…,k).

import { type Calendar } from '../calendar';
import { LIMITS } from '../limits';
import { Refusal } from '../refusal';
import { typedPeriod, type TimeSpan } from '../typed-dates';
import { quoteColumn, unquoteColumn } from './terms';

export const LONGEST_LAG = LIMITS.period;

/** A `step` is 0 before its date and 1 from then on. A `pulse` is 1 during its date alone. */
export interface DatedEvent {
  kind: 'step' | 'pulse';
  date: string;
}

/** Lags and logs commute, so any nesting of them comes to this. */
export interface RegressorTerm<Source = string | DatedEvent> {
  /** A column's name, or an event. */
  source: Source;
  lag: number;
  /** How many times the log is taken. */
  logs: number;
}

export const isOfColumn = (term: RegressorTerm): term is RegressorTerm<string> => typeof term.source === 'string';

export function eventIn(text: string): DatedEvent | null {
  const [, kind, date] = /^(step|pulse)\s*\(\s*(.*?)\s*\)$/is.exec(text) ?? [];
  return kind ? { kind: kind.toLowerCase() as DatedEvent['kind'], date } : null;
}

function readLag(text: string, inside: string): [inner: string, lag: number] {
  const [, inner, lag] = /^(.+),\s*(\d+)$/s.exec(inside) ?? [];
  if (inner !== undefined && Number(lag) <= LONGEST_LAG) return [inner.trim(), Number(lag)];
  throw new Refusal(
    `"${text}" is not written correctly. Write it like lag(arrivals,1), with a lag from 0 to ${LONGEST_LAG}.`,
  );
}

/** A text that `isColumn` accepts is that column, whatever it looks like. So is any text that is nothing else. */
export function readRegressor(text: string, isColumn: (name: string) => boolean = () => false): RegressorTerm {
  if (isColumn(text)) return { source: text, lag: 0, logs: 0 };
  const [, name, inside] = /^(log|lag)\s*\(\s*(.+?)\s*\)$/is.exec(text) ?? [];
  if (!name) return { source: eventIn(text) ?? text, lag: 0, logs: 0 };
  const isLog = name.toLowerCase() === 'log';
  const [inner, lag] = isLog ? [inside, 0] : readLag(text, inside);
  const term = readRegressor(unquoteColumn(inner), isColumn);
  return { ...term, lag: term.lag + lag, logs: term.logs + Number(isLog) };
}

export function formatRegressor({ source, lag, logs }: RegressorTerm): string {
  const bare = typeof source === 'string' ? source : `${source.kind}(${source.date})`;
  if (lag + logs === 0) return bare;
  const logged = `${'log('.repeat(logs)}${quoteColumn(bare)}${')'.repeat(logs)}`;
  return lag > 0 ? `lag(${logged},${lag})` : logged;
}

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The names that these terms read, each once. `columns` are the names that exist. */
export function columnsIn(texts: string[], columns: string[] = []): string[] {
  const terms = texts.map((text) => readRegressor(text, (name) => columns.some((column) => sameName(column, name))));
  const names = terms.filter(isOfColumn).map(({ source }) => source);
  return names.filter((name, at) => names.indexOf(name) === at);
}

/** Such as `x_rainfall` or `step_1899`. */
export function meanParameterName(text: string): string {
  const event = eventIn(text);
  return event ? `${event.kind}_${event.date}` : `x_${text}`;
}

/** The days of an event's date, which may be a day, a month, a quarter or a year. */
export function eventDays({ kind, date }: DatedEvent, calendar: Calendar): TimeSpan {
  const days = typedPeriod(date, calendar);
  if (days) return days;
  const example = calendar.frequency === 'none' ? `a row number, as in ${kind}(40)` : '2019, 2019-09 or 2019-09-29';
  throw new Refusal(`"${date}" in ${kind}(${date}) is not a date of this series. Write ${example}.`);
}
