// The figures that an outlook's tables and sentences share.

import { futureTimes, seasonalPeriod, timeLabel } from '@shared/calendar';
import { mean, present } from '../../../engine/math/statistics';
import { lastOf, sideOf, type Outcome } from '../../record/engine/past-forecast';
import { changeOn } from '../../record/report/wording';
import { ABNORMAL, MODERATE } from '../engine/anomaly';
import { periodsBehind } from '../engine/plan';
import type { Market, Outlook } from '../engine/outlook';

export const LEAST_YEARS_IN_MEAN = 3;
const YEARS_IN_MEAN = 5;

export const periodsOf = ({ plan }: Outlook): Float64Array =>
  futureTimes(plan.calendar, plan.origin, plan.settings.horizon);

export const labelOf = ({ plan }: Outlook, time: number): string => timeLabel(plan.calendar, time);

/** The unit of every market, if they have one: as the user wrote it, or as the file did. */
export function sharedUnit({
  markets,
  bulletin,
}: { markets: { unit?: string }[] } & Pick<Outlook, 'bulletin'>): string | undefined {
  const units = new Set(markets.flatMap(({ unit }) => unit ?? []));
  if (units.size > 1) return undefined;
  return bulletin.unit || (markets.every(({ unit }) => unit) ? [...units][0] : undefined);
}

export const unitOf = (outlook: Outlook, market: Market): string | undefined => sharedUnit(outlook) ?? market.unit;

export interface Changes {
  onLatest: number;
  onYear: number;
  onFiveYears: number;
}

/** Of a value that lies `ahead` periods after a market's latest price. At 0, `onLatest` is on the period before. */
function changesOf({ recent: { values }, calendar }: Market, value: number, ahead: number): Changes {
  const [last, period] = [values.length - 1, seasonalPeriod(calendar)];
  const yearsBack = (years: number): number => values[last + ahead - years * period] ?? NaN;
  const sameSeason = present(Float64Array.from({ length: YEARS_IN_MEAN }, (_, year) => yearsBack(year + 1)));
  return {
    onLatest: changeOn(value, values[ahead === 0 ? last - 1 : last]),
    onYear: changeOn(value, yearsBack(1)),
    onFiveYears: sameSeason.length < LEAST_YEARS_IN_MEAN ? NaN : changeOn(value, mean(sameSeason)),
  };
}

export const latestChanges = (market: Market): Changes => changesOf(market, lastOf(market.recent).value, 0);

export function forecastChanges({ plan }: Outlook, market: Market, at: number): Changes {
  return changesOf(market, market.median[at], periodsBehind(plan, lastOf(market.recent).time) + at + 1);
}

export const isCurrent = ({ plan }: Outlook, market: Market): boolean => lastOf(market.recent).time === plan.origin;

export type AnomalyClass = 'abnormally high' | 'moderately high' | 'normal' | 'moderately low' | 'abnormally low';

export function anomalyClass({ anomaly }: Market): AnomalyClass | null {
  const indicator = anomaly?.indicator ?? NaN;
  if (Number.isNaN(indicator)) return null;
  if (Math.abs(indicator) < MODERATE) return 'normal';
  return `${Math.abs(indicator) >= ABNORMAL ? 'abnormally' : 'moderately'} ${indicator > 0 ? 'high' : 'low'}`;
}

/** Finds what the last issue said of a market's latest price, where that price fell outside its limits. */
export function outsideLimits({ lastIssue }: Outlook): (market: Market) => Outcome | undefined {
  const outside = Map.groupBy(
    (lastIssue?.outcomes ?? []).filter((each) => sideOf(each) !== 'within'),
    ({ name }) => name,
  );
  return ({ name, recent }) => outside.get(name)?.find(({ time }) => time === lastOf(recent).time);
}

/** The steps to show first where there is no room for all. */
const USUAL_STEPS = [1, 3, 6, 2, 12, 9, 4, 5, 18, 24, 7, 8, 10, 11];

/** At most `most` of the periods, the last among them, as ascending indices. */
export function spreadOver(horizon: number, most: number): number[] {
  const steps = new Set([horizon, ...USUAL_STEPS.filter((step) => step < horizon)]);
  return [...steps]
    .slice(0, most)
    .map((step) => step - 1)
    .sort((a, b) => a - b);
}
