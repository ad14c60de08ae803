import type { SeriesChoice } from '@shared/import/choice';
import type { Series } from '@shared/series';
import { traceSeries } from './series/extract';
import { startTrace } from './series/trace';
import type { Workbook } from './workbook';

export { appendWorkbook } from './append/append';
export { readWorkbook } from './containers/open';
export { interpret } from './interpret';
export { FILE_LIMITS, refuseOversized } from './limits';
export { packWorkbook, unpackWorkbook } from './pack';
export { rawRows, rowCount } from './rows';
export { listGroups } from './series/list-groups';
export type { Workbook } from './workbook';

/** The series that a choice takes from a workbook. A regressor is a header, a letter or the label of other rows. */
export function extractSeries(workbook: Workbook, choice: SeriesChoice, regressors: string[] = []): Series {
  return traceSeries(workbook, choice, regressors, startTrace(choice));
}
