// The outlook in plain sentences.

import { periodNoun, seasonalPeriod } from '@shared/calendar';
import { listed } from '@shared/report/text';
import { median, present } from '../../../engine/math/statistics';
import { lastOf, sideOf, type Outcome } from '../../record/engine/past-forecast';
import { changeOn, comparedWith, dayOf, percent, price } from '../../record/report/wording';
import type { Market, Outlook } from '../engine/outlook';
import {
  anomalyClass,
  forecastChanges,
  isCurrent,
  labelOf,
  latestChanges,
  periodsOf,
  outsideLimits,
  unitOf,
} from './figures';

/** A smaller change of a typical market is not called a rise or a fall. */
const STEADY = 0.02;
/** A path whose highest point is this far above its lowest has a season worth naming. */
const SEASONAL_SWING = 0.15;
const MOST_NAMED = 6;
const NEAR_STEP = 3;

export function named(markets: { name: string }[]): string {
  return markets.length > MOST_NAMED ? `${markets.length} markets` : listed(markets.map(({ name }) => name));
}

/** `higher in 14 of the 20 markets, by 8% in the typical one`, from each market's change. Null if none has one. */
function movement(all: number[]): string | null {
  const changes = present(Float64Array.from(all));
  if (changes.length === 0) return null;
  const typical = median(changes);
  const markets = changes.length < all.length ? 'markets that can be compared' : 'markets';
  const [higher, lower] = [1, -1].map((sign) => changes.filter((change) => sign * change >= STEADY).length);
  if (Math.abs(typical) < STEADY) {
    return higher + lower === 0
      ? 'little changed'
      : `mixed (higher in ${higher} of the ${changes.length} ${markets} and lower in ${lower})`;
  }
  const [word, count] = typical > 0 ? ['higher', higher] : ['lower', lower];
  if (all.length === 1) return `${percent(typical)} ${word}`;
  if (changes.length === 1) return `${percent(typical)} ${word} in the one market that can be compared`;
  const where = count < changes.length ? `${count} of the ${changes.length}` : count === 2 ? 'both' : `all ${count}`;
  return `${word} in ${where} ${markets} (typically by ${percent(typical)})`;
}

/** The periods that sentences speak of: the third and the last. */
function namedSteps({ plan }: Outlook): number[] {
  return [...new Set([Math.min(NEAR_STEP, plan.settings.horizon), plan.settings.horizon])].map((step) => step - 1);
}

export function forecastSentence(outlook: Outlook): string {
  const { markets, plan } = outlook;
  if (markets.length === 0) return 'No market has a forecast yet.';
  const times = periodsOf(outlook);
  const parts = namedSteps(outlook).flatMap((at) => {
    const moved = movement(markets.map((market) => forecastChanges(outlook, market, at).onLatest));
    return moved ? [`in ${labelOf(outlook, times[at])} to be ${moved}`] : [];
  });
  if (parts.length === 0)
    return `The forecasts run from ${labelOf(outlook, times[0])} to ${labelOf(outlook, times[times.length - 1])}.`;
  return `Compared with ${labelOf(outlook, plan.origin)}, prices are forecast ${parts.join(', and ')}.`;
}

export function uncertaintySentence(outlook: Outlook): string[] {
  const { markets, plan } = outlook;
  const times = periodsOf(outlook);
  const reaches = namedSteps(outlook).flatMap((at) => {
    const [below, above] = (['lower', 'upper'] as const).map((limit) =>
      median(present(Float64Array.from(markets, (market) => changeOn(market[limit][at], market.median[at])))),
    );
    return Number.isNaN(below + above) ? [] : [{ below, above, when: labelOf(outlook, times[at]) }];
  });
  const parts = reaches.map(
    ({ below, above, when }, index) =>
      `from ${percent(below)} below ${index === 0 ? 'the forecast' : 'it'} to ${percent(above)} above in ${when}`,
  );
  if (parts.length === 0) return [];
  return [`The ${plan.settings.level}% limits ${markets.length > 1 ? 'typically ' : ''}run ${parts.join(', and ')}.`];
}

export function latestSentence(outlook: Outlook): string[] {
  const changes = outlook.markets.map((market) => (isCurrent(outlook, market) ? latestChanges(market) : undefined));
  const onLast = movement(changes.map((each) => each?.onLatest ?? NaN));
  const onYear = seasonalPeriod(outlook.plan.calendar) > 1 && movement(changes.map((each) => each?.onYear ?? NaN));
  if (!onLast) return [];
  const opening = `Against the ${periodNoun(outlook.plan.calendar)} before, prices in ${labelOf(outlook, outlook.plan.origin)} were ${onLast}.`;
  return [onYear ? `${opening} Against a year earlier they were ${onYear}.` : opening];
}

