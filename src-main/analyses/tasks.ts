/** What each kind runs in an engine, besides the common tasks. `rank` of a comparison is the task `comparison.rank`. */
export const KIND_TASKS = {
  comparison: () => import('./comparison/tasks'),
  group: () => import('./group-tasks'),
  batch: () => import('./batch/tasks'),
  markets: () => import('./markets/tasks'),
  growth: () => import('./growth/tasks'),
};
