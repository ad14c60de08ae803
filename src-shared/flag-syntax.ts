// How the value of a flag is read from the command line, and written into the command that reproduces an analysis.

import { dayNumber, isoDate } from './calendar';
import { formatFixed, parseFixed } from './fixed-values';
import { readFutureRule, readScenario, type Futures, type Scenario, type Sources } from './futures';
import type { Correction } from './import/choice';
import { Refusal } from './refusal';
import { formatStepRange, parseStepRange, type StepRange } from './steps';

interface Syntax {
  /** Absent for a switch. */
  placeholder?: string;
  /** `earlier` is the value so far of a flag that may be repeated. */
  read(text: string, name: string, earlier: unknown): unknown;
  /** The text after each occurrence of the flag. */
  write(value: never): string[];
}

export interface Flag {
  name: string;
  /** Where the value goes in the choice or the settings; a dot steps into a group. */
  key: string;
  syntax: Syntax;
  help: string;
}

export function readNumber(text: string, name: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) {
    throw new Refusal(`${name} needs a number, but was given "${text}".`);
  }
  return Number(text);
}

function readPair(text: string, name: string, example: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new Refusal(`${name} was given "${text}". Write it like ${name} ${example}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function readDay(text: string, name: string): number {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.map(Number) ?? [];
  const time = year === undefined ? Number(text) : dayNumber(year, month, day);
  // 30 February would otherwise roll into March.
  const exists = year === undefined ? text.trim() !== '' && Number.isInteger(time) : isoDate(time) === text;
  if (!exists) throw new Refusal(`${name} needs a date such as 2020-06-01, but was given "${text}".`);
  return time;
}

export const on: Syntax = { read: () => true, write: () => [] };
export const word = (placeholder: string): Syntax => ({
  placeholder,
  read: (text) => text,
  write: (text: string) => [text],
});
export const number = (placeholder: string): Syntax => ({
  placeholder,
  read: readNumber,
  write: (n: number) => [String(n)],
});

export function repeated<Value>(
  placeholder: string,
  read: (text: string, name: string) => Value,
  write: (value: Value) => string,
): Syntax {
  return {
    placeholder,
    read: (text, name, earlier = []) => [...(earlier as Value[]), read(text, name)],
    write: (values: Value[]) => values.map(write),
  };
}

export const dateColumns: Syntax = {
  placeholder: 'columns',
  read: (text) => (text.toLowerCase() === 'none' ? [] : text.split(',').map((column) => column.trim())),
  write: (columns: string[]) => [columns.join(',') || 'none'],
};

export const filters = repeated(
  'column=value',
  (text, name) => {
    const [column, value] = readPair(text, name, 'market=Agra');
    return { column, value };
  },
  ({ column, value }) => `${column}=${value}`,
);

/** Before a date, it means the file's own value and not the week, month or deflated price of that date. */
const OF_FILE = 'file:';

export const corrections = repeated<Correction>(
  'date=value',
  (text, name) => {
    const isOfFile = text.startsWith(OF_FILE);
    const [when, value] = readPair(text.slice(isOfFile ? OF_FILE.length : 0), name, '2020-06-01=1450');
    const correction = { time: readDay(when, name), value: value === '' ? null : readNumber(value, name) };
    return isOfFile ? { ...correction, madeOn: {} } : correction;
  },
  ({ time, value, madeOn }) => `${madeOn ? OF_FILE : ''}${isoDate(time)}=${value ?? ''}`,
);

export const fixedValues: Syntax = {
  placeholder: 'name=value,…',
  read: (text, _name, earlier) => ({ ...(earlier as object), ...parseFixed(text) }),
  write: (fixed: Record<string, number>) => [formatFixed(fixed)].filter(Boolean),
};

export const steps: Syntax = {
  placeholder: 'h,h,…',
  read: (text, name) => text.split(',').map((step) => readNumber(step, name)),
  write: (values: number[]) => (values.length > 0 ? [values.join(',')] : []),
};

export const stepRange: Syntax = {
  placeholder: 'h|h1-h2',
  read(text, name) {
    const range = parseStepRange(text);
    if (!range) throw new Refusal(`${name} was given "${text}". Write it like ${name} 6 or ${name} 1-6.`);
    return range;
  },
  write: (range: StepRange) => [formatStepRange(range)],
};

export const dateSpan: Syntax = {
  placeholder: 'from,to',
  read(text, name) {
    const [from, to, ...more] = text.split(',').map((date) => date.trim());
    if (!from || !to || more.length > 0)
      throw new Refusal(`${name} was given "${text}". Write it like ${name} 2020-03,2020-05.`);
    return { from, to };
  },
  write: ({ from, to }: { from: string; to: string }) => [`${from},${to}`],
};

export const futures: Syntax = {
  placeholder: 'column=rule',
  read(text, name, earlier) {
    const [column, rule] = readPair(text, name, 'arrivals=forecast');
    return { ...(earlier as Futures), [column]: readFutureRule(column, rule) };
  },
  write: (rules: Futures) => Object.entries(rules).map(([column, rule]) => `${column}=${rule}`),
};

export const scenarios = repeated<Scenario>(
  'column=change',
  (text, name) => readScenario(...readPair(text, name, 'arrivals=-20%')),
  (scenario) => `${scenario.column}=${'percent' in scenario ? `${scenario.percent}%` : scenario.values}`,
);

export const sources: Syntax = {
  placeholder: '[name=]series',
  read(text, name, earlier) {
    const [regressor, series] = text.includes('=') ? readPair(text, name, 'rain=Rainfall') : [text.trim(), text.trim()];
    return { ...(earlier as Sources), [regressor]: series };
  },
  write: (named: Sources) =>
    Object.entries(named).map(([name, series]) => (name === series ? name : `${name}=${series}`)),
};

export const day: Syntax = { placeholder: 'date', read: readDay, write: (time: number) => [isoDate(time)] };

/** Repeated, or `none` for an empty list. */
export const listOrNone = (placeholder: string): Syntax => ({
  placeholder,
  read: (text, _name, earlier = []) => (text === 'none' ? [] : [...(earlier as string[]), text]),
  write: (values: string[]) => (values.length > 0 ? values : ['none']),
});

export const dateList: Syntax = {
  placeholder: 'date,…',
  read: (text, _name, earlier = []) => [...(earlier as string[]), ...text.split(',').map((date) => date.trim())],
  write: (dates: string[]) => (dates.length > 0 ? [dates.join(',')] : []),
};

export const flag = (name: string, key: string, syntax: Syntax, help: string): Flag => ({ name, key, syntax, help });
