import type { Progress } from '@shared/progress';
import { KIND_TASKS } from '../analyses/tasks';
import type * as documentTasks from './document-tasks';
import type * as modelTasks from './model-tasks';
import type { JobRequest } from './protocol';
import type * as sheetTasks from './sheet-tasks';

type Task = (input: never, progress: Progress) => unknown;
type CommonTasks = typeof sheetTasks & typeof modelTasks & typeof documentTasks;
type Kind = keyof typeof KIND_TASKS;
type ModuleOf<Name extends Kind> = Awaited<ReturnType<(typeof KIND_TASKS)[Name]>>;
type KindTask = {
  [K in Kind]: { [T in keyof ModuleOf<K> & string]: { name: `${K}.${T}`; task: ModuleOf<K>[T] } }[keyof ModuleOf<K> &
    string];
}[Kind];
type Tasks = CommonTasks & { [Entry in KindTask as Entry['name']]: Extract<Entry['task'], Task> };

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

const sheets = (): Promise<object> => import('./sheet-tasks');
const models = (): Promise<object> => import('./model-tasks');
const documents = (): Promise<object> => import('./document-tasks');

/** A process loads only the code of the jobs that it is given. */
const MODULES: Record<keyof CommonTasks, () => Promise<object>> = {
  openFile: sheets,
  openText: sheets,
  rows: sheets,
  preview: sheets,
  extract: sheets,
  extractEach: sheets,
  labels: sheets,
  append: sheets,
  loadModels: models,
  fit: models,
  forecastView: models,
  explore: models,
  describe: models,
  overview: models,
  workbook: documents,
  word: documents,
};

export async function runTask({ name, input }: JobRequest, progress: Progress): Promise<unknown> {
  const [owner, task = owner] = name.split('.');
  const load = name === task ? MODULES[name as keyof CommonTasks] : KIND_TASKS[owner as Kind];
  return ((await load()) as Record<string, Task>)[task](input as never, progress);
}
