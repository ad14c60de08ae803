// The flags that several commands share. A kind of analysis declares those that are its own.

import {
  corrections,
  dateColumns,
  dateSpan,
  day,
  filters,
  fixedValues,
  flag,
  futures,
  number,
  on,
  repeated,
  scenarios,
  sources,
  stepRange,
  steps,
  word,
  type Flag,
} from './flag-syntax';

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
