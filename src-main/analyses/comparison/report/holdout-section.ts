import { traitsOf } from '@shared/model/spec';
import type { Chart, Layer } from '@shared/report/chart';
import { note, tableBlock, type Section } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { listed } from '@shared/report/text';
import { rankedRange } from '@shared/steps';
import { actualValues } from '../../../engine/evaluation/accuracy';
import { errorSizes, pointForecasts } from '../../../engine/evaluation/predictions';
import type { FitResult, HoldoutForecasts } from '../../../engine/evaluation/result';
import { actualLayer, targetTimes } from '../../fit/report/holdout-section';
import {
  backtestDesign,
  chartTitle,
  dateColumn,
  MOST_SHOWN_ROWS,
  numberColumn,
  pointName,
  scoredAhead,
  sharedDecimals,
  timeAxes,
} from '../../../report/wording';
import { lacksStandardError, SPREAD_NOTE } from '../../../report/forecast/prediction-columns';
import type { Compared } from './compared';

const MOST_SHOWN_MODELS = 4;
const INVISIBLE_SHARE = 0.05;

function forecastsAt({ holdout }: FitResult, step: number): HoldoutForecasts {
  return holdout.find((set) => set.step === step) ?? holdout[0];
}

/** The farthest of the forecasts that decide the ranking. */
const shownForecasts = (fit: FitResult): HoldoutForecasts => forecastsAt(fit, rankedRange(fit.settings).to);

/** Whether two models' forecasts are too close to tell apart in a picture. */
function alike(...fits: [FitResult, FitResult]): boolean {
  const [first, second] = fits.map(shownForecasts);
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
  const sets = fits.map(shownForecasts);
  const x = targetTimes(series, sets[0]);
  const forecasts = fits.map(({ model, settings }, i): Layer => ({
    kind: x.length > 1 ? 'line' : 'points',
    name: model,
    tone: i,
    x,
    y: pointForecasts(sets[i], settings.log),
  }));
  return {
    id: 'holdout-overlay',
    title: chartTitle(series, `Hold-out forecasts, ${scoredAhead(series, fits[0], sets[0].step)}`),
    ...timeAxes(series),
    layers: [actualLayer(series, fits[0]), ...forecasts],
  };
}

/** Actual, then each model's forecast with its standard error in brackets. */
export function forecastTable(series: Series, fits: FitResult[], step: number, ofAll: boolean): Table {
  const sets = fits.map((fit) => forecastsAt(fit, step));
  const actual = actualValues(series, sets[0]);
  const points = sets.map((set, i) => pointForecasts(set, fits[i].settings.log));
  const sizes = sets.map(errorSizes);
  const decimals = sharedDecimals(actual, sizes[0]);
  const spreads = fits.filter((_, i) => lacksStandardError(sets[i])).map(({ model }) => model);
  return {
    id: ofAll ? `holdout-all-${step}` : 'holdout',
    title: `Hold-out forecasts${ofAll ? ' of every model' : ''}, ${scoredAhead(series, fits[0], step)}`,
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
  const { step: shownStep } = shownForecasts(fits[0]);
  const complete = ranked[0].steps
    .map(({ accuracy }) => accuracy.step)
    .filter((step) => step !== shownStep || shown.length < fits.length)
    .map((step) => forecastTable(series, fits, step, true));
  const tables = [forecastTable(series, shown, shownStep, false), ...complete];
  return {
    id: 'holdout',
    title: 'Hold-out',
    blocks: [...tables.map(tableBlock), note(backtestDesign(series, fits[0]))],
  };
}
