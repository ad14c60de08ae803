import { rowsKey } from '@shared/groups';
import type { SeriesChoice } from '@shared/import/choice';
import { withEarlierSteps, withOrigins } from '@shared/import/corrections';
import { wordSeries } from '@shared/import/notes';
import type { SeriesEntry } from '@shared/project';
import type { Project } from '../../store/project';
import { addSeries, resolveSeries } from '../add-series';
import { seriesToDescribe } from '../regressors';
import type { Handlers } from './handler';

/** The series that groups made from the same cells, which share its corrections. */
function sharingCorrections(project: Project, before: SeriesEntry, after: SeriesChoice): SeriesEntry[] {
  const corrections = (choice: SeriesChoice): string => JSON.stringify(withOrigins(choice).corrections ?? []);
  if (rowsKey(before.choice) !== rowsKey(after) || corrections(before.choice) === corrections(after)) return [];
  return project.series
    .list()
    .filter(({ id, datasetId }) => id !== before.id && datasetId === before.datasetId)
    .filter(({ choice }) => rowsKey(choice) === rowsKey(after) && corrections(choice) === corrections(before.choice))
    .filter(({ id }) => project.series.wasMadeForGroup(id));
}

export const seriesHandlers: Handlers<'series'> = {
  'series.add': (session, input) => addSeries(session, input),

  'series.get': ({ project }, { id }) => wordSeries(project.series.values(id)),

  'series.revise': async (session, { id, choice, name }) => {
    const { project } = session;
    const before = project.series.get(id);
    const { workbook } = project.datasets.get(before.datasetId);
    const revised = await resolveSeries(session, workbook, withEarlierSteps(choice, before.choice));
    const revisions = [{ id, ...revised }];
    for (const other of sharingCorrections(project, before, revised.choice)) {
      const corrected = { ...other.choice, corrections: revised.choice.corrections };
      revisions.push({ id: other.id, ...(await resolveSeries(session, workbook, corrected)) });
    }
    session.change(`the change to "${before.name}"`, () => {
      for (const each of revisions) project.series.revise(each.id, each.choice, each.series);
      if (name && name !== before.name) project.describe({ kind: 'series', id }, { name });
    });
  },

  'series.setForecastView': (session, { id, view }) =>
    session.change(null, ({ series }) => series.setForecastView(id, view)),

  'series.explore': async (session, { id, settings }) =>
    session.engines.run(
      'explore',
      { series: await seriesToDescribe(session, id, settings), settings },
      { urgent: true },
    ),

  'series.describe': async (session, { id, settings }) =>
    session.engines.run(
      'describe',
      { series: await seriesToDescribe(session, id, settings), settings },
      { urgent: true },
    ),
};
