import { futureTimes, timeLabel } from '@shared/calendar';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { viewedSettings } from '@shared/settings';
import { orUnreadable } from '../../analyses/members';
import { presetsFor } from '../../analyses/presets';
import { savedFit } from '../../analyses/saved-fit';
import { reporterOf } from '../../families/registry';
import { SavedAnalysis } from '../saved-analysis';
import { resumeAnalysis, runAnalysis, startAnalysis, updateAnalyses } from '../start-analysis';
import type { Handlers } from './handler';

export const analysisHandlers: Handlers<'analysis' | 'model'> = {
  'model.equations': (_session, { model, log }) => {
    const spec = parseModel(model);
    return reporterOf(familyOf(spec)).equations(spec, log);
  },

  'model.presets': ({ project }, { seriesId }) => presetsFor(project.series.get(seriesId)),

  'analysis.start': (session, { request, sample }) => startAnalysis(session, request, sample),

  'analysis.run': (session, { request }) => runAnalysis(session, request),

  'analysis.wait': ({ runner }, { id }) => runner.wait(id),

  'analysis.cancel': ({ runner }, { id }) => runner.cancel(id),

  'analysis.resume': (session, { id }) => resumeAnalysis(session, id),

  'analysis.update': async (session, { id, mode }) => (await updateAnalyses(session, [id], mode))[0],

  'analysis.replace': async (session, { id, request }) => (await updateAnalyses(session, [id], 'refit', request))[0],

  'analysis.updateAll': (session, { ids, mode }) => updateAnalyses(session, ids, mode),

  'analysis.view': ({ project }, { id, position }) => {
    const analysis = new SavedAnalysis(project, id, position);
    const view = orUnreadable(() => ({
      request: analysis.request(),
      report: analysis.report(),
      members: analysis.members(),
      commandLine: analysis.commandLine(),
      issuedAs: analysis.issuedAs(),
      final: analysis.final(),
      remedies: analysis.remedies(),
    }));
    if (!('error' in view)) return view;
    return { request: analysis.record.request, report: null, members: [], commandLine: '', unreadable: view.error };
  },

  'analysis.members': ({ project }, { id }) => new SavedAnalysis(project, id).members(),

  'analysis.json': ({ project }, { id, position }) => new SavedAnalysis(project, id, position).json(),

  'analysis.outlook': async ({ project, engines }, { id, position = 0, ...view }) => {
    const { series, fit } = savedFit(project.resultsOf(id), position);
    const { calendar, times } = series;
    const settings = viewedSettings(fit.settings, view);
    const future = futureTimes(calendar, times[times.length - 1], settings.horizon);
    return {
      steps: Array.from(future, (time) => timeLabel(calendar, time)),
      settings,
      final: new SavedAnalysis(project, id, position).viewedAs(view).final(),
      report: await engines.run('forecastView', { series, fit, view }, { urgent: true }),
    };
  },
};