export function alertSentences(outlook: Outlook): string[] {
  const markets = outlook.markets.filter((market) => isCurrent(outlook, market));
  const classes = ['abnormally high', 'moderately high', 'abnormally low'] as const;
  const found = classes.flatMap((kind) => {
    const own = markets.filter((market) => anomalyClass(market) === kind);
    return own.length > 0 ? [`${kind} in ${named(own)}`] : [];
  });
  const assessed = markets.filter((market) => anomalyClass(market) !== null).length;
  const unassessed =
    assessed < markets.length
      ? ` It could not be worked out for ${named(markets.filter((market) => anomalyClass(market) === null))}.`
      : '';
  const anomaly = found.length > 0 ? `the price was ${found.join('; ')}` : 'no price was abnormal for the time of year';
  const sentences = assessed > 0 ? [`By FAO's indicator of price anomalies, ${anomaly}.${unassessed}`] : [];
  // An issue that did not reach the latest period gave it no limits.
  if (!outlook.lastIssue?.outcomes.some(({ time }) => time === outlook.plan.origin)) return sentences;
  const outsideOf = outsideLimits(outlook);
  const outside = (['above', 'below'] as const).flatMap((side) => {
    const own = markets.filter((market) => [outsideOf(market)].some((outcome) => outcome && sideOf(outcome) === side));
    return own.length > 0 ? [{ side, where: named(own) }] : [];
  });
  const limits = `the limits issued on ${dayOf(outlook.lastIssue.issuedAt)}`;
  const places = outside.map(({ side, where }, index) => `${side} ${index === 0 ? limits : 'them'} in ${where}`);
  return [
    ...sentences,
    places.length > 0
      ? `The price was ${places.join(', and ')}.`
      : `No price in ${labelOf(outlook, outlook.plan.origin)} fell outside ${limits}.`,
  ];
}

const chanceText = (chance: number): string =>
  chance < 0.005 ? 'under 1%' : chance > 0.995 ? 'over 99%' : percent(chance);

const withLimits = (value: number, lower: number, upper: number): string =>
  `${price(value)} (${price(lower)} to ${price(upper)})`;

function latestPrice(outlook: Outlook, market: Market): string {
  const { time, value } = lastOf(market.recent);
  const { onLatest, onYear, onFiveYears } = latestChanges(market);
  const noun = periodNoun(outlook.plan.calendar);
  const bases: [number, string][] = [
    [onLatest, `the ${noun} before`],
    [noun === 'year' ? NaN : onYear, 'a year earlier'],
    [onFiveYears, noun === 'year' ? 'the five-year mean' : `the five-year mean for that ${noun}`],
  ];
  const comparisons = listed(
    bases.flatMap(([change, base]) => (Number.isNaN(change) ? [] : [`${comparedWith(change)} ${base}`])),
  );
  const amount = [price(value), unitOf(outlook, market)].filter(Boolean).join(' ');
  const subject = isCurrent(outlook, market)
    ? `The price in ${labelOf(outlook, time)}`
    : `The latest price, of ${labelOf(outlook, time)},`;
  return `${subject} was ${amount}${comparisons && `: ${comparisons}`}.`;
}

function pathSentences(outlook: Outlook, { times, median, lower, upper, level }: Market): string[] {
  const traded = [...times.keys()].filter((at) => !Number.isNaN(median[at]));
  if (traded.length === 0) return ['It has never had a price in the coming months, so there is no forecast.'];
  const shown = [
    ...new Set([0, ...namedSteps(outlook)].map((step) => traded.find((at) => at >= step) ?? traded[traded.length - 1])),
  ];
  const points = shown.map((at) => `${withLimits(median[at], lower[at], upper[at])} in ${labelOf(outlook, times[at])}`);
  const [low, high] = [1, -1].map((sign) =>
    traded.reduce((best, at) => (sign * median[at] < sign * median[best] ? at : best)),
  );
  const isTurning = [low, high].some((at) => at !== traded[0] && at !== traded[traded.length - 1]);
  const swing = `It is at its highest in ${labelOf(outlook, times[high])} and its lowest in ${labelOf(outlook, times[low])}.`;
  return [
    `The forecast, with its ${level}% limits, is ${listed(points)}.`,
    ...(isTurning && changeOn(median[high], median[low]) > SEASONAL_SWING ? [swing] : []),
    ...(traded.length < times.length ? ['No forecast is given for a time of year that has never had a price.'] : []),
  ];
}

function askedSentences(outlook: Outlook, { average, chance, times }: Market): string[] {
  const { threshold = NaN, direction } = outlook.plan.settings;
  const sentences: string[] = [];
  if (average && !Number.isNaN(average.median)) {
    const span = [...new Set([average.from, average.to])].map((time) => labelOf(outlook, time)).join(' to ');
    sentences.push(`The mean price for ${span} is put at ${withLimits(average.median, average.lower, average.upper)}.`);
  }
  const chances = Array.from(chance?.atDate ?? [], (each) => each || 0);
  if (chances.length > 0) {
    const greatest = Math.max(...chances);
    const when =
      greatest < 0.005
        ? 'is under 1% throughout'
        : `is greatest in ${labelOf(outlook, times[chances.indexOf(greatest)])}, at ${chanceText(greatest)}`;
    sentences.push(`The chance of a price ${direction} ${price(threshold)} ${when}.`);
  }
  return sentences;
}

export function marketParagraph(outlook: Outlook, market: Market, outcome: Outcome | undefined): string {
  const anomaly = anomalyClass(market);
  return [
    latestPrice(outlook, market),
    ...(anomaly && anomaly !== 'normal' && anomaly !== 'moderately low'
      ? [`FAO's indicator rates it ${anomaly}.`]
      : []),
    ...(outcome
      ? [`It was ${sideOf(outcome)} the limits last issued, ${price(outcome.lower)} to ${price(outcome.upper)}.`]
      : []),
    ...pathSentences(outlook, market),
    ...askedSentences(outlook, market),
  ].join(' ');
}
