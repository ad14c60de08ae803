import type { Table } from '@shared/report/table';
import type { InSampleScores } from '../engine/evaluation/in-sample';
import { numberColumn, textColumn } from './wording';

/** One row for each named model. */
export function inSampleTable(rows: (readonly [model: string, scores: InSampleScores])[], notes: string[]): Table {
  return {
    id: 'in-sample-errors',
    title: 'Errors in the estimation sample',
    columns: [
      textColumn('Model'),
      { label: 'Observations', kind: 'integer' },
      ...['RMSE', 'MAE'].map((label) => numberColumn(label)),
      numberColumn('MAPE %', 2),
      numberColumn('R²', 4),
    ],
    rows: rows.map(([model, { n, rmse, mae, mape, r2 }]) => [model, n, rmse, mae, mape, r2]),
    notes: [
      'Of the one-step fitted values, in the units of the file. A larger model nearly always fits these better, so judge forecasts on a hold-out.',
      ...notes,
      ...(rows.some(([, { n, mape }]) => n > 0 && Number.isNaN(mape))
        ? ['MAPE does not exist, since a value is zero.']
        : []),
    ],
  };
}
