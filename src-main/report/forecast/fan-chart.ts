import type { Chart, Layer } from '@shared/report/chart';
import type { Series } from '@shared/series';
import { allLimits, pointForecasts } from '../../engine/evaluation/predictions';
import type { FitResult } from '../../engine/evaluation/result';
import { chartTitle, forecastTimes, pointName, timeAxes } from '../wording';

const LEAST_HISTORY = 48;
const HISTORY_PER_STEP = 4;

/** The recent history, and the forecast fanning out from the last observation. */
export function fanChart(
  series: Series,
  fit: Pick<FitResult, 'model' | 'settings' | 'length' | 'forecast' | 'risk'>,
): Chart {
  const { forecast, settings, length } = fit;
  const from = Math.max(0, length - Math.max(LEAST_HISTORY, HISTORY_PER_STEP * settings.horizon));
  const x = [series.times[length - 1], ...forecastTimes(series, fit)];
  const fromLast = (values: Float64Array): number[] => [series.values[length - 1], ...values];
  const bands = allLimits(forecast, settings.level).toReversed();
  return {
    id: 'fan',
    title: chartTitle(series, `Forecast by ${fit.model}`),
    ...timeAxes(series),
    layers: [
      ...bands.map(({ level, lower, upper }): Layer => ({
        kind: 'band',
        name: `${level}% limits`,
        tone: 'model',
        x,
        lower: fromLast(lower),
        upper: fromLast(upper),
      })),
      {
        kind: 'line',
        name: 'Actual',
        tone: 'data',
        x: series.times.slice(from, length),
        y: series.values.slice(from, length),
      },
      {
        kind: 'line',
        name: `Forecast (${pointName(settings)})`,
        tone: 'model',
        x,
        y: fromLast(pointForecasts(forecast, settings.log)),
      },
    ],
    guides: fit.risk ? [{ axis: 'y', at: fit.risk.threshold, label: 'Threshold' }] : [],
  };
}
