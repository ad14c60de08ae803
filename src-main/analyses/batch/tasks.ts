import type { Progress } from '@shared/progress';
import type { FitResult } from '../../engine/evaluation/result';
import { fit, type FitInput } from '../../jobs/model-tasks';
import { summariseFit, type BatchSummary } from './summary';

export function fitSeries(input: FitInput, progress: Progress): { fit: FitResult; summary: BatchSummary } {
  const result = fit(input, progress);
  return { fit: result, summary: summariseFit(input.series, result) };
}
