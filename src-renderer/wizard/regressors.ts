// The regressors that a wizard offers, and the settings that go with those that its models use.

import { hasTypedValues, type FutureRule } from '@shared/futures';
import { isOfColumn, readRegressor, sameName, type RegressorTerm } from '@shared/model/regressor';
import { regressorsOf, type ModelSpec } from '@shared/model/spec';
import type { ProjectTree, SeriesEntry } from '@shared/project';
import type { CompareSettings } from '@shared/settings';

/** A column of the series' own table, or with `seriesId` another series of the project. */
export interface OfferedRegressor {
  name: string;
  seriesId?: number;
}

/** `variables` are those of the series' table. `sources` keep their names, though the series may have been renamed. */
export function offeredRegressors(
  project: ProjectTree | null,
  own: Partial<Pick<SeriesEntry, 'id' | 'choice'>> | undefined,
  variables: string[],
  sources: CompareSettings['sources'] = {},
): OfferedRegressor[] {
  const offered: OfferedRegressor[] = variables.filter((name) => name !== own?.choice?.value).map((name) => ({ name }));
  for (const { id, name, datasetId } of project?.series ?? []) {
    if (id === own?.id) continue;
    const dataset = project?.datasets.find((each) => each.id === datasetId)?.name;
    const isFree = (text: string): boolean =>
      ![...variables, ...offered.map((each) => each.name)].some((taken) => sameName(taken, text));
    const kept = Object.keys(sources).find((key) => sources[key] === id || sameName(String(sources[key]), name));
    offered.push({ name: kept ?? [name, `${name} in ${dataset}`].find(isFree) ?? `${name} ${id}`, seriesId: id });
  }
  return offered;
}

export function termAmong(text: string, offered: OfferedRegressor[]): RegressorTerm {
  return readRegressor(text, (name) => offered.some((each) => sameName(each.name, name)));
}

/** A column that a model reads, with the shortest lag at which it does. */
export interface UsedColumn {
  column: string;
  lag: number;
}

export function usedColumns(specs: ModelSpec[], offered: OfferedRegressor[]): UsedColumn[] {
  const terms = specs
    .flatMap(regressorsOf)
    .map((text) => termAmong(text, offered))
    .filter(isOfColumn);
  return [...new Set(terms.map(({ source }) => source))].map((column) => ({
    column,
    lag: Math.min(...terms.filter(({ source }) => source === column).map(({ lag }) => lag)),
  }));
}

/** Each rule's label and help. */
export const FUTURES = {
  forecast: ['Forecast it from its own past', 'The error of that forecast widens the limits.'],
  last: ['Hold its last value', 'The limits take it as certain.'],
  seasonal: ['Repeat last year', 'The limits take it as certain.'],
  typed: ['Type its values', 'In its own units, before any log. The forecast holds only for these values.'],
  file: ['Take it from the file', 'The file must hold its future values. Hold-out scores are then conditional.'],
} as const;

export const DEFAULT_FUTURE: FutureRule = 'forecast';

/** Up to the first cell that is still blank. */
function filledCells(values: number[]): number[] {
  const blank = values.findIndex((value) => !Number.isFinite(value));
  return values.slice(0, blank < 0 ? undefined : blank);
}

/** The settings with a rule for each column that is used, and nothing about any other. */
export function withRegressorSettings<Settings extends CompareSettings>(
  settings: Settings,
  used: UsedColumn[],
  offered: OfferedRegressor[],
  lastTime: number | undefined,
): Settings {
  const names = used.map(({ column }) => column);
  const rules = names.map((column) => [column, settings.future?.[column] ?? DEFAULT_FUTURE] as const);
  const future = Object.fromEntries(
    rules.map(([column, rule]) => [column, Array.isArray(rule) ? filledCells(rule) : rule]),
  );
  const scenarios = (settings.scenarios ?? [])
    .filter(({ column }) => names.includes(column))
    .map((scenario) => ('values' in scenario ? { ...scenario, values: filledCells(scenario.values) } : scenario));
  const sources = offered.flatMap(({ name, seriesId }) =>
    seriesId !== undefined && names.some((column) => sameName(column, name)) ? [[name, seriesId] as const] : [],
  );
  return {
    ...settings,
    future: names.length > 0 ? future : undefined,
    scenarios: scenarios.length > 0 ? scenarios : undefined,
    sources: sources.length > 0 ? Object.fromEntries(sources) : undefined,
    futureAfter: hasTypedValues({ future, scenarios }) ? (settings.futureAfter ?? lastTime) : undefined,
  };
}
