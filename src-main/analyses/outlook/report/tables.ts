import { periodNoun, seasonalPeriod } from '@shared/calendar';
import type { Cell, Column, Table } from '@shared/report/table';
import { noteText, wordingOf } from '../../../report/note-wording';
import { dateColumn, MOST_SHOWN_ROWS, numberColumn, textColumn } from '../../../report/wording';
import { lastOf, sideOf } from '../../record/engine/past-forecast';
import { percentColumn, price, priceColumn } from '../../record/report/wording';
import { ABNORMAL, LEAST_YEARS, MODERATE } from '../engine/anomaly';
import type { Market, Outlook, SetApart } from '../engine/outlook';
import {
  anomalyClass,
  forecastChanges,
  isCurrent,
  labelOf,
  latestChanges,
  LEAST_YEARS_IN_MEAN,
  periodsOf,
  sharedUnit,
  outsideLimits,
} from './figures';

/** A column, and how a market fills it. */
type Field = [column: Column, cell: (market: Market) => Cell | undefined];

/** A row for each market. Prices carry their unit in the title, or in a column where the markets differ. */
function marketTable(
  outlook: Outlook,
  id: string,
  title: string,
  fields: Field[],
  notes: string[],
  hasPrices = true,
): Table {
  const unit = hasPrices ? sharedUnit(outlook) : undefined;
  const ownUnits: Field[] =
    hasPrices && !unit && outlook.markets.some((market) => market.unit)
      ? [[textColumn('Unit'), (market) => market.unit]]
      : [];
  const all: Field[] = [[textColumn('Market'), ({ name }) => name], ...ownUnits, ...fields];
  return {
    id,
    title: unit ? `${title}, ${unit}` : title,
    columns: all.map(([column]) => column),
    rows: outlook.markets.map((market) => all.map(([, cell]) => cell(market) ?? null)),
    notes,
  };
}

export function forecastTable(outlook: Outlook, shown: number[]): Table {
  const { plan, markets } = outlook;
  const times = periodsOf(outlook);
  const forecasts = shown.map((at): Field => [
    { ...priceColumn(labelOf(outlook, times[at])), stacked: true },
    ({ median, lower, upper }) => ({ estimate: median[at], lower: lower[at], upper: upper[at] }),
  ]);
  const latest: Field = [
    priceColumn(`${labelOf(outlook, plan.origin)} (actual)`),
    (market) => (isCurrent(outlook, market) ? lastOf(market.recent).value : null),
  ];
  const notes = [
    `Each forecast is the median: the price is as likely to be above it as below. Its ${plan.settings.level}% limits are in brackets.`,
    ...(markets.every((market) => isCurrent(outlook, market))
      ? []
      : ['A market with no actual price is forecast from its latest one.']),
    ...(markets.some(({ median }) => median.some(Number.isNaN))
      ? ['A blank forecast is for a time of year that has never had a price.']
      : []),
  ];
  return marketTable(outlook, 'outlook', 'Forecast prices', [latest, ...forecasts], notes);
}

export function latestTable(outlook: Outlook): Table {
  const { plan, markets } = outlook;
  const noun = periodNoun(plan.calendar);
  const hasAnomaly = markets.some((market) => anomalyClass(market) !== null);
  const outsideOf = outsideLimits(outlook);
  const issued = new Set(outlook.lastIssue?.outcomes.map(({ name, time }) => `${time} ${name}`));
  const againstLimits = (market: Market): Cell => {
    const outcome = outsideOf(market);
    return outcome ? sideOf(outcome) : issued.has(`${lastOf(market.recent).time} ${market.name}`) ? 'within' : null;
  };
  const optional: [boolean, Field][] = [
    [!markets.every((market) => isCurrent(outlook, market)), [dateColumn(plan), ({ recent }) => lastOf(recent).time]],
    [true, [priceColumn('Price'), ({ recent }) => lastOf(recent).value]],
    [true, [percentColumn(`On last ${noun}`), (market) => latestChanges(market).onLatest]],
    [seasonalPeriod(plan.calendar) > 1, [percentColumn('On last year'), (market) => latestChanges(market).onYear]],
    [true, [percentColumn('On 5-year mean'), (market) => latestChanges(market).onFiveYears]],
    [hasAnomaly, [numberColumn('IFPA', 2), ({ anomaly }) => anomaly?.indicator]],
    [hasAnomaly, [textColumn('Rating'), anomalyClass]],
    [issued.size > 0, [textColumn('Last limits'), againstLimits]],
  ];
  const notes = [
    `The five-year mean is of the ${noun === 'year' ? '' : `same ${noun} in the `}five years before, and needs ${LEAST_YEARS_IN_MEAN} of them.`,
    ...(hasAnomaly
      ? [
          `IFPA is FAO's Indicator of Food Price Anomalies: ${MODERATE} or more is moderately high and ${ABNORMAL} or more abnormally high, and likewise below zero. It needs ${LEAST_YEARS + 1} earlier years.`,
        ]
      : []),
    ...(issued.size > 0 ? ['The last column says where the price fell against the limits last issued for it.'] : []),
  ];
  return marketTable(
    outlook,
    'latest',
    `Prices in ${labelOf(outlook, plan.origin)} and their changes`,
    optional.flatMap(([wanted, field]) => (wanted ? [field] : [])),
    notes,
  );
}

