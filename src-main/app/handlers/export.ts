import { wordSeries } from '@shared/import/notes';
import { Refusal } from '@shared/refusal';
import type { Report } from '@shared/report/report';
import { seriesReport } from '../../report/series';
import type { Project } from '../../store/project';
import { SavedAnalysis } from '../saved-analysis';
import { analysisHandlers } from './analysis';
import type { Handlers } from './handler';

function allReports(project: Project): Report[] {
  const reports = project.analyses.list().flatMap(({ id }) => new SavedAnalysis(project, id).report() ?? []);
  if (reports.length === 0) throw new Refusal('The project has no results to export. Fit or compare models first.');
  return reports;
}

export const exportHandlers: Handlers<'export'> = {
  'export.workbook': ({ project, engines }, { id, position }) => {
    const reports =
      id === undefined ? allReports(project) : [new SavedAnalysis(project, id, position).requiredReport()];
    return engines.run('workbook', reports, { urgent: true });
  },

  'export.explore': async ({ project, engines }, { id, settings }) => {
    const { report } = await engines.run('explore', { series: project.series.values(id), settings }, { urgent: true });
    return engines.run('workbook', [report], { urgent: true });
  },

  'export.series': ({ project, engines }, { id }) =>
    engines.run('workbook', [seriesReport(wordSeries(project.series.values(id)))], { urgent: true }),

  'export.outlook': async (session, input) => {
    const { report } = await analysisHandlers['analysis.outlook'](session, input);
    const { sections } = new SavedAnalysis(session.project, input.id, input.position).requiredReport();
    const settings = sections.filter(({ id }) => id === 'settings');
    const reports = [{ ...report, sections: [...report.sections, ...settings] }];
    return session.engines.run('workbook', reports, { urgent: true });
  },

  'export.word': ({ project, engines }, { id, position, figures }) => {
    const report = new SavedAnalysis(project, id, position).requiredReport();
    return engines.run('word', { report, figures }, { urgent: true });
  },
};
