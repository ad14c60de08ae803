import type { MeanSpec } from '@shared/model/spec';
import type { EstimateOptions, OrderSearch, Sample } from '../family';
import { seasonalPeriod } from './design';

/** The mean with its seasonal period filled in, and its searched orders chosen under constant variance. */
export function resolveMean(
  mean: MeanSpec,
  sample: Sample,
  _options: Pick<EstimateOptions, 'tuning' | 'progress'>,
): { mean: MeanSpec; searches: OrderSearch[] } {
  const seasonal = mean.seasonal && { ...mean.seasonal, period: seasonalPeriod(mean, sample) };
  return { mean: { ...mean, seasonal, search: [] }, searches: [] };
}
