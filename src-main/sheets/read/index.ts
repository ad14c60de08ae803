export { appendDataset, type Revision, type SavedSeries } from './append/append';
export { readWorkbook } from './containers/open';
export { extractSeries } from './series/extract';
export { interpret } from './interpret';
export { FILE_LIMITS, refuseOversized } from './limits';
export { packWorkbook, unpackWorkbook } from './pack';
export { rawRows, rowCount } from './rows';
export { listGroups } from './series/list-groups';
export type { Workbook } from './workbook';
