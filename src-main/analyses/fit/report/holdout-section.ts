import { countOfPeriods } from '@shared/calendar';
import type { Chart, Layer } from '@shared/report/chart';
import { formatPercent } from '@shared/report/format';
import { chartBlock, lead, note, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { isFromOneOrigin, namedSteps } from '@shared/steps';
import { accuracyOf, actualValues, type Accuracy } from '../../../engine/evaluation/accuracy';
import { hasConditionalScores } from '../../../engine/evaluation/plausibility';
import { pointForecasts } from '../../../engine/evaluation/predictions';
import type { FitResult, HoldoutForecasts } from '../../../engine/evaluation/result';
import {
  forecastVolatility,
  realisedVolatility,
  volatilityAccuracy,
} from '../../../engine/evaluation/volatility-accuracy';
import { predictionColumns } from '../../../report/forecast/prediction-columns';
import { regressorHoldoutSentences } from '../../../report/forecast/regressor-sections';
import { densityScoreTable, pitChart, pointScoreTable, volatilityScoreTables } from './score-tables';
import {
  amount,
  backtestDesign,
  chartTitle,
  dateColumn,
  MOST_SHOWN_ROWS,
  numberColumn,
  scoredAhead,
  timeAxes,
} from '../../../report/wording';

const CONDITIONAL = 'These scores are conditional on values of a regressor that were not yet known.';

export function targetTimes({ times }: Series, { start, pit }: HoldoutForecasts): Float64Array {
  return times.subarray(start, start + pit.length);
}

/** The hold-out, with a little of what came before it. */
export function actualLayer({ times, values }: Series, { estimationLength, length }: FitResult): Layer {
  const from = Math.max(0, estimationLength - Math.ceil((length - estimationLength) / 6));
  return {
    kind: 'line',
    name: 'Actual',
    tone: 'data',
    x: times.subarray(from, length),
    y: values.subarray(from, length),
  };
}

export function holdoutChart(series: Series, fit: FitResult): Chart {
  const [forecasts] = fit.holdout;
  const x = targetTimes(series, forecasts);
  return {
    id: 'holdout',
    title: chartTitle(series, `Hold-out forecasts, ${scoredAhead(series, fit, 1)}`),
    ...timeAxes(series),
    layers: [
      {
        kind: 'band',
        name: `${fit.settings.level}% limits`,
        tone: 'model',
        x,
        lower: forecasts.lower,
        upper: forecasts.upper,
      },
      actualLayer(series, fit),
      {
        kind: x.length > 1 ? 'line' : 'points',
        name: 'Forecast',
        tone: 'model',
        x,
        y: pointForecasts(forecasts, fit.settings.log),
      },
    ],
  };
}

function holdoutTable(series: Series, fit: FitResult, forecasts: HoldoutForecasts): Table {
  const { decimals, columns, cells, notes } = predictionColumns(forecasts, fit.settings);
  const actual = actualValues(series, forecasts);
  return {
    id: forecasts.step === 1 ? 'holdout' : `holdout-${forecasts.step}`,
    title: `Hold-out forecasts, ${scoredAhead(series, fit, forecasts.step)}`,
    columns: [dateColumn(series), numberColumn('Actual', decimals), ...columns],
    rows: Array.from(targetTimes(series, forecasts), (time, at) => [time, actual[at], ...cells(at)]),
    notes: ['Each row is dated by the value that was forecast.', ...notes],
    detail: forecasts.step > 1 || actual.length > MOST_SHOWN_ROWS,
  };
}

function holdoutSentence(series: Series, fit: FitResult, { n, mae, mape, coverage }: Accuracy): string {
  const share =
    Number.isFinite(mape) && fit.holdout[0].lower.every((limit) => limit > 0) ? ` (${formatPercent(mape / 100)})` : '';
  return (
    `Forecasting ${scoredAhead(series, fit, 1)} through a hold-out of ${countOfPeriods(series.calendar, fit.settings.holdout)}, the ` +
    `model missed by ${amount(series, mae)}${share} on average, and its ${fit.settings.level}% limits held ` +
    `${Math.round(coverage * n)} of the ${n} actual values.${hasConditionalScores(fit) ? ` ${CONDITIONAL}` : ''}`
  );
}

/** Each model's one-step volatility through the hold-out, over the realised one. */
export function volatilityChart(series: Series, fits: FitResult[]): Chart {
  const realised = realisedVolatility(series, fits[0]);
  const x = targetTimes(series, fits[0].holdout[0]);
  return {
    id: 'holdout-volatility',
    title: 'Forecast and realised volatility',
    ...timeAxes(series, `Standard deviation of ${realised.of}`),
    layers: [
      { kind: 'line', name: 'Realised', tone: 'data', x, y: realised.sd },
      ...fits.map((fit, i): Layer => ({
        kind: 'line',
        name: fit.model,
        tone: i,
        x,
        y: forecastVolatility(fit, realised),
      })),
    ],
    ...(fits.length === 1 && { size: 'half' }),
  };
}

function oneStepBlocks(series: Series, fit: FitResult): Block[] {
  const realised = realisedVolatility(series, fit);
  const volatility = {
    heading: 'Forecast',
    rows: [{ label: scoredAhead(series, fit, 1), scores: volatilityAccuracy(fit, realised) }],
  };
  return [
    chartBlock(pitChart(fit)),
    chartBlock(volatilityChart(series, [fit])),
    ...volatilityScoreTables(volatility, realised).map(tableBlock),
  ];
}

export function holdoutSections(series: Series, fit: FitResult): Section[] {
  if (fit.holdout.length === 0) return [];
  const rows = fit.holdout.map((forecasts) => ({
    label: scoredAhead(series, fit, forecasts.step),
    scores: accuracyOf(series, fit, forecasts),
  }));
  const steps = { heading: 'Forecast', rows };
  return [
    {
      id: 'holdout',
      title: 'Hold-out',
      blocks: [
        lead(holdoutSentence(series, fit, rows[0].scores)),
        chartBlock(holdoutChart(series, fit)),
        ...fit.holdout
          .filter(({ step }) => namedSteps(fit.settings).includes(step))
          .map((forecasts) => tableBlock(holdoutTable(series, fit, forecasts))),
        note([backtestDesign(series, fit), ...regressorHoldoutSentences(fit)].join(' ')),
      ],
    },
    {
      id: 'accuracy',
      title: 'Accuracy',
      blocks: [
        ...(hasConditionalScores(fit) ? [note(CONDITIONAL)] : []),
        tableBlock(pointScoreTable('point-scores', 'Point forecasts', steps)),
        tableBlock(densityScoreTable('density-scores', 'Predictive distributions', steps, fit.settings.level)),
        ...(isFromOneOrigin(fit.settings) ? [] : oneStepBlocks(series, fit)),
      ],
    },
  ];
}
