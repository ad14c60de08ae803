import type { AnalysisRequest } from './analyses';
import type { IssueEntry } from './bulletin';
import type { GroupEntry } from './groups';
import type { SeriesChoice } from './import/choice';
import type { Item, ItemEntry } from './items';
import type { Remedy } from './notes';
import type { SeriesOutline } from './series';
import type { ForecastView } from './settings';

export const PROJECT_EXTENSION = '.agrivol';

export const isProjectPath = (path: string): boolean => path.toLowerCase().endsWith(PROJECT_EXTENSION);

/** A `stopped` analysis keeps the fits that had finished, and can be resumed. */
export type AnalysisState = 'running' | 'finished' | 'stopped' | 'failed';

export interface DatasetEntry extends ItemEntry {
  fileName: string;
  /** Of a text file, where the user named one. */
  encoding: string | null;
  rows: number;
  /** Names the workbook in the `import.*` commands. */
  workbook: string;
}

export interface SeriesEntry extends ItemEntry {
  datasetId: number;
  choice: SeriesChoice;
  /** Changes whenever the values do. */
  revision: string;
  outline: SeriesOutline;
  /** It was made for a group, and the user has not imported, corrected or analysed it alone. */
  inGroupOnly: boolean;
  /** As the user left its Forecast tab. */
  forecastView: ForecastView;
}

export interface AnalysisEntry extends ItemEntry {
  /** What it hangs under in the tree: a series, a group, or the dataset of a table that has no group. */
  subject: Item;
  /** null where it was asked of a saved group. */
  datasetId: number | null;
  seriesId: number | null;
  request: AnalysisRequest;
  state: AnalysisState;
  error: string | null;
  /** One of its inputs has changed since it was run. */
  outOfDate: boolean;
  /** Its parameters were kept from before its data grew. */
  rolled: boolean;
  createdAt: string;
}

/** A model of a comparison, a series of a batch, or the one model of a fit. */
export interface Member {
  position: number;
  /** The model text as it was asked for, or the name of the series. */
  label: string;
  /** The model that was fitted, with any searched orders filled in. */
  model: string | null;
  error: string | null;
  remedies?: Remedy[];
  /** Of an error that scripts can tell from others. */
  warningCodes?: string[];
}

export interface ProjectTree {
  path: string;
  name: string;
  formatVersion: number;
  datasets: DatasetEntry[];
  series: SeriesEntry[];
  groups: GroupEntry[];
  analyses: AnalysisEntry[];
  issues: IssueEntry[];
  /** What Undo would take back, and Redo do again. */
  undoable: string | null;
  redoable: string | null;
  /** Names the action that Undo would take back. */
  lastAction: number | null;
}

export interface JobStatus {
  analysisId: number;
  name: string;
  /** The out-of-date analysis that it will replace. */
  updates?: number;
  /** False while it waits for a free engine. */
  started: boolean;
  fraction: number;
  activity: string;
}
