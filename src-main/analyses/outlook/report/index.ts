// The outlook for the screen and the workbook, and the same as a bulletin to sign.

import type { IssueEntry } from '@shared/bulletin';
import { countOfPeriods } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import {
  caption,
  chartBlock,
  lead,
  note,
  paragraph,
  tableBlock,
  warning,
  type Block,
  type Methods,
  type Report,
  type Section,
} from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { cautionBlocks } from '../../../report/forecast/cautions';
import { noteText } from '../../../report/note-wording';
import { citing } from '../../../report/references';
import { textColumn } from '../../../report/wording';
import { lastOf } from '../../record/engine/past-forecast';
import { outcomeTable, scoreSentence } from '../../record/report/scores';
import { dayOf } from '../../record/report/wording';
import type { Market, Outlook } from '../engine/outlook';
import { anomalyClass, labelOf, periodsOf, sharedUnit, spreadOver, outsideLimits, unitOf } from './figures';
import {
  alertSentences,
  forecastSentence,
  latestSentence,
  marketParagraph,
  named,
  uncertaintySentence,
} from './sentences';
import {
  averageTable,
  chanceTable,
  everyForecastTable,
  forecastTable,
  latestTable,
  setApartTable,
  warningTable,
} from './tables';

const MOST_PERIODS = { screen: 12, page: 5, chancesOnPage: 9 };
const MOST_CHARTS = { screen: 24, page: 150 };
const CHARTED_OBSERVATIONS = 36;

const withReferences = citing({
  'Baquedano 2015':
    'Baquedano, F. G. (2015). Developing an indicator of price anomalies as an early warning tool: a compound growth approach. Rome: FAO.',
});

function fanChart(outlook: Outlook, market: Market, index: number): Chart {
  const { name, calendar, recent, times, median, lower, upper } = market;
  const { threshold } = outlook.plan.settings;
  const last = lastOf(recent);
  const x = [last.time, ...times];
  const fromLast = (values: Float64Array): number[] => [last.value, ...values];
  return {
    id: `market-${index + 1}`,
    title: name,
    x: { kind: 'time', calendar },
    y: { kind: 'number', label: unitOf(outlook, market) ?? 'Price' },
    layers: [
      { kind: 'band', name: '', tone: 'model', x, lower: fromLast(lower), upper: fromLast(upper) },
      {
        kind: 'line',
        name: '',
        tone: 'data',
        x: recent.times.slice(-CHARTED_OBSERVATIONS),
        y: recent.values.slice(-CHARTED_OBSERVATIONS),
      },
      { kind: 'line', name: '', tone: 'model', dashed: true, x, y: fromLast(median) },
    ],
    guides: threshold === undefined ? [] : [{ axis: 'y', at: threshold }],
    size: 'small',
  };
}

function chartKey({ plan, markets }: Outlook, most: number): string {
  const guide = plan.settings.threshold === undefined ? '' : ` The horizontal line is at ${plan.settings.threshold}.`;
  const drawn = markets.length > most ? ` Only the first ${most} markets are drawn.` : '';
  return `The solid line is the price, the dashed line the forecast, and the shaded band its ${plan.settings.level}% limits.${guide}${drawn}`;
}

const paragraphsOf = (text: string = ''): Block[] =>
  text
    .split(/\n+/)
    .filter((line) => line.trim())
    .map(paragraph);

const commentOn = ({ bulletin }: Outlook, { name }: Market): string | undefined =>
  bulletin.marketComments?.find(({ market }) => market === name)?.text;

function tableSection(title: string, table: Table | null, ...before: Block[]): Section[] {
  return table && table.rows.length > 0 ? [{ id: table.id, title, blocks: [...before, tableBlock(table)] }] : [];
}

function lastIssueSection(outlook: Outlook, isPrinted: boolean): Section[] {
  if (!outlook.lastIssue) return [];
  const { issuedAt, outcomes } = outlook.lastIssue;
  const table = outcomeTable(
    'last-issue',
    `The forecasts issued on ${dayOf(issuedAt)}`,
    outcomes,
    outlook.plan.calendar,
    sharedUnit(outlook),
  );
  const sentence = paragraph(scoreSentence(outcomes, 'forecast'));
  return tableSection('How the last issue did', isPrinted ? { ...table, detail: false } : table, sentence);
}

function methodsOf({ plan, markets }: Outlook): Methods {
  const { model, settings, calendar } = plan;
  const how = {
    'auto(together)':
      "Each market's forecast combines several statistical models of its own past prices, its season and the prices of the other markets.",
    auto: "Each market's forecast combines several statistical models of its own past prices and its season.",
  }[model.toLowerCase().replaceAll(' ', '')];
  const anomalies = markets.some((market) => anomalyClass(market) !== null);
  return withReferences(
    [
      how ?? `Each market is forecast by the model ${model}, estimated on its own prices.`,
      `The price should fall within its limits about ${settings.level} times in 100, and so outside them in the rest.`,
      'The forecasts rest on past data alone, and know nothing of weather, sowing or policy that prices have not yet shown.',
      ...plan.reasons.map(noteText),
    ].join(' '),
    ...(anomalies
      ? [
          "Alerts use FAO's Indicator of Food Price Anomalies (SDG indicator 2.c.1; Baquedano 2015). It compares the growth of the price over " +
            `${countOfPeriods(calendar, 3)} and over a year, weighted 0.4 and 0.6, with its growth to the same month of earlier years. ` +
            'FAO applies it to prices net of inflation; here it is applied to the prices shown.',
        ]
      : []),
  );
}

