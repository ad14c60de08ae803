import type { MeanSpec } from '@shared/model/spec';
import { searchMean, type SearchOptions } from '../../families/arima/engine/search';
import type { OrderSearch, Sample } from '../family';

/** The mean with its seasonal period filled in, and its searched orders chosen under constant variance. */
export function resolveMean(
  asked: MeanSpec,
  sample: Sample,
  options: SearchOptions,
): { mean: MeanSpec; searches: OrderSearch[] } {
  const { mean, searches } = searchMean(asked, sample, options);
  return { mean, searches };
}
