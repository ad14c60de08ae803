import type { Calendar } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatPercent } from '@shared/report/format';
import { caption, chartBlock, lead, tableBlock, type Block, type Report, type Section } from '@shared/report/report';
import type { Cell, Column, Table } from '@shared/report/table';
import { pointForecasts } from '../../../engine/evaluation/predictions';
import type { Predictions } from '../../../engine/evaluation/result';
import { sum } from '../../../engine/math/statistics';
import { cautionBlocks, cautionMarks } from '../../../report/forecast/cautions';
import { wordingOf } from '../../../report/note-wording';
import {
  dateColumn,
  integerColumn,
  MOST_SHOWN_ROWS,
  numberColumn,
  pointName,
  textColumn,
  timeAxes,
} from '../../../report/wording';
import { predictionColumns } from '../../../report/forecast/prediction-columns';
import type { BatchSummary, Fitted } from '../summary';
import { stepSections } from './steps';

export { summariseFit, type BatchSummary } from '../summary';

type BatchRow = Fitted | { name: string; error: string };

/** A column of the summary, and how a fitted series fills it. */
type Field = [column: Column, cell: (summary: BatchSummary) => Cell | undefined];

const LEADING_CHARTS = 6;
const MOST_CHARTS = 24;

/** Dates print as the series' own periods, or as days where the series differ in frequency. */
function sharedCalendar(fitted: Fitted[]): { calendar: Calendar } {
  const { calendar } = fitted[0].summary;
  const same = fitted.every(({ summary }) => summary.calendar.frequency === calendar.frequency);
  return { calendar: same ? calendar : { frequency: 'daily' } };
}

function summaryFields(fitted: Fitted[]): Field[] {
  if (fitted.length === 0) return [];
  const [{ summary: first }] = fitted;
  const model: Field[] = [[textColumn('Model'), ({ model }) => model]];
  const caution: Field[] = [[textColumn('Caution'), ({ warnings }) => cautionMarks(warnings)]];
  const forecast: Field[] = [
    [numberColumn(`Next (${pointName(first)})`), ({ forecast, log }) => pointForecasts(forecast, log)[0]],
    [numberColumn(`Lower ${first.level}%`), ({ forecast }) => forecast.lower[0]],
    [numberColumn(`Upper ${first.level}%`), ({ forecast }) => forecast.upper[0]],
  ];
  const accuracy: Field[] = [
    [numberColumn('RMSE'), ({ accuracy }) => accuracy?.rmse],
    [numberColumn('MAE'), ({ accuracy }) => accuracy?.mae],
    [numberColumn('MAPE %', 2), ({ accuracy }) => accuracy?.mape],
    [numberColumn('Interval score'), ({ accuracy }) => accuracy?.intervalScore],
    [{ label: `In ${first.level}%`, kind: 'percent' }, ({ accuracy }) => accuracy?.coverage],
  ];
  const risk: Field[] = [
    [textColumn(`Passing ${first.risk?.threshold}`), ({ risk }) => risk?.direction],
    [{ label: 'Chance by the horizon', kind: 'percent' }, ({ risk }) => risk?.byDate.at(-1)],
  ];
  return [
    ...(fitted.some(({ summary }) => summary.model !== first.model) ? model : []),
    [integerColumn('N'), ({ nObs }) => nObs],
    [dateColumn(sharedCalendar(fitted), 'Last date'), ({ recent }) => recent.times.at(-1)],
    [numberColumn('Last value'), ({ recent }) => recent.values.at(-1)],
    ...(first.times.length > 0 ? forecast : []),
    ...(first.accuracy ? accuracy : [[numberColumn('AIC', 2), ({ aic }) => aic] satisfies Field]),
    ...(first.risk ? risk : []),
    ...(fitted.some(({ summary }) => cautionMarks(summary.warnings)) ? caution : []),
  ];
}

function summaryTable(rows: BatchRow[], fitted: Fitted[]): Table {
  const fields = summaryFields(fitted);
  return {
    id: 'batch',
    title: 'Every series',
    columns: [textColumn('Series'), textColumn('Status'), ...fields.map(([column]) => column)],
    rows: rows.map((row) =>
      'error' in row
        ? [row.name, 'error', ...fields.map(() => null)]
        : [row.name, row.summary.status, ...fields.map(([, cell]) => cell(row.summary) ?? null)],
    ),
    notes: fitted[0]?.summary.accuracy
      ? [
          `Scores are of ${fitted[0].summary.fromOneOrigin ? 'one forecast of the whole' : 'one-step forecasts'} of each series' hold-out, in its own units.`,
        ]
      : [],
  };
}

function batchSentence(rows: BatchRow[], fitted: Fitted[], finished: boolean): string {
  const sound = fitted.filter(({ summary }) => summary.status !== 'failed' && summary.status !== 'collapsed');
  const all = !finished ? rows.length : rows.length === 1 ? 'The one' : `All ${rows.length}`;
  const count = `${finished ? '' : 'The batch has not finished. So far '}${sound.length === rows.length ? all : `${sound.length} of ${rows.length}`} series ${sound.length === 1 ? 'was' : 'were'}`;
  const scores = sound.flatMap(({ summary }) => (summary.accuracy?.n ? [summary.accuracy] : []));
  if (rows.length === 0) return 'No series has finished yet.';
  if (scores.length === 0) return `${count} fitted.`;
  const coverage = sum(scores.map(({ n, coverage }) => n * coverage)) / sum(scores.map(({ n }) => n));
  return `${count} fitted, and the ${sound[0].summary.level}% limits held ${formatPercent(coverage)} of the held-out values${sound[0].summary.steps ? ' one step ahead' : ''}.`;
}