function heading(outlook: Outlook): Pick<Report, 'title' | 'subtitle'> {
  const times = periodsOf(outlook);
  const span = [...new Set([times[0], times[times.length - 1]])].map((time) => labelOf(outlook, time)).join(' to ');
  return {
    title: outlook.bulletin.title || `Price outlook: ${outlook.group}`,
    subtitle: `${span}, from prices up to ${labelOf(outlook, outlook.plan.origin)}`,
  };
}

const cautions = ({ markets }: Outlook): Block[] =>
  cautionBlocks(
    markets.map(({ name, warnings }) => ({ name, warnings: warnings.filter(({ code }) => code !== 'never-observed') })),
  );

function setApartSentence({ setApart }: Outlook): string[] {
  if (setApart.length === 0) return [];
  return [`There is no forecast for ${named(setApart)}; the last table says why.`];
}

function middleSections(outlook: Outlook, shown: number[], isPrinted: boolean): Section[] {
  const alerts = isPrinted ? [] : [[...latestSentence(outlook), ...alertSentences(outlook)].join(' ')].filter(Boolean);
  return [
    ...tableSection('Latest prices and alerts', latestTable(outlook), ...alerts.map(paragraph)),
    ...tableSection('Mean price', averageTable(outlook)),
    ...tableSection('Chances', chanceTable(outlook, shown)),
    ...lastIssueSection(outlook, isPrinted),
  ];
}

export function outlookReport(outlook: Outlook, finished: boolean = true): Report {
  const { markets, plan, bulletin } = outlook;
  const shown = spreadOver(plan.settings.horizon, MOST_PERIODS.screen);
  const outsideOf = outsideLimits(outlook);
  const words: Table = {
    id: 'market-words',
    title: 'Each market in words',
    columns: ['Market', 'Outlook', 'Comment'].map(textColumn),
    rows: markets.map((market) => [
      market.name,
      marketParagraph(outlook, market, outsideOf(market)),
      commentOn(outlook, market) ?? null,
    ]),
    detail: true,
  };
  const opening = [
    lead(forecastSentence(outlook)),
    ...(finished ? [] : [warning('The outlook has not finished, so some markets are missing.')]),
    paragraph([...uncertaintySentence(outlook), ...setApartSentence(outlook)].join(' ')),
    ...paragraphsOf(bulletin.comment),
    ...cautions(outlook),
    tableBlock(forecastTable(outlook, shown)),
    tableBlock(everyForecastTable(outlook)),
  ];
  const charts = markets
    .slice(0, MOST_CHARTS.screen)
    .map((market, index) => chartBlock(fanChart(outlook, market, index)));
  return {
    ...heading(outlook),
    sections: [
      { id: 'outlook', title: 'Outlook', blocks: opening },
      ...middleSections(outlook, shown, false),
      ...tableSection('Markets', words, ...charts, caption(chartKey(outlook, MOST_CHARTS.screen))),
      ...tableSection('Set apart', setApartTable(outlook, true)),
      ...tableSection('Warnings', warningTable(outlook)),
    ],
    methods: methodsOf(outlook),
  };
}

/** How an issue stands, for the head of its files. An outlook that has not been issued is a draft. */
export function standingOf(issue: IssueEntry | undefined): { label: string; blocks: Block[] } {
  if (!issue) return { label: 'Draft, not yet issued', blocks: [] };
  const label = `Issued on ${dayOf(issue.issuedAt)}`;
  if (issue.withdrawnAt === null) return { label, blocks: [] };
  const text = `This issue was withdrawn on ${dayOf(issue.withdrawnAt)}. ${issue.reason}`.trim();
  return { label: `${label}, and withdrawn`, blocks: [warning(text)] };
}

export function bulletinReport(outlook: Outlook, issue: IssueEntry | undefined): Report {
  const { markets, plan, bulletin } = outlook;
  const shown = spreadOver(plan.settings.horizon, MOST_PERIODS.page);
  const outsideOf = outsideLimits(outlook);
  const { title, subtitle } = heading(outlook);
  const standing = standingOf(issue);
  const summary = [
    [forecastSentence(outlook), ...uncertaintySentence(outlook)],
    [...latestSentence(outlook), ...alertSentences(outlook), ...setApartSentence(outlook)],
  ];
  const marketSections = markets.slice(0, MOST_CHARTS.page).map((market, index): Section => ({
    id: `market-${index + 1}`,
    title: market.name,
    beside: fanChart(outlook, market, index),
    blocks: [
      paragraph(marketParagraph(outlook, market, outsideOf(market))),
      ...paragraphsOf(commentOn(outlook, market)),
    ],
  }));
  return {
    title,
    subtitle: `${subtitle}. ${standing.label}.`,
    letterhead: { institute: bulletin.institute, logo: bulletin.logo, signatory: bulletin.signatory },
    sections: [
      {
        id: 'summary',
        title: 'Summary',
        blocks: [
          ...standing.blocks,
          ...summary.flatMap((sentences) => paragraphsOf(sentences.join(' '))),
          ...paragraphsOf(bulletin.comment),
          ...cautions(outlook),
          tableBlock(forecastTable(outlook, shown)),
        ],
      },
      ...middleSections(outlook, spreadOver(plan.settings.horizon, MOST_PERIODS.chancesOnPage), true),
      { id: 'markets', title: 'The markets', blocks: [note(chartKey(outlook, MOST_CHARTS.page))] },
      ...marketSections,
      ...tableSection('Set apart', setApartTable(outlook, false)),
    ],
    methods: methodsOf(outlook),
  };
}
