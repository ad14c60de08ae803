// The tables and pictures of forecasts against what followed, for a record, a replay or an updated analysis.

import { timeToJson, type Calendar } from '@shared/calendar';
import type { JsonObject } from '@shared/commands';
import type { Chart, Layer } from '@shared/report/chart';
import { caption, chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { counted } from '@shared/report/text';
import { objectWithNulls } from '../../../report/json';
import {
  capitalised,
  dateColumn,
  integerColumn,
  MOST_SHOWN_ROWS,
  periodsName,
  textColumn,
} from '../../../report/wording';
import { isKnown, scoresOf, sideOf, type Outcome } from '../engine/past-forecast';
import { percent, percentColumn, priceColumn } from './wording';

const MOST_CHARTS = 12;
const MOST_PATHS = 8;
/** Markets move together, so it takes several months to learn anything, however many markets there are. */
const FEW_ORIGINS = 6;

function limitsOf(outcomes: Outcome[]): string {
  const levels = new Set(outcomes.map(({ level }) => level));
  return levels.size === 1 ? `${outcomes[0].level}% limits` : 'limits';
}

/** `noun` names the forecasts, such as "issued forecast". */
export function scoreSentence(outcomes: Outcome[], noun: string): string {
  const { count, coverage, error, naiveError } = scoresOf(outcomes);
  if (count === 0) return `No price has come in yet for any ${noun}.`;
  const held = `Of ${counted(count, noun)} whose price is now known, ${Math.round(coverage * count).toLocaleString('en')} (${percent(coverage)}) had it within the ${limitsOf(outcomes)}.`;
  if (Number.isNaN(error)) return held;
  return `${held} The mean error was ${percent(error)} of the price, against ${percent(naiveError)} for taking the last price as the forecast.`;
}

function scoreTable(id: string, title: string, label: string, groups: [Cell, Outcome[]][]): Table {
  return {
    id,
    title,
    columns: [
      typeof groups[0][0] === 'number' ? { label, kind: 'integer' } : textColumn(label),
      integerColumn('Forecasts'),
      ...['Mean error', 'Naive error', 'Skill', 'Bias', 'Within limits'].map(percentColumn),
    ],
    rows: groups.map(([key, outcomes]) => {
      const { count, error, naiveError, skill, bias, coverage } = scoresOf(outcomes);
      return [key, count, error, naiveError, skill, bias, coverage];
    }),
    notes: [
      'Errors are mean absolute errors as shares of the price. The naive forecast is the last price known.',
      'Skill is the share of its error that the forecasts removed. A positive bias means that they were too high.',
    ],
  };
}

const aheadLabel = (calendar: Calendar): string => `${capitalised(periodsName({ calendar }))} ahead`;

function errorChart(byStep: [number, Outcome[]][], calendar: Calendar): Chart {
  const scores = byStep.map(([, outcomes]) => scoresOf(outcomes));
  const x = [...byStep.keys()];
  const kind = byStep.length > 2 ? 'line' : 'points';
  return {
    id: 'record-errors',
    title: 'Mean error, by how far ahead the forecast was',
    x: { kind: 'category', label: aheadLabel(calendar), categories: byStep.map(([step]) => String(step)) },
    y: { kind: 'number', label: 'Share of the price', min: 0, percent: true },
    layers: [
      { kind, name: 'Forecast', tone: 'model', x, y: scores.map(({ error }) => error) },
      { kind, name: 'Last price', tone: 'muted', x, y: scores.map(({ naiveError }) => naiveError) },
    ],
  };
}

/** The prices that came in, with each forecast leaving the price that it started from. */
function pathChart([name, outcomes]: [string, Outcome[]], index: number, calendar: Calendar, unit: string): Chart {
  const prices = new Map(outcomes.flatMap(({ origin, naive }) => [[origin, naive] as const]));
  for (const { time, actual } of outcomes.filter(isKnown)) prices.set(time, actual);
  const times = [...prices.keys()].sort((a, b) => a - b);
  const all = [...Map.groupBy(outcomes, ({ origin }) => origin).values()];
  const paths = all
    .filter((_, at) => (all.length - 1 - at) % Math.ceil(all.length / MOST_PATHS) === 0)
    .map((path): Layer => ({
      kind: 'line',
      name: '',
      tone: 'muted',
      dashed: true,
      x: [path[0].origin, ...path.map(({ time }) => time)],
      y: [path[0].naive, ...path.map(({ median }) => median)],
    }));
  return {
    id: `record-${index + 1}`,
    title: name,
    x: { kind: 'time', calendar },
    y: { kind: 'number', label: unit },
    layers: [
      ...paths,
      { kind: 'line', name: '', tone: 'model', x: times, y: times.map((time) => prices.get(time) ?? NaN) },
    ],
    size: 'small',
  };
}

export function outcomeTable(id: string, title: string, outcomes: Outcome[], calendar: Calendar, unit?: string): Table {
  const named = new Set(outcomes.map(({ name }) => name)).size > 1;
  return {
    id,
    title: unit ? `${title} (${unit})` : title,
    columns: [
      ...(named ? [textColumn('Market')] : []),
      dateColumn({ calendar }, 'Data to'),
      dateColumn({ calendar }, 'For'),
      ...['Forecast', 'Lower', 'Upper', 'Actual'].map(priceColumn),
      percentColumn('Error'),
      textColumn('Against limits'),
    ],
    rows: outcomes.map((outcome) => {
      const { name, origin, time, median, lower, upper, actual } = outcome;
      return [
        ...(named ? [name] : []),
        origin,
        time,
        median,
        lower,
        upper,
        actual,
        scoresOf([outcome]).bias,
        sideOf(outcome),
      ];
    }),
    notes:
      outcomes.length > 0
        ? [
            `The ${limitsOf(outcomes)} are those given at the time. A positive error means that the forecast was too high.`,
          ]
        : [],
    detail: outcomes.length > MOST_SHOWN_ROWS,
  };
}

export function scoreSections(
  outcomes: Outcome[],
  noun: string,
  calendar: Calendar,
  unit: string = 'Price',
): Section[] {
  const known = outcomes.filter(isKnown);
  const opening = lead(scoreSentence(outcomes, noun));
  if (known.length === 0) return [{ id: 'record', title: 'Record', blocks: [opening] }];
  const origins = new Set(known.map(({ origin }) => origin)).size;
  const caveat = `These come from ${counted(origins, 'starting date')}, and markets move together, so they say little yet.`;
  const byStep = [...Map.groupBy(known, ({ step }) => step)].sort(([a], [b]) => a - b);
  const byMarket = [...Map.groupBy(known, ({ name }) => name)];
  const drawn = [...Map.groupBy(outcomes, ({ name }) => name)].slice(0, MOST_CHARTS);
  const which = byMarket.length > MOST_CHARTS ? `The first ${MOST_CHARTS} markets are drawn. ` : '';
  return [
    {
      id: 'record',
      title: 'Record',
      blocks: [
        opening,
        ...(origins < FEW_ORIGINS ? [note(caveat)] : []),
        ...(byStep.length > 1 ? [chartBlock(errorChart(byStep, calendar))] : []),
        tableBlock(
          scoreTable('record-steps', `By ${aheadLabel(calendar).toLowerCase()}`, aheadLabel(calendar), byStep),
        ),
      ],
    },
    {
      id: 'record-markets',
      title: 'By market',
      blocks: [
        tableBlock(scoreTable('record-markets', 'By market', 'Market', byMarket)),
        ...drawn.map((market, index) => chartBlock(pathChart(market, index, calendar, unit))),
        caption(
          `${which}The solid line is the price, and each dashed line a forecast (at most ${MOST_PATHS}, evenly spaced).`,
        ),
      ],
    },
  ];
}

export function outcomeJson(
  { name, origin, time, step, level, median, lower, upper, actual, naive }: Outcome,
  calendar: Calendar,
): JsonObject {
  const dates = { origin: timeToJson(calendar, origin), date: timeToJson(calendar, time) };
  return objectWithNulls({ series: name, ...dates, step, level, median, lower, upper, actual, naive });
}

export function scoresJson(outcomes: Outcome[]): JsonObject {
  const steps = [...Map.groupBy(outcomes.filter(isKnown), ({ step }) => step)].sort(([a], [b]) => a - b);
  return objectWithNulls({
    scores: scoresOf(outcomes),
    steps: steps.map(([step, own]) => ({ step, ...scoresOf(own) })),
  });
}
