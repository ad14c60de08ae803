/** The largest models and requests that are accepted. docs/manual/command-line.md lists them for users. */
export const LIMITS = {
  armaOrder: 30,
  differences: 3,
  seasonalOrder: 4,
  seasonalDifferences: 2,
  period: 366,
  harmonics: 26,
  regressors: 20,
  varianceOrder: 20,
  components: 8,
  componentOrder: 12,
  modelTextLength: 2000,
  horizon: 2000,
  particles: 20_000,
  starts: 1000,
  comparedModels: 60,
  groupMembers: 20_000,
} as const;
