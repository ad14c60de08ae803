// The warning of an outlier, which normal shocks of constant variance describe badly.

import type { Note } from '@shared/notes';
import { dot } from '../../../engine/math/matrix';
import { present } from '../../../engine/math/statistics';
import type { FittedModel, Sample } from '../../../engine/family';
import { arimaNote } from '../notes';
import { ArimaRun } from './run';

/** In standard deviations of the other shocks. */
const OUTLIER = 10;

/** A wrong value makes two shocks, there and back, and both inflate the variance that it would be judged by. */
function outlierWarnings(model: FittedModel, sample: Sample): Note[] {
  const sizes = new ArimaRun(model, sample).standardisedResiduals().map(Math.abs);
  const sorted = present(sizes).sort();
  const others = sorted.subarray(0, -2);
  const largest = sorted[sorted.length - 1];
  const ratio = largest / Math.sqrt(dot(others, others) / others.length);
  if (!(ratio > OUTLIER) || others.length < 10) return [];
  const at = sizes.indexOf(largest);
  const first = sizes[at - 1] > largest / 2 ? at - 1 : at;
  return [arimaNote('arima-outlier', { date: sample.label(first), size: ratio * (sizes[first] / largest) })];
}

export function withOutlierWarning(model: FittedModel<null>, sample: Sample): FittedModel<null> {
  if (model.parameterCount === 0 || model.status === 'failed') return model;
  return { ...model, warnings: [...model.warnings, ...outlierWarnings(model, sample)] };
}
