import type { MeanSpec } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { chooseDifferencing } from '../../../engine/diagnostics/choose';
import { leastSquares } from '../../../engine/math/regression';
import type { Sample } from '../../../engine/family';
import { meanDesign } from '../../../engine/mean/design';
import { arimaNote } from '../notes';

/** The series less what its regressors and harmonics explain, which is what has to be made stationary. */
function unexplained(mean: MeanSpec, sample: Sample): Float64Array {
  const levels = { ...mean, d: 0, seasonal: mean.seasonal && { ...mean.seasonal, d: 0 }, noConstant: false };
  const { values, columns } = meanDesign(levels, sample);
  return columns.length > 1 ? leastSquares(values, columns).residuals : values;
}

function everySeasonObserved(values: Float64Array, period: number): boolean {
  const counts = new Float64Array(period);
  values.forEach((value, t) => (counts[t % period] += Number(!Number.isNaN(value))));
  return counts.every((count) => count >= 2);
}

/** Chooses the differences that are open, with a note for each decision. */
export function resolveDifferencing(
  mean: MeanSpec,
  open: MeanSpec['search'],
  sample: Sample,
): { mean: MeanSpec; reasons: Note[] } {
  const { seasonal } = mean;
  const seasonOpen = open.includes('seasonal') && seasonal !== null;
  if (!open.includes('d') && !seasonOpen) return { mean, reasons: [] };
  const period = seasonal?.period ?? 1;
  const values = unexplained(mean, sample);
  const obstacle =
    mean.harmonics > 0 || open.includes('harmonics')
      ? arimaNote('arima-season-by-harmonics')
      : !everySeasonObserved(values, period) && arimaNote('arima-sparse-seasons');
  const tested = seasonOpen && !obstacle;
  const { d, seasonalD, reasons } = chooseDifferencing(values, period, tested ? undefined : (seasonal?.d ?? 0));
  return {
    mean: { ...mean, d: open.includes('d') ? d : mean.d, seasonal: seasonal && { ...seasonal, d: seasonalD } },
    reasons: [...(seasonOpen && obstacle ? [obstacle] : []), ...(open.includes('d') ? reasons : reasons.slice(0, -1))],
  };
}
