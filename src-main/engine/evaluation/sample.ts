import { nextTime, seasonalPeriod, timeLabel } from '@shared/calendar';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import type { Sample } from '../family';

function datesOfSeries({ calendar, times }: Series): NonNullable<Sample['dates']> {
  const ahead = [times[times.length - 1]];
  return {
    calendar,
    at(index) {
      const beyond = index - times.length + 1;
      while (ahead.length <= beyond) ahead.push(nextTime(calendar, ahead[ahead.length - 1]));
      return beyond > 0 ? ahead[beyond] : times[index];
    },
  };
}

function refuseLogOfNonPositive(series: Series): void {
  const index = series.values.findIndex((value) => value <= 0);
  if (index < 0) return;
  const others = series.values.filter((value) => value <= 0).length - 1;
  const row = series.rows[index] > 0 ? ` (spreadsheet row ${series.rows[index]})` : '';
  const more = others > 0 ? `, and ${others} more ${others === 1 ? 'is' : 'are'} zero or negative` : '';
  throw new Refusal(
    `Logs need positive values, but the value for ${timeLabel(series.calendar, series.times[index])}${row} is ` +
      `${series.values[index]}${more}. Correct or exclude it, or model the series without logs.`,
    { remedies: [{ label: 'Do not use logs', settings: { log: false } }] },
  );
}

/** The series on the modelling scale. */
export function toSample(
  series: Series,
  { log, period, harmonics }: Pick<FitSettings, 'log' | 'period' | 'harmonics'>,
): Sample {
  if (log) refuseLogOfNonPositive(series);
  const dates = datesOfSeries(series);
  return {
    values: log ? series.values.map(Math.log) : series.values,
    regressors: series.regressors,
    period: period ?? seasonalPeriod(series.calendar),
    logged: log,
    label: (index) => timeLabel(series.calendar, dates.at(index)),
    dates,
    countedHarmonics: harmonics === 'counted',
  };
}

/** The observations from `start` on. */
export function sampleFrom(sample: Sample, start: number): Sample {
  const { dates } = sample;
  return {
    ...sample,
    values: sample.values.subarray(start),
    regressors: sample.regressors.map(({ name, values }) => ({ name, values: values.subarray(start) })),
    label: (index) => sample.label(start + index),
    dates: dates && { ...dates, at: (index) => dates.at(start + index) },
  };
}

/** The first `length` observations. Regressors are cut too, so that an estimator cannot see past the end. */
export function sampleUntil(sample: Sample, length: number): Sample {
  return {
    ...sample,
    values: sample.values.subarray(0, length),
    regressors: sample.regressors.map(({ name, values }) => ({ name, values: values.subarray(0, length) })),
  };
}
