import { futureTimes, timeLabel } from '@shared/calendar';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { modelsOf, type AnalysisRequest } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { version } from '../../../package.json';
import { reporterOf } from '../../families/registry';
import type { NewAnalysis } from '../../store/analyses';
import type { Project } from '../../store/project';
import { SavedAnalysis } from '../saved-analysis';
import type { Handlers } from './handler';

function defaultName(request: AnalysisRequest): string {
  if (request.kind === 'comparison') return 'Comparison';
  return request.kind === 'batch' ? `${request.model} by ${request.by}` : request.model;
}

function addAnalysis(
  project: Project,
  request: AnalysisRequest,
  origin: Pick<NewAnalysis, 'name' | 'note' | 'rolled' | 'replaces'>,
): number {
  const common = { ...origin, request, productVersion: version };
  if (request.kind === 'batch') {
    const { datasetId, choice } = request;
    return project.analyses.add({ ...common, datasetId, choice, source: project.datasets.get(datasetId).workbook });
  }
  const { datasetId, choice, revision } = project.series.get(request.seriesId);
  return project.analyses.add({ ...common, datasetId, choice, source: revision });
}

function unusedName(project: Project, request: AnalysisRequest): string {
  const seriesId = request.kind === 'batch' ? null : request.seriesId;
  const taken = new Set(project.analyses.list().flatMap((entry) => (entry.seriesId === seriesId ? [entry.name] : [])));
  const name = defaultName(request);
  let number = 1;
  while (taken.has(number === 1 ? name : `${name} ${number}`)) number += 1;
  return number === 1 ? name : `${name} ${number}`;
}

export const analysisHandlers: Handlers<'analysis' | 'model'> = {
  'model.equations': (_session, { model, log }) => {
    const spec = parseModel(model);
    return reporterOf(familyOf(spec)).equations(spec, log);
  },

  'analysis.start': (session, { request }) => {
    modelsOf(request).forEach(parseModel);
    const name = unusedName(session.project, request);
    const id = session.change(`the analysis "${name}"`, (project) =>
      addAnalysis(project, request, { name, note: '', rolled: false }),
    );
    session.runner.start(id);
    return id;
  },

  'analysis.wait': ({ runner }, { id }) => runner.wait(id),

  'analysis.cancel': ({ runner }, { id }) => runner.cancel(id),

  'analysis.resume': (session, { id }) => {
    const { outOfDate, rolled, replaces, state } = session.project.analyses.get(id);
    if (outOfDate) {
      throw new Refusal('The data have changed since this analysis began, so it cannot go on. Refit it instead.');
    }
    if (rolled && replaces === undefined && state !== 'finished') {
      throw new Refusal('The analysis that this one was rolling forward is gone, with its parameters. Run a new one.');
    }
    session.change(null, ({ analyses }) => analyses.setState(id, 'running'));
    session.runner.start(id);
  },

  // The old analysis stays until the new one has finished.
  'analysis.update': (session, { id, mode }) => {
    const { request, name, note } = session.project.analyses.get(id);
    const updated = session.change(null, (project) =>
      addAnalysis(project, request, { name, note, rolled: mode === 'roll', replaces: id }),
    );
    session.runner.start(updated);
    return updated;
  },

  'analysis.view': ({ project }, { id, position }) => {
    const analysis = new SavedAnalysis(project, id, position);
    const { request } = analysis.subject();
    return { request, report: analysis.report(), members: analysis.members(), commandLine: analysis.commandLine() };
  },

  'analysis.members': ({ project }, { id }) => new SavedAnalysis(project, id).members(),

  'analysis.json': ({ project }, { id, position }) => new SavedAnalysis(project, id, position).json(),

  'analysis.outlook': async ({ project, engines }, { id, position = 0, step, threshold }) => {
    const { series, fit } = project.fits.get(id, position);
    const { calendar, times } = series;
    if (fit.settings.horizon === 0)
      throw new Refusal('This model was fitted with no forecast. Refit it with a horizon.');
    const input = { series, fit, step: Math.min(step, fit.settings.horizon), threshold };
    const future = futureTimes(calendar, times[times.length - 1], fit.settings.horizon);
    return {
      report: await engines.run('outlookReport', input, { urgent: true }),
      steps: Array.from(future, (time) => timeLabel(calendar, time)),
    };
  },
};
