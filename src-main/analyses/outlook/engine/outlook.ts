// An outlook as plain data: all that its tables and its bulletin are made from, and all that an issue freezes.

import type { Bulletin } from '@shared/bulletin';
import type { Note } from '@shared/notes';
import type { Series } from '@shared/series';
import type { FitResult, WindowMean } from '../../../engine/evaluation/result';
import { keptForecast, type Outcome, type PastForecast } from '../../record/engine/past-forecast';
import { priceAnomaly, type Anomaly } from './anomaly';
import type { OutlookPlan } from './plan';

/** Enough for the five-year mean of the latest month. */
const RECENT_OBSERVATIONS = 61;

/** One market. Its size does not grow with the length of its series. */
export interface Market extends PastForecast {
  model: string;
  /** Of being beyond the threshold: in each period, and in at least one. */
  chance?: { atDate: Float64Array; ever: number };
  average?: WindowMean;
  /** Monthly series only. */
  anomaly?: Anomaly;
  warnings: Note[];
}

export interface SetApart {
  name: string;
  /** A sentence where the series could not be read or fitted. */
  reason: Note | string;
}

export interface Outlook {
  group: string;
  plan: OutlookPlan;
  markets: Market[];
  setApart: SetApart[];
  bulletin: Bulletin;
  /** The latest issue from earlier data, against the prices that are now known. */
  lastIssue?: { issuedAt: string; outcomes: Outcome[] };
}

/** `behind` is the number of periods by which the series trails the outlook. */
export function marketOf(name: string, series: Series, fit: FitResult, behind: number): Market {
  const forecast = keptForecast(name, series, fit, RECENT_OBSERVATIONS, behind);
  const { risk, average, model, warnings } = fit;
  const atDate = risk?.atDate.slice(behind).map((chance, at) => (Number.isNaN(forecast.median[at]) ? NaN : chance));
  return {
    ...forecast,
    model,
    // With steps left out, the chance over all of them would be of other dates than the table's.
    chance:
      risk && atDate
        ? { atDate, ever: behind > 0 || atDate.some(Number.isNaN) ? NaN : risk.byDate[atDate.length - 1] }
        : undefined,
    average,
    anomaly: series.calendar.frequency === 'monthly' ? priceAnomaly(series.values) : undefined,
    warnings,
  };
}
