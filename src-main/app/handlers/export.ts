import { wordSeries } from '@shared/import/notes';
import { Refusal } from '@shared/refusal';
import { tableBlock, type Report } from '@shared/report/report';
import { orUnreadable } from '../../analyses/members';
import { seriesReport } from '../../report/series';
import { textColumn } from '../../report/wording';
import type { Project } from '../../store/project';
import { seriesToDescribe } from '../regressors';
import { SavedAnalysis } from '../saved-analysis';
import { analysisHandlers } from './analysis';
import type { Handlers } from './handler';

function allReports(project: Project): Report[] {
  const reports = project.analyses.list().flatMap(({ id, name }): Report[] => {
    const analysis = new SavedAnalysis(project, id);
    const found = orUnreadable(() => (analysis.hasResult() ? [analysis.exported()] : []));
    if (!('error' in found)) return found;
    const table = { id: 'unreadable', title: name, columns: [textColumn('Not exported')], rows: [[found.error]] };
    return [{ title: name, sections: [{ id: table.id, title: 'Unreadable', blocks: [tableBlock(table)] }] }];
  });
  if (reports.length === 0) throw new Refusal('The project has no results to export. Fit or compare models first.');
  return reports;
}

export const exportHandlers: Handlers<'export'> = {
  'export.workbook': ({ project, engines }, { id, position }) => {
    const reports = id === undefined ? allReports(project) : [new SavedAnalysis(project, id, position).exported()];
    return engines.run('workbook', reports, { urgent: true });
  },

  'export.explore': async (session, { id, settings }) => {
    const { engines } = session;
    const { report } = await engines.run(
      'explore',
      { series: await seriesToDescribe(session, id, settings), settings },
      { urgent: true },
    );
    return engines.run('workbook', [report], { urgent: true });
  },

  'export.series': ({ project, engines }, { id }) =>
    engines.run('workbook', [seriesReport(wordSeries(project.series.values(id)))], { urgent: true }),

  'export.outlook': async (session, input) => {
    const { report } = await analysisHandlers['analysis.outlook'](session, input);
    const { sections } = new SavedAnalysis(session.project, input.id, input.position).exported();
    const settings = sections.filter(({ id }) => id === 'settings');
    const reports = [{ ...report, sections: [...report.sections, ...settings] }];
    return session.engines.run('workbook', reports, { urgent: true });
  },

  'export.word': ({ project, engines }, { id, position, figures }) => {
    const report = new SavedAnalysis(project, id, position).exported();
    return engines.run('word', { report, figures }, { urgent: true });
  },
};
