// For the two sources whose question is the forecast of volatility, and not of the price.

import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import type { FitResult } from '../../../../engine/evaluation/result';
import {
  realisedVolatility,
  volatilityAccuracy,
  type VolatilityAccuracy,
} from '../../../../engine/evaluation/volatility-accuracy';
import { isFromOneOrigin } from '@shared/steps';
import { byModel, lowest, type PaperResults } from './exhibits';

export const NEEDS_ONE_STEP = 'one-step forecasts of a hold-out';

export const hasOneStepHoldout = ({ holdout, settings }: FitResult): boolean =>
  holdout.length > 0 && !isFromOneOrigin(settings);

function scoresOf(series: Series, fits: FitResult[]): VolatilityAccuracy[] {
  const realised = realisedVolatility(series, fits[0]);
  return fits.map((fit) => volatilityAccuracy(fit, realised));
}

export function volatilityErrors(series: Series, fits: FitResult[]): Table | false {
  if (!hasOneStepHoldout(fits[0])) return false;
  const scores = scoresOf(series, fits);
  const { of, window } = realisedVolatility(series, fits[0]);
  return byModel(
    'Errors of the volatility forecasts',
    fits,
    [
      ['MSE', scores.map(({ mse }) => mse)],
      ['RMSE', scores.map(({ rmse }) => rmse)],
      ['MAE', scores.map(({ mae }) => mae)],
      ['MAPE, %', scores.map(({ mape }) => mape)],
      ['QLIKE', scores.map(({ qlike }) => qlike)],
    ],
    {
      notes: [
        `The first four are against the standard deviation of the last ${window} ${of}, most of which was known when the forecast was made. QLIKE is against each date's own squared deviation. Lower is better.`,
      ],
    },
  );
}

export function volatilityFinding({ series, fits }: PaperResults): string | null {
  if (!hasOneStepHoldout(fits[0])) return null;
  const scores = scoresOf(series, fits);
  const [byError, byQlike] = (['rmse', 'qlike'] as const).map((key) =>
    lowest(
      fits,
      scores.map((each) => each[key]),
    ),
  );
  if (!byError) return null;
  const opening = `${byError} forecast volatility best in the hold-out by RMSE`;
  return byQlike === byError
    ? `${opening}, and by QLIKE.`
    : byQlike
      ? `${opening}, and ${byQlike} by QLIKE.`
      : `${opening}.`;
}