function smallMultiple({ name, summary }: Fitted, index: number): Chart {
  const { recent, times, forecast, calendar } = summary;
  const x = [recent.times[recent.times.length - 1], ...times];
  const fromLast = (values: Float64Array): number[] => [recent.values[recent.values.length - 1], ...values];
  return {
    id: `series-${index + 1}`,
    title: name,
    ...timeAxes({ name: summary.valueLabel, calendar }),
    layers: [
      {
        kind: 'band',
        name: '',
        tone: 'model',
        x,
        lower: fromLast(forecast.lower),
        upper: fromLast(forecast.upper),
      },
      { kind: 'line', name: '', tone: 'data', x: recent.times, y: recent.values },
      { kind: 'line', name: '', tone: 'model', x, y: fromLast(pointForecasts(forecast, summary.log)) },
    ],
    size: 'small',
  };
}

function forecastTable(fitted: Fitted[]): Table {
  const stacked = (key: keyof Predictions): Float64Array =>
    Float64Array.from(fitted.flatMap(({ summary }) => [...summary.forecast[key]]));
  const [mean, median, se, spread, lower, upper] = (['mean', 'median', 'se', 'spread', 'lower', 'upper'] as const).map(
    stacked,
  );
  const { columns, cells, notes } = predictionColumns(
    { mean, median, se, spread, lower, upper },
    {
      level: fitted[0].summary.level,
      // Where series differ in scale, medians serve for all.
      log: fitted.some(({ summary }) => summary.log),
    },
  );
  const keys = fitted.flatMap(({ name, summary }) => Array.from(summary.times, (time) => [name, time]));
  return {
    id: 'forecast',
    title: 'Forecasts of every series',
    columns: [textColumn('Series'), dateColumn(sharedCalendar(fitted)), ...columns],
    rows: keys.map((key, at) => [...key, ...cells(at)]),
    notes,
    detail: keys.length > MOST_SHOWN_ROWS,
  };
}

function pictures(fitted: Fitted[], from: number, to: number): Block[] {
  return fitted.slice(from, to).map((row, i) => chartBlock(smallMultiple(row, from + i)));
}

function summarySection(rows: BatchRow[], fitted: Fitted[], finished: boolean): Section {
  const blocks = [
    lead(batchSentence(rows, fitted, finished)),
    ...cautionBlocks(fitted.map(({ name, summary }) => ({ name, warnings: summary.warnings }))),
    ...pictures(fitted, 0, LEADING_CHARTS),
    tableBlock(summaryTable(rows, fitted)),
  ];
  return { id: 'batch', title: 'Summary', blocks };
}

function forecastSection(fitted: Fitted[], above: number): Section {
  const drawn = fitted.length > MOST_CHARTS ? `Each of the first ${MOST_CHARTS} series` : 'Each series';
  const legend = caption(
    `${drawn} is drawn${above > 0 ? ', here or in the summary,' : ''} with its forecast and ${fitted[0].summary.level}% limits.`,
  );
  const blocks = [...pictures(fitted, above, MOST_CHARTS), legend, tableBlock(forecastTable(fitted))];
  return { id: 'forecast', title: 'Forecast', blocks };
}

function averageSections(fitted: Fitted[]): Section[] {
  const rows = fitted.flatMap(({ name, summary: { average: mean } }) =>
    mean ? [[name, mean.from, mean.to, mean.median, mean.lower, mean.upper]] : [],
  );
  if (rows.length === 0) return [];
  const { level } = fitted[0].summary;
  const columns = [
    textColumn('Series'),
    ...['From', 'To'].map((label) => dateColumn(sharedCalendar(fitted), label)),
    ...['Forecast (median)', `Lower ${level}%`, `Upper ${level}%`].map((label) => numberColumn(label)),
  ];
  const table = { id: 'average', title: 'Mean price over the window', columns, rows };
  return [{ id: 'average', title: 'Mean price', blocks: [tableBlock(table)] }];
}

function messageSections(id: string, title: string, rows: string[][], detail: boolean): Section[] {
  const table = { id, title, columns: [textColumn('Series'), textColumn('Message')], rows, detail };
  return rows.length > 0 ? [{ id, title, blocks: [tableBlock(table)] }] : [];
}

/** All that follows a table of every series. The first `drawn` series have their pictures above that table. */
export function detailSections(rows: BatchRow[], drawn: number): Section[] {
  const fitted = rows.filter((row) => 'summary' in row);
  const errors = rows.flatMap((row) => ('error' in row ? [[row.name, row.error]] : []));
  const warnings = fitted.flatMap(({ name, summary }) =>
    summary.warnings.map((warning) => [name, wordingOf(warning).text]),
  );
  return [
    ...messageSections('errors', 'Errors', errors, false),
    ...stepSections(fitted),
    ...(fitted[0]?.summary.times.length ? [forecastSection(fitted, drawn)] : []),
    ...averageSections(fitted),
    ...messageSections('warnings', 'Warnings', warnings, warnings.length > MOST_CHARTS),
  ];
}

export function batchReport(title: string, rows: BatchRow[], finished: boolean = true): Report {
  const fitted = rows.filter((row) => 'summary' in row);
  return { title, sections: [summarySection(rows, fitted, finished), ...detailSections(rows, LEADING_CHARTS)] };
}
