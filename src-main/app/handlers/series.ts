import { wordSeries } from '@shared/import/notes';
import { addSeries, resolveSeries } from '../add-series';
import type { Handlers } from './handler';

export const seriesHandlers: Handlers<'series'> = {
  'series.add': (session, input) => addSeries(session, input),

  'series.get': ({ project }, { id }) => wordSeries(project.series.values(id)),

  'series.revise': async (session, { id, choice }) => {
    const { project } = session;
    const { name, datasetId } = project.series.get(id);
    const resolved = await resolveSeries(session, project.datasets.get(datasetId).workbook, choice);
    session.change(`the change to "${name}"`, () => project.series.revise(id, resolved.choice, resolved.series));
  },

  'series.explore': ({ engines, project }, { id, settings }) =>
    engines.run('explore', { series: project.series.values(id), settings }, { urgent: true }),

  'series.describe': ({ engines, project }, { id, settings }) =>
    engines.run('describe', { series: project.series.values(id), settings }, { urgent: true }),
};
