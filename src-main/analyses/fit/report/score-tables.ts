// Tables of hold-out scores. A row is a step of one model, or a model at one step.

import type { Chart } from '@shared/report/chart';
import type { Table } from '@shared/report/table';
import { pitHistogram, type Accuracy } from '../../../engine/evaluation/accuracy';
import type { FitResult } from '../../../engine/evaluation/result';
import {
  LEAST_FOR_REGRESSION,
  type RealisedVolatility,
  type VolatilityAccuracy,
} from '../../../engine/evaluation/volatility-accuracy';
import { integerColumn, numberColumn, textColumn } from '../../../report/wording';

interface ScoreRows<Scores> {
  /** Heads the column of labels. */
  heading: string;
  rows: { label: string; scores: Scores }[];
}

export function pointScoreTable(id: string, title: string, { heading, rows }: ScoreRows<Accuracy>): Table {
  return {
    id,
    title,
    columns: [
      textColumn(heading),
      integerColumn('N'),
      numberColumn('MSE (MSPE)'),
      numberColumn('RMSE'),
      numberColumn('MAE'),
      numberColumn('MAPE % (RMAPE)', 2),
      numberColumn('MASE', 3),
    ],
    rows: rows.map(({ label, scores }) => [
      label,
      scores.n,
      scores.mse,
      scores.rmse,
      scores.mae,
      scores.mape,
      scores.mase,
    ]),
    notes: [
      'In brackets are the names used by Ghosh, Gurung and Prajneshu (2015), whose "MAPE" is the MAE here. MASE is the MAE ' +
        'over that of the one-step naive forecast in the estimation sample.',
    ],
  };
}

export function densityScoreTable(
  id: string,
  title: string,
  { heading, rows }: ScoreRows<Accuracy>,
  level: number,
): Table {
  return {
    id,
    title,
    columns: [
      textColumn(heading),
      numberColumn('CRPS'),
      numberColumn('Log score', 3),
      numberColumn('Interval score'),
      { label: `In ${level}% limits`, kind: 'percent' },
      { label: 'In ± 1 SE', kind: 'percent' },
    ],
    rows: rows.map(({ label, scores }) => [
      label,
      scores.crps,
      scores.logScore,
      scores.intervalScore,
      scores.coverage,
      scores.coverageOneSe,
    ]),
    notes: ['Lower scores are better; the log score is minus the mean log density. About 68% should lie in ± 1 SE.'],
  };
}

export function volatilityScoreTables(
  { heading, rows }: ScoreRows<VolatilityAccuracy>,
  realised: RealisedVolatility,
): Table[] {
  const againstSd: Table = {
    id: 'volatility-scores',
    title: 'Volatility forecasts, one step ahead',
    columns: [
      textColumn(heading),
      { label: 'MSE', kind: 'significant', digits: 3 },
      ...['RMSE', 'MAE'].map((label) => numberColumn(label)),
      numberColumn('MAPE %', 1),
    ],
    rows: rows.map(({ label, scores: { mse, rmse, mae, mape } }) => [label, mse, rmse, mae, mape]),
    notes: [
      `Forecast standard deviations are compared with the sample standard deviation of the ${realised.window} ${realised.of} up to each date.`,
    ],
  };
  const againstSquares: Table = {
    id: 'variance-scores',
    title: 'Variance forecasts, one step ahead',
    columns: [
      textColumn(heading),
      numberColumn('QLIKE', 3),
      { label: 'Intercept', kind: 'significant', digits: 3 },
      { label: 'Slope (SE)', kind: 'estimate', decimals: 2 },
      numberColumn('R²', 3),
    ],
    rows: rows.map(({ label, scores: { qlike, regression } }) => {
      const { intercept, slope, slopeSe, rSquared } = regression;
      return [label, qlike, intercept, Number.isNaN(slope) ? null : { estimate: slope, se: slopeSe }, rSquared];
    }),
    notes: [
      `Forecast variances are compared with the squared deviations of the ${realised.of} from their mean. A lower QLIKE is better. In ` +
        `their regression on the forecasts, an unbiased forecast has intercept 0 and slope 1. It is blank where either is constant, or with fewer than ${LEAST_FOR_REGRESSION} forecasts.`,
    ],
  };
  return [againstSd, againstSquares];
}

export function pitChart({ holdout: [{ pit }], model }: FitResult): Chart {
  const shares = pitHistogram(pit);
  const categories = Array.from(
    shares,
    (_, bin) => `${(100 * bin) / shares.length}–${(100 * (bin + 1)) / shares.length}%`,
  );
  return {
    id: 'pit',
    title: `PIT histogram of ${model}`,
    x: { kind: 'category', label: 'Place of the actual value in its predictive distribution', categories },
    y: { kind: 'number', label: 'Share of the hold-out', min: 0, percent: true },
    layers: [{ kind: 'bars', name: 'Share', tone: 'model', x: [...shares.keys()], y: shares }],
    guides: [{ axis: 'y', at: 1 / shares.length, label: 'Calibrated' }],
    size: 'half',
  };
}
