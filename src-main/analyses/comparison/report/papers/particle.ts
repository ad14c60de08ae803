// Gurung, Prajneshu and Ghosh (2014).

import { tableBlock } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { commonInSampleScores } from '../../../../engine/evaluation/in-sample';
import type { FitResult } from '../../../../engine/evaluation/result';
import { integerColumn, numberColumn, pValueColumn } from '../../../../report/wording';
import { parameterTable } from '../../../../report/parameter-table';
import {
  accuracyAt,
  byModel,
  estimateBlocks,
  errorsByModel,
  fitAndForecastFinding,
  fitNamed,
  fittedFigure,
  hasConstantVariance,
  numbered,
  oneStepTable,
  volatilityFits,
  type Layout,
} from './exhibits';

function squaresCorrelogram({ model, residuals }: FitResult): Table {
  const { acf, pacf, q, pValue } = residuals.checks.squaresCorrelogram;
  return {
    id: 'squares-correlogram',
    title: `Correlogram of the squared residuals of ${model}`,
    columns: [integerColumn('Lag'), ...['ACF', 'PACF', 'Q'].map((label) => numberColumn(label, 3)), pValueColumn()],
    rows: Array.from(acf, (value, k) => [k + 1, value, pacf[k], q[k], pValue[k]]),
    notes: ['Q is the Ljung–Box statistic up to each lag.'],
  };
}

export const particle: Layout = {
  finding: fitAndForecastFinding,
  sections(results) {
    const { series, fits } = results;
    const [arima, egarch, sv] = [fits.find(hasConstantVariance), fitNamed(fits, 'egarch'), fitNamed(fits, 'sv')];
    const rivals = volatilityFits(fits);
    const inSample = commonInSampleScores(series, rivals);
    const errors = errorsByModel(series, rivals);
    const within = accuracyAt(series, rivals, 1)?.map(
      ({ coverageOneSe, n }) => `${Math.round(coverageOneSe * n)} of ${n}`,
    );
    return [
      {
        id: 'paper-estimates',
        title: 'Estimates',
        blocks: [
          numbered('Table 1', 'an ARIMA model', arima && parameterTable(arima)),
          numbered('Table 2', 'an ARIMA model', arima && squaresCorrelogram(arima)),
          ...estimateBlocks(results, rivals),
        ],
      },
      {
        id: 'paper-fit',
        title: 'Goodness of fit',
        blocks: [
          numbered('Figure 1a', 'an EGARCH model', egarch && fittedFigure(series, egarch)),
          numbered('Figure 1b', 'an SV model', sv && fittedFigure(series, sv)),
          tableBlock(
            byModel('Errors in the estimation sample', rivals, [['MSE', inSample.map(({ mse }) => mse)]], {
              notes: [`Of the one-step fitted values of the same ${inSample[0].n} observations.`],
            }),
          ),
        ],
      },
      {
        id: 'paper-forecasts',
        title: 'Forecasts of the hold-out',
        blocks: [
          numbered('Table 3', 'a hold-out', oneStepTable(series, rivals)),
          ...(errors && within
            ? [
                tableBlock({
                  ...errors,
                  rows: [...errors.rows, ['Actual values within one standard error', ...within]],
                  notes: [
                    'With right standard errors and normal shocks, about two thirds of the values lie within one.',
                  ],
                }),
              ]
            : []),
        ],
      },
    ];
  },
};
