// One row of the table that opens a paper on several markets.

import { type Calendar, nextTime, periodStart, seasonalPeriod } from '@shared/calendar';
import type { Series } from '@shared/series';
import type { DescribeSettings } from '@shared/settings';
import { toSample } from '../evaluation/sample';
import { archLags, archTests } from './arch-tests';
import { cuddyDellaValle, type Instability } from './instability';
import { kpss } from './kpss';
import { seasonalIndices, seasonsOf, type SeasonalIndices } from './seasons';
import { jarqueBera, summarise, type Summary } from './summary';
import type { TestResult } from './test-result';
import { differenced, transformSeries } from './transform';
import { unitRootTests } from './unit-root';

export type Dated = Pick<Series, 'calendar' | 'times' | 'values'>;

export interface Profile {
  /** Of the series after the logs and differences of the settings, like the tests. */
  statistics: Summary;
  tests: Record<'adf' | 'kpss' | 'adfOfChanges' | 'archLm' | 'jarqueBera', TestResult>;
  /** Of the series as it is in the file, like the seasonal indices. */
  instability: Instability;
  /** By month, or by quarter for a quarterly series. */
  seasonalIndices: SeasonalIndices;
}

/** A daily or weekly series as monthly means, since a crop's season is the year. Any other stays as it is. */
export function byMonth(series: Dated): Dated {
  if (series.calendar.frequency !== 'daily' && series.calendar.frequency !== 'weekly') return series;
  const calendar: Calendar = { frequency: 'monthly' };
  const [times, values]: number[][] = [[], []];
  for (let t = 0, month = periodStart(calendar, series.times[0]); t < series.times.length;) {
    const end = nextTime(calendar, month);
    let [total, count] = [0, 0];
    for (; series.times[t] < end; t++) {
      if (!Number.isNaN(series.values[t])) [total, count] = [total + series.values[t], count + 1];
    }
    times.push(month);
    values.push(total / count);
    month = end;
  }
  return { calendar, times: Float64Array.from(times), values: Float64Array.from(values) };
}

export function profileOf(series: Series, settings: DescribeSettings): Profile {
  const { period } = toSample(series, settings);
  const values = transformSeries(series, settings);
  const changes = differenced(values, 1);
  // The squares of a wandering level are always correlated, so ARCH is sought in changes.
  const shocks = settings.diff > 0 ? values : changes;
  const monthly = byMonth(series);
  const positions = series.calendar.frequency === 'daily' ? series.times : series.times.map((_, t) => t);
  return {
    statistics: summarise(values),
    tests: {
      adf: unitRootTests(values, 'constant').adf(settings.lags),
      kpss: kpss(values, settings.lags),
      adfOfChanges: unitRootTests(changes, 'constant').adf(settings.lags),
      archLm: archTests(shocks, settings.lags || archLags(shocks, period)).archLm,
      jarqueBera: jarqueBera(values),
    },
    instability: cuddyDellaValle(series.values, positions),
    seasonalIndices: seasonalIndices(monthly.values, seasonsOf(monthly, seasonalPeriod(monthly.calendar))),
  };
}
