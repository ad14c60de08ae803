// The flags of the command line. One table both reads them and writes the command that reproduces an analysis.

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
  if (!Number.isInteger(time)) throw new Refusal(`${name} needs a date such as 2020-06-01, but was given "${text}".`);
  return time;
}

const on: Syntax = { read: () => true, write: () => [] };
const word = (placeholder: string): Syntax => ({ placeholder, read: (text) => text, write: (text: string) => [text] });
const number = (placeholder: string): Syntax => ({ placeholder, read: readNumber, write: (n: number) => [String(n)] });

function repeated<Value>(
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

const dateColumns: Syntax = {
  placeholder: 'columns',
  read: (text) => (text.toLowerCase() === 'none' ? [] : text.split(',').map((column) => column.trim())),
  write: (columns: string[]) => [columns.join(',') || 'none'],
};

const filters = repeated(
  'column=value',
  (text, name) => {
    const [column, value] = readPair(text, name, 'market=Agra');
    return { column, value };
  },
  ({ column, value }) => `${column}=${value}`,
);

/** Before a date, it means the file's own value and not the week, month or deflated price of that date. */
const OF_FILE = 'file:';

const corrections = repeated<Correction>(
  'date=value',
  (text, name) => {
    const isOfFile = text.startsWith(OF_FILE);
    const [when, value] = readPair(text.slice(isOfFile ? OF_FILE.length : 0), name, '2020-06-01=1450');
    const correction = { time: readDay(when, name), value: value === '' ? null : readNumber(value, name) };
    return isOfFile ? { ...correction, madeOn: {} } : correction;
  },
  ({ time, value, madeOn }) => `${madeOn ? OF_FILE : ''}${isoDate(time)}=${value ?? ''}`,
);

const fixedValues: Syntax = {
  placeholder: 'name=value,…',
  read: (text, _name, earlier) => ({ ...(earlier as object), ...parseFixed(text) }),
  write: (fixed: Record<string, number>) => [formatFixed(fixed)].filter(Boolean),
};

const steps: Syntax = {
  placeholder: 'h,h,…',
  read: (text, name) => text.split(',').map((step) => readNumber(step, name)),
  write: (values: number[]) => (values.length > 0 ? [values.join(',')] : []),
};

const stepRange: Syntax = {
  placeholder: 'h|h1-h2',
  read(text, name) {
    const range = parseStepRange(text);
    if (!range) throw new Refusal(`${name} was given "${text}". Write it like ${name} 6 or ${name} 1-6.`);
    return range;
  },
  write: (range: StepRange) => [formatStepRange(range)],
};

const dateSpan: Syntax = {
  placeholder: 'from,to',
  read(text, name) {
    const [from, to, ...more] = text.split(',').map((date) => date.trim());
    if (!from || !to || more.length > 0)
      throw new Refusal(`${name} was given "${text}". Write it like ${name} 2020-03,2020-05.`);
    return { from, to };
  },
  write: ({ from, to }: { from: string; to: string }) => [`${from},${to}`],
};

const futures: Syntax = {
  placeholder: 'column=rule',
  read(text, name, earlier) {
    const [column, rule] = readPair(text, name, 'arrivals=forecast');
    return { ...(earlier as Futures), [column]: readFutureRule(column, rule) };
  },
  write: (rules: Futures) => Object.entries(rules).map(([column, rule]) => `${column}=${rule}`),
};

const scenarios = repeated<Scenario>(
  'column=change',
  (text, name) => readScenario(...readPair(text, name, 'arrivals=-20%')),
  (scenario) => `${scenario.column}=${'percent' in scenario ? `${scenario.percent}%` : scenario.values}`,
);

const sources: Syntax = {
  placeholder: '[name=]series',
  read(text, name, earlier) {
    const [regressor, series] = text.includes('=') ? readPair(text, name, 'rain=Rainfall') : [text.trim(), text.trim()];
    return { ...(earlier as Sources), [regressor]: series };
  },
  write: (named: Sources) =>
    Object.entries(named).map(([name, series]) => (name === series ? name : `${name}=${series}`)),
};

const day: Syntax = { placeholder: 'date', read: readDay, write: (time: number) => [isoDate(time)] };

const flag = (name: string, key: string, syntax: Syntax, help: string): Flag => ({ name, key, syntax, help });

export const SERIES_FLAGS: Flag[] = [
  flag('--sheet', 'sheet', word('name'), 'the sheet of a workbook'),
  flag('--date', 'date', dateColumns, 'the date column, or its parts as in year,month; none numbers the rows'),
  flag('--value', 'value', word('column'), 'the column of prices, by header or letter'),
  flag('--where', 'where', filters, 'keep only these rows (repeatable)'),
  flag('--from', 'from', word('date'), 'the first date to use'),
  flag('--to', 'to', word('date'), 'the last date to use'),
  flag('--missing', 'missing', repeated('token', String, String), 'read this, such as 0, as missing (repeatable)'),
  flag('--date-order', 'dateOrder', word('dmy|mdy'), 'whether the day or the month comes first'),
  flag('--resample', 'resample', word('period'), 'make it weekly, monthly, quarterly, annual or fiscal'),
  flag('--fiscal-start', 'fiscalStart', number('month'), 'the first month, 1 to 12, of those fiscal years (4)'),
  flag('--aggregate', 'aggregate', word('how'), 'resample by mean, last, sum or weighted'),
  flag('--complete-end', 'completeEnd', on, 'leave out the last week or month until it is complete'),
  flag('--weight', 'weight', word('column'), 'the arrivals behind a weighted mean'),
  flag('--week-scheme', 'weekScheme', word('scheme'), 'seven-day weeks, or a year of 48 or 52'),
  flag('--duplicates', 'duplicates', word('mean|weighted'), 'average the rows that share a date'),
  flag('--deflate', 'deflate', word('column'), 'divide by this price index'),
  flag('--set', 'corrections', corrections, 'correct a value, or exclude it with no value (repeatable)'),
  flag('--header-row', 'headerRow', number('row'), 'the first row of the header; 0 for none'),
  flag('--layout', 'layout', word('layout'), 'dates-down, dates-across or grid'),
  flag('--decimal', 'decimal', word('point|comma'), 'the decimal mark'),
  flag('--frequency', 'frequency', word('frequency'), 'daily, weekly, monthly, quarterly or annual'),
  flag('--year-start', 'yearStart', number('month'), 'the month, 1 to 12, in which a crop or fiscal year starts'),
  flag('--dates-as-written', 'datesAsWritten', on, 'do not repair dates that a spreadsheet has garbled'),
];

const SCALE_FLAGS: Flag[] = [
  flag('--log', 'log', on, 'work with logs'),
  flag('--period', 'period', number('s'), 'the seasonal period'),
];

const REGRESSOR_FLAG = flag(
  '--regressor',
  'sources',
  sources,
  'another series of the project, as a regressor (repeatable)',
);

export const DESCRIBE_FLAGS: Flag[] = [
  ...SCALE_FLAGS,
  flag('--diff', 'diff', number('d'), 'difference this many times'),
  flag('--seasonal', 'seasonal', word('difference|dummies'), 'take the season out first'),
  flag('--lags', 'lags', number('l'), 'the lags of the tests'),
  flag('--against', 'against', word('regressor'), 'the cross-correlation with this column, after prewhitening'),
  REGRESSOR_FLAG,
];

export const COMPARE_FLAGS: Flag[] = [
  ...SCALE_FLAGS,
  flag('--harmonics', 'harmonics', word('calendar|counted'), 'whether harmonics follow dates or count observations'),
  flag('--holdout', 'holdout', number('n'), 'score forecasts of the last n observations'),
  flag('--horizon', 'horizon', number('h'), 'forecast this many steps; 0 for none'),
  flag('--level', 'level', number('percent'), 'the level of the forecast limits (95)'),
  flag('--seed', 'seed', number('n'), 'the seed of starts and simulations (1)'),
  flag(
    '--window',
    'backtest.window',
    word('kind'),
    'fixed, rolling or expanding estimation through the hold-out; origin forecasts it all from its start',
  ),
  flag('--refit-every', 'backtest.refitEvery', number('n'), 'observations between refits (1)'),
  flag('--steps', 'backtest.steps', steps, 'also score forecasts this many steps ahead'),
  flag('--at', 'at', stepRange, 'score this step, or these; compare ranks on them'),
  flag('--threshold', 'threshold', number('price'), 'give the chance of passing this price'),
  flag('--direction', 'direction', word('above|below'), 'the side of the threshold that is asked about'),
  flag('--average', 'average', dateSpan, 'also forecast the mean price over these dates'),
  REGRESSOR_FLAG,
  flag('--future', 'future', futures, "a regressor's future: forecast, last, seasonal, or values (repeatable)"),
  flag(
    '--scenario',
    'scenarios',
    scenarios,
    'also forecast with a regressor changed, as in arrivals=-20% (repeatable)',
  ),
  flag('--future-after', 'futureAfter', day, 'the date that typed future values follow (the last observation)'),
  flag('--criterion', 'tuning.criterion', word('aic|aicc|bic'), 'what an order search minimises'),
  flag('--starts', 'tuning.starts', number('n'), 'starting values to try'),
  flag('--particles', 'tuning.particles', number('n'), 'particles of the particle filter (1000)'),
  flag('--density', 'tuning.density', word('simulated|naive'), "a mixture's density beyond one step"),
];

export const FIT_FLAGS: Flag[] = [...COMPARE_FLAGS, flag('--fix', 'fixed', fixedValues, 'hold parameters at values')];

export const APPEND_FLAGS: Flag[] = [
  flag('--conflicts', 'onConflict', word('keep-old|take-new'), 'which value stands where the two disagree (keep-old)'),
  flag('--sheet', 'sheet', word('name'), "the dataset's sheet that a file of one table is for"),
  flag('--admit', 'admit', repeated('column', String, String), 'let a new label, such as a variety, join a series'),
  flag('--extend', 'extend', on, 'let series with a fixed end grow'),
  flag('--same-kind', 'sameKind', on, 'append although the title or the labels suggest something else'),
];

/** Repeated, or `none` for an empty list. */
const listOrNone = (placeholder: string): Syntax => ({
  placeholder,
  read: (text, _name, earlier = []) => (text === 'none' ? [] : [...(earlier as string[]), text]),
  write: (values: string[]) => (values.length > 0 ? values : ['none']),
});

export const MARKETS_FLAGS: Flag[] = [
  ...COMPARE_FLAGS.filter(({ key }) => ['log', 'holdout', 'horizon', 'level', 'seed'].includes(key)),
  flag('--lags', 'lags', number('p'), 'the order of the VAR in levels'),
  flag('--max-lags', 'maxLags', number('p'), 'the largest order searched'),
  flag(
    '--deterministic',
    'deterministic',
    word('case'),
    'none, restricted-constant, constant (the default), restricted-trend or trend',
  ),
  flag('--seasonal', 'seasonal', on, 'add centred seasonal dummies'),
  flag('--ahead', 'ahead', number('h'), 'the horizon of variance shares and spillovers (10)'),
  flag('--order', 'order', repeated('name', String, String), 'put these series first, in this order (repeatable)'),
  flag('--leave-out', 'leaveOut', repeated('name', String, String), 'do without this series (repeatable)'),
  flag('--pairs-only', 'pairsOnly', on, 'test each pair on its own dates, with no system'),
  flag('--fill', 'fill', number('n'), 'fill gaps of up to n periods (2, or 0 for daily prices)'),
  flag('--source', 'source', word('name'), 'the series whose rises and falls are traced; the leader when absent'),
  flag('--shocks', 'shocks', word('cholesky|generalised'), 'the shocks of responses and variance shares'),
  flag('--replications', 'replications', number('n'), 'replications behind bands and simulated p-values (500)'),
  flag('--spillover', 'spillover', listOrNone('of'), 'returns, volatilities, system or none (repeatable)'),
  flag('--spillover-window', 'spilloverWindow', number('n'), 'the window of the rolling spillover index'),
  flag(
    '--against',
    'against',
    listOrNone('text'),
    'a model of one series to rank the system against, or none (repeatable)',
  ),
];

const dateList: Syntax = {
  placeholder: 'date,…',
  read: (text, _name, earlier = []) => [...(earlier as string[]), ...text.split(',').map((date) => date.trim())],
  write: (dates: string[]) => (dates.length > 0 ? [dates.join(',')] : []),
};

export const GROWTH_FLAGS: Flag[] = [
  flag('--split', 'split', dateList, 'the first date of each later sub-period'),
  flag('--breaks', 'breaks', word('level|trend'), 'search for breaks in the level, or in level and slope'),
  flag('--log', 'log', on, 'search for breaks in the logs'),
];
