import type { Progress } from '@shared/progress';
import type * as documentTasks from './document-tasks';
import type * as modelTasks from './model-tasks';
import type { JobRequest } from './protocol';
import type * as sheetTasks from './sheet-tasks';

type Tasks = typeof sheetTasks & typeof modelTasks & typeof documentTasks;

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

const sheets = (): Promise<object> => import('./sheet-tasks');
const models = (): Promise<object> => import('./model-tasks');
const documents = (): Promise<object> => import('./document-tasks');

/** A process loads only the code of the jobs that it is given. */
const MODULES: Record<TaskName, () => Promise<object>> = {
  openFile: sheets,
  openText: sheets,
  rows: sheets,
  preview: sheets,
  extract: sheets,
  groups: sheets,
  append: sheets,
  loadModels: models,
  fit: models,
  fitAndSummarise: models,
  plan: models,
  rank: models,
  outlookReport: models,
  explore: models,
  describe: models,
  workbook: documents,
  word: documents,
};

export async function runTask({ name, input }: JobRequest, progress: Progress): Promise<unknown> {
  const tasks = (await MODULES[name as TaskName]()) as Record<string, (input: unknown, progress: Progress) => unknown>;
  return tasks[name](input, progress);
}