export function averageTable(outlook: Outlook): Table | null {
  const windows = outlook.markets.flatMap(({ average }) => average ?? []);
  if (windows.length === 0) return null;
  const { level } = outlook.plan.settings;
  const ends = [
    Math.min(...new Set(windows.map(({ from }) => from))),
    Math.max(...new Set(windows.map(({ to }) => to))),
  ];
  const fields: Field[] = [
    [priceColumn('Mean price'), ({ average }) => average?.median],
    [priceColumn(`Lower ${level}%`), ({ average }) => average?.lower],
    [priceColumn(`Upper ${level}%`), ({ average }) => average?.upper],
  ];
  const notes = [
    'The limits come from whole simulated paths.',
    ...(windows.some(({ observed }) => observed > 0) ? ['Prices that are already known enter as they are.'] : []),
  ];
  return marketTable(
    outlook,
    'average',
    `Mean price for ${[...new Set(ends)].map((time) => labelOf(outlook, time)).join(' to ')}`,
    fields,
    notes,
  );
}

export function chanceTable(outlook: Outlook, shown: number[]): Table | null {
  const { threshold, direction } = outlook.plan.settings;
  if (threshold === undefined) return null;
  const times = periodsOf(outlook);
  const fields = shown.map((at): Field => [
    percentColumn(labelOf(outlook, times[at])),
    ({ chance }) => chance?.atDate[at],
  ]);
  const ever: Field = [percentColumn('At least once'), ({ chance }) => chance?.ever];
  const title = `Chance of a price ${direction} ${[price(threshold), sharedUnit(outlook)].filter(Boolean).join(' ')}`;
  const note = `The last column is the chance of that at some time up to ${labelOf(outlook, times[times.length - 1])}. 0% means under half of one per cent.`;
  return marketTable(outlook, 'chance', title, [...fields, ever], [note], false);
}

export function everyForecastTable(outlook: Outlook): Table {
  const { plan, markets } = outlook;
  const { level, threshold, direction } = plan.settings;
  const unit = sharedUnit(outlook);
  return {
    id: 'every-forecast',
    title: 'Every forecast, with its changes',
    columns: [
      textColumn('Market'),
      textColumn('Unit'),
      dateColumn(plan),
      ...['Forecast', `Lower ${level}%`, `Upper ${level}%`].map(priceColumn),
      ...['On the latest price', 'On last year', 'On 5-year mean'].map(percentColumn),
      ...(threshold === undefined ? [] : [percentColumn(`Chance ${direction} ${threshold}`)]),
    ],
    rows: markets.flatMap((market) =>
      Array.from(market.times, (time, at) => {
        const { onLatest, onYear, onFiveYears } = forecastChanges(outlook, market, at);
        const { name, median, lower, upper, chance } = market;
        return [
          name,
          unit ?? market.unit ?? null,
          time,
          median[at],
          lower[at],
          upper[at],
          onLatest,
          onYear,
          onFiveYears,
          ...(chance ? [chance.atDate[at]] : []),
        ];
      }),
    ),
    detail: true,
  };
}

/** A refusal speaks to the user, and so is not for a bulletin's readers. */
const printedReason = (reason: SetApart['reason']): string =>
  typeof reason === 'string' ? 'Its prices were too few, or could not be used as they stand.' : wordingOf(reason).text;

export function setApartTable({ setApart }: Outlook, withAdvice: boolean): Table {
  return {
    id: 'set-apart',
    title: 'Markets with no forecast',
    columns: ['Market', 'Why'].map(textColumn),
    rows: setApart.map(({ name, reason }) => [
      name,
      withAdvice ? (typeof reason === 'string' ? reason : noteText(reason)) : printedReason(reason),
    ]),
    detail: withAdvice && setApart.length > MOST_SHOWN_ROWS,
  };
}

export function warningTable({ markets }: Outlook): Table {
  const rows = markets.flatMap(({ name, warnings }) => warnings.map((each) => [name, noteText(each)]));
  return {
    id: 'warnings',
    title: 'Warnings on single markets',
    columns: ['Market', 'Warning'].map(textColumn),
    rows,
    detail: true,
  };
}
