// Warnings that any family may need.

import { traitsOf } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { changesOf, findSpike, usualChange } from '../diagnostics/spike';
import type { FittedModel, Sample } from '../family';
import { roundingOf } from '../series/rounding';
import { evaluationNote } from './notes';
import type { Forecast } from './result';

/** The spread of the first forecast, over the root mean square change, below which a fit is all but exact. */
const NARROW = 0.02;
/** The standard error over the spread, which is 1 for a normal law and 1.45 for t with 3 degrees of freedom. */
const TAIL_HEAVY = 3;

function repeatWarning({ spec, degenerate }: FittedModel, sample: Sample, changes: Float64Array): Note | null {
  if (!changes.includes(0)) return null;
  const { zeroShare } = roundingOf(sample);
  if (!degenerate && zeroShare < traitsOf(spec).toleratedZeros) return null;
  return evaluationNote('repeated-prices', { share: zeroShare });
}

function spikeWarning({ values, label }: Sample, given: Note[]): Note | null {
  const at = findSpike(values);
  if (at === null || given.some((note) => note.values.date === label(at))) return null;
  return evaluationNote('spike', { date: label(at), last: at === values.length - 1 });
}

function limitWarning({ logged }: Sample, changes: Float64Array, { se, spread, median }: Forecast): Note | null {
  if (spread[0] / (logged ? median[0] : 1) < NARROW * usualChange(changes)) return evaluationNote('narrow-limits');
  const ratio = se[0] / spread[0];
  return ratio > TAIL_HEAVY ? evaluationNote('inflated-standard-error', { ratio }) : null;
}

export function commonWarnings(model: FittedModel, sample: Sample, forecast: Forecast): Note[] {
  const changes = changesOf(sample.values);
  const usable = model.status !== 'failed' && !model.degenerate;
  return [
    repeatWarning(model, sample, changes),
    ...(usable ? [spikeWarning(sample, model.warnings), limitWarning(sample, changes, forecast)] : []),
  ].filter((note) => note !== null);
}
