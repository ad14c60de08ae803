// Whether the parameters of an earlier fit still belong to a series that has changed.

import { hasTypedValues } from '@shared/futures';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { evaluationNote } from './notes';
import type { FittedSeries } from './result';

/** A source may revise its latest figures. With more changed than this, it is another series. */
const MOST_REVISED_SHARE = 0.1;

function countRevised({ series: earlier, fit }: FittedSeries, series: Series): number {
  const isSame = (t: number): boolean =>
    earlier.times[t] === series.times[t] && Object.is(earlier.values[t], series.values[t]);
  return [...earlier.times.subarray(0, fit.estimationLength).keys()].filter((t) => !isSame(t)).length;
}

/** Refuses a series that the parameters do not describe, and warns of one that has been revised. */
export function checkRoll(previous: FittedSeries, series: Series, settings: FitSettings): Note[] {
  const { model, estimationLength, settings: earlier } = previous.fit;
  const revised = countRevised(previous, series);
  const sameScale = settings.log === earlier.log && settings.period === earlier.period;
  if (!sameScale || series.values.length < estimationLength || revised > MOST_REVISED_SHARE * estimationLength) {
    throw new Refusal(
      `${model} cannot be rolled forward, because the series no longer begins with the observations that it was ` +
        'estimated from. Refit it instead.',
    );
  }
  return revised > 0 ? [evaluationNote('revised-since-estimation', { revised, of: estimationLength })] : [];
}

/** Kept parameters keep the harmonics that they were estimated with, and typed future values keep their dates. */
export function rolledSettings({ series, fit }: FittedSeries, settings: FitSettings): FitSettings {
  const { harmonics, futureAfter = series.times[fit.length - 1] } = fit.settings;
  return { ...settings, ...(harmonics && { harmonics }), ...(hasTypedValues(settings) && { futureAfter }) };
}
