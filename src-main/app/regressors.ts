// Reads a series with its regressors, which are columns of its own table or other series of the project.

import type { Sources } from '@shared/futures';
import { isOfColumn, readRegressor, sameName } from '@shared/model/regressor';
import type { SeriesEntry } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { DescribeSettings } from '@shared/settings';
import { alignedValues } from '../engine/regressors/align';
import type { Project } from '../store/project';
import type { Session } from './session';

export interface NamedRegressors {
  /** The terms that the table is to resolve. */
  ofTable: string[];
  others: { name: string; entry: SeriesEntry }[];
}

export const sourcesIn = ({ settings }: { settings: object }): Sources =>
  (settings as { sources?: Sources }).sources ?? {};

export function sourceSeries(project: Project, source: Sources[string]): SeriesEntry | undefined {
  return project.series
    .list()
    .find(({ id, name }) => (typeof source === 'number' ? id === source : sameName(name, source)));
}

/** `terms` are regressors as a model's text writes them. */
export function nameRegressors(project: Project, terms: string[], sources: Sources): NamedRegressors {
  const keyOf = (name: string): string | undefined => Object.keys(sources).find((key) => sameName(key, name));
  const sourceOf = (text: string): string | undefined => {
    const term = readRegressor(text, (name) => keyOf(name) !== undefined);
    return isOfColumn(term) ? keyOf(term.source) : undefined;
  };
  const others = [...new Set(terms.flatMap((text) => sourceOf(text) ?? []))].map((name) => {
    const entry = sourceSeries(project, sources[name]);
    if (entry) return { name, entry };
    throw new Refusal(
      `The regressor "${name}" is not a series of this project. Import it, or take it out of the model.`,
    );
  });
  return { ofTable: terms.filter((text) => sourceOf(text) === undefined), others };
}

/** The other series are read at once, so that a long run never mixes old values with new. */
export function regressorReader(
  session: Session,
  { ofTable, others }: NamedRegressors,
  options: { signal?: AbortSignal } = {},
): (entry: SeriesEntry) => Promise<Series> {
  const { project } = session;
  const workbooks = new Map(project.datasets.list().map(({ id, workbook }) => [id, workbook]));
  const read = others.map(({ name, entry }) => ({ name, other: project.series.values(entry) }));
  return async (entry) => {
    const input = { choice: entry.choice, regressors: ofTable };
    const series =
      ofTable.length === 0
        ? project.series.values(entry)
        : await session.workbooks.ask('extract', workbooks.get(entry.datasetId) ?? '', input, options);
    const aligned = read.map(({ name, other }) => ({ name, values: alignedValues(series, other) }));
    return { ...series, name: entry.name, regressors: [...series.regressors, ...aligned] };
  };
}

/** With the regressor that it is to be correlated with. */
export function seriesToDescribe(
  session: Session,
  id: number,
  { against, sources = {} }: DescribeSettings,
): Promise<Series> {
  const { project } = session;
  return regressorReader(session, nameRegressors(project, against ? [against] : [], sources))(project.series.get(id));
}
