// Features of the data that normal shocks of constant variance describe badly.

import { formatNumber, formatPercent } from '@shared/report/format';
import { dot } from '../../math/matrix';
import { present } from '../../math/statistics';
import { roundingOf } from '../../series/rounding';
import type { FittedModel, Sample } from '../family';
import { ArimaRun } from './run';

const MANY_ZEROS = 0.1;
/** In standard deviations of the other shocks. */
const OUTLIER = 10;

function zeroWarnings(sample: Sample): string[] {
  if (!sample.values.some((value, t) => value === sample.values[t - 1])) return [];
  const { zeroShare } = roundingOf(sample);
  if (zeroShare < MANY_ZEROS) return [];
  return [
    `${formatPercent(zeroShare)} of the changes are exactly zero, so normal limits are only a rough guide. ` +
      'If they are periods without trade, mark them as missing; for an administered price, use a coarser frequency.',
  ];
}

/** A wrong value makes two shocks, there and back, and both inflate the variance that it would be judged by. */
function outlierWarnings(model: FittedModel, sample: Sample): string[] {
  const sizes = new ArimaRun(model, sample).standardisedResiduals().map(Math.abs);
  const sorted = present(sizes).sort();
  const others = sorted.subarray(0, -2);
  const largest = sorted[sorted.length - 1];
  const ratio = largest / Math.sqrt(dot(others, others) / others.length);
  if (!(ratio > OUTLIER) || others.length < 10) return [];
  const at = sizes.indexOf(largest);
  const first = sizes[at - 1] > largest / 2 ? at - 1 : at;
  const size = ratio > 1000 ? 'over 1000' : formatNumber(ratio * (sizes[first] / largest), 2);
  return [
    `The shock of ${sample.label(first)} is ${size} times the usual size, and may decide the fit and the limits. Check that value, or use t errors.`,
  ];
}

export function withCautions(model: FittedModel<null>, sample: Sample): FittedModel<null> {
  if (model.parameterCount === 0 || model.status === 'failed') return model;
  return { ...model, warnings: [...zeroWarnings(sample), ...model.warnings, ...outlierWarnings(model, sample)] };
}
