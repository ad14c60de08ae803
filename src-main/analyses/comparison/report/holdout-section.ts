import { traitsOf } from '@shared/model/spec';
import type { Chart, Layer } from '@shared/report/chart';
import { note, tableBlock, type Section } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { listed } from '@shared/report/text';
import { actualValues } from '../../../engine/evaluation/accuracy';
import { errorSizes, pointForecasts } from '../../../engine/evaluation/predictions';
import type { FitResult } from '../../../engine/evaluation/result';
import { actualLayer, targetTimes } from '../../../report/fit/holdout-section';
import {
  ahead,
  backtestDesign,
  chartTitle,
  dateColumn,
  MOST_SHOWN_ROWS,
  numberColumn,
  pointName,
  sharedDecimals,
  timeAxes,
} from '../../../report/wording';
import { lacksStandardError, SPREAD_NOTE } from '../../../report/forecast/prediction-columns';
import type { Compared } from './compared';

const MOST_SHOWN_MODELS = 4;
const INVISIBLE_SHARE = 0.05;

/** Whether two models' forecasts are too close to tell apart in a picture. */
function alike({ holdout: [first] }: FitResult, { holdout: [second] }: FitResult): boolean {
  return first.median.every((value, at) => Math.abs(value - second.median[at]) < INVISIBLE_SHARE * first.spread[at]);
}

/** As many of the best as a picture or a page can hold, with the naive forecast for scale. */
export function leaders({ ranked }: Compared): FitResult[] {
  const all = ranked.map(({ fit }) => fit);
  if (all.length <= MOST_SHOWN_MODELS) return all;
  const fits = all.filter((fit, place) => !all.slice(0, place).some((better) => alike(better, fit)));
  const naive = fits.slice(MOST_SHOWN_MODELS).find(({ fitted }) => traitsOf(fitted.spec).benchmark);
  return naive ? [...fits.slice(0, MOST_SHOWN_MODELS - 1), naive] : fits.slice(0, MOST_SHOWN_MODELS);
}

export function overlayChart(series: Series, fits: FitResult[]): Chart {
  const x = targetTimes(series, fits[0].holdout[0]);
  const forecasts = fits.map(({ model, holdout, settings }, i): Layer => ({
    kind: x.length > 1 ? 'line' : 'points',
    name: model,
    tone: i,
    x,
    y: pointForecasts(holdout[0], settings.log),
  }));
  return {
    id: 'holdout-overlay',
    title: chartTitle(series, `Hold-out forecasts, ${ahead(series, 1)}`),
    ...timeAxes(series),
    layers: [actualLayer(series, fits[0]), ...forecasts],
  };
}

/** Actual, then each model's forecast with its standard error in brackets. */
function forecastTable(series: Series, fits: FitResult[], stepIndex: number, ofAll: boolean): Table {
  const sets = fits.map((fit) => fit.holdout[stepIndex]);
  const [{ step }] = sets;
  const actual = actualValues(series, sets[0]);
  const points = sets.map((set, i) => pointForecasts(set, fits[i].settings.log));
  const sizes = sets.map(errorSizes);
  const decimals = sharedDecimals(actual, sizes[0]);
  const spreads = fits.filter((_, i) => lacksStandardError(sets[i])).map(({ model }) => model);
  return {
    id: ofAll ? `holdout-all-${step}` : 'holdout',
    title: `Hold-out forecasts${ofAll ? ' of every model' : ''}, ${ahead(series, step)}`,
    columns: [
      dateColumn(series),
      numberColumn('Actual', decimals),
      ...fits.map(({ model }): Column => ({ label: model, kind: 'estimate', decimals })),
    ],
    rows: Array.from(targetTimes(series, sets[0]), (time, at) => [
      time,
      actual[at],
      ...points.map((point, i) => ({ estimate: point[at], se: sizes[i][at] })),
    ]),
    notes: [
      `Forecasts are ${pointName(fits[0].settings)}s, with standard errors in brackets.`,
      ...(spreads.length > 0 ? [`For ${listed(spreads)} the brackets hold the spread. ${SPREAD_NOTE}`] : []),
    ],
    detail: ofAll || actual.length > MOST_SHOWN_ROWS,
  };
}

export function holdoutSection(comparison: Compared): Section {
  const { series, ranked } = comparison;
  const fits = ranked.map(({ fit }) => fit);
  const shown = leaders(comparison);
  const complete = ranked[0].steps.map((_, stepIndex) => forecastTable(series, fits, stepIndex, true));
  const tables = [forecastTable(series, shown, 0, false), ...complete.slice(shown.length < fits.length ? 0 : 1)];
  return {
    id: 'holdout',
    title: 'Hold-out',
    blocks: [...tables.map(tableBlock), note(backtestDesign(series, fits[0]))],
  };
}
