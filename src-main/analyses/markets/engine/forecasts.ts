// The forecasts of each series of a system, and their record beside models of that series alone.

import type { Note } from '@shared/notes';
import type { Progress } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { DEFAULT_BACKTEST, type FitSettings } from '@shared/settings';
import { accuracyOf, actualValues, pick, scoredPositions, type Accuracy } from '../../../engine/evaluation/accuracy';
import { backtest } from '../../../engine/evaluation/backtest';
import { dieboldMariano } from '../../../engine/evaluation/diebold-mariano';
import { forecastAhead } from '../../../engine/evaluation/forecast';
import { forecastWarnings } from '../../../engine/evaluation/plausibility';
import { pointForecasts } from '../../../engine/evaluation/predictions';
import type { Forecast, HoldoutForecasts } from '../../../engine/evaluation/result';
import { toSample } from '../../../engine/evaluation/sample';
import type { ModelRun } from '../../../engine/family';
import { analyseFit } from '../../fit/engine/analyse-fit';

const SCORED_STEPS = [1, 3, 6];
/** A step is scored only if the hold-out is this many times as long. */
const HOLDOUT_PER_STEP = 3;

export interface SeriesForecast {
  forecast: Forecast;
  warnings: Note[];
}

export interface RankedModel {
  model: string;
  isSystem: boolean;
  /** For each step that is scored. */
  accuracy: Accuracy[];
  /** That its one-step absolute errors equal the system's, by Diebold and Mariano's test. */
  pValue: number;
}

export interface SeriesBacktest {
  /** The system's one-step forecasts. */
  forecasts: HoldoutForecasts;
  /** The least mean absolute error, over the steps, first. */
  ranking: RankedModel[];
  unfitted: { model: string; error: string }[];
}

export function seriesForecast(series: Series, run: ModelRun, settings: FitSettings): SeriesForecast {
  const { forecast } = forecastAhead({ run }, series, toSample(series, settings), settings);
  return { forecast, warnings: forecastWarnings(series, forecast, []) };
}

interface Candidate {
  model: string;
  holdout: HoldoutForecasts[];
}

function ranked(series: Series, candidates: Candidate[], settings: FitSettings): RankedModel[] {
  const estimationLength = series.values.length - settings.holdout;
  const positions = candidates[0].holdout.map((_, at) => scoredPositions(candidates.map(({ holdout }) => holdout[at])));
  const losses = ({ holdout: [first] }: Candidate): Float64Array => {
    const points = pointForecasts(first, settings.log);
    return pick(
      actualValues(series, first).map((actual, at) => Math.abs(actual - points[at])),
      positions[0],
    );
  };
  const total = ({ accuracy }: RankedModel): number => accuracy.reduce((sum, { mae }) => sum + (mae || 0), 0);
  return candidates
    .map((candidate, place) => ({
      model: candidate.model,
      isSystem: place === 0,
      accuracy: candidate.holdout.map((each, at) =>
        accuracyOf(series, { settings, estimationLength }, each, positions[at]),
      ),
      pValue: dieboldMariano(losses(candidate), losses(candidates[0]), 1).pValue,
    }))
    .sort((a, b) => total(a) - total(b));
}

/** `run` is of the system `model`, estimated without the hold-out. Every model is scored on the same dates. */
export function seriesBacktest(
  series: Series,
  { model, run }: { model: string; run: ModelRun },
  rivals: string[],
  asked: FitSettings,
  progress: Progress,
): SeriesBacktest {
  const steps = SCORED_STEPS.filter((step) => step === 1 || HOLDOUT_PER_STEP * step <= asked.holdout);
  const settings = { ...asked, horizon: 0, backtest: { ...DEFAULT_BACKTEST, steps } };
  const { holdout } = backtest({ run, offset: 0 }, toSample(series, settings), settings, () => undefined);
  const candidates = [{ model, holdout }];
  const unfitted: SeriesBacktest['unfitted'] = [];
  rivals.forEach((rival, done) => {
    progress(done / rivals.length, 'Scoring forecasts');
    try {
      const fit = analyseFit(series, rival, settings, { clock: () => 0 });
      if (fit.fitted.status === 'failed') unfitted.push({ model: rival, error: 'The search did not converge.' });
      else candidates.push({ model: fit.model, holdout: fit.holdout });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      unfitted.push({ model: rival, error: error.message });
    }
  });
  return { forecasts: holdout[0], ranking: ranked(series, candidates, settings), unfitted };
}
