import type { SeriesChoice } from '@shared/import/choice';
import type { Series } from '@shared/series';
import { traceSeries } from './series/extract';
import { startTrace } from './series/trace';
import type { Workbook } from './workbook';

/** A series, with the choice that gives it again whatever a later importer would guess. */
export function resolveSeries(
  workbook: Workbook,
  choice: SeriesChoice,
  regressors: string[] = [],
): { series: Series; choice: SeriesChoice } {
  const trace = startTrace(choice);
  return { series: traceSeries(workbook, choice, regressors, trace), choice: trace.resolved };
}
