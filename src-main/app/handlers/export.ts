import type { ExportFormat } from '@shared/commands';
import { wordSeries } from '@shared/import/notes';
import { Refusal } from '@shared/refusal';
import { tableBlock, type Report } from '@shared/report/report';
import { orUnreadable } from '../../analyses/members';
import { issueReport, recordReports } from '../../analyses/outlook/record';
import { seriesReport } from '../../report/series';
import { textColumn } from '../../report/wording';
import type { Project } from '../../store/project';
import { SavedAnalysis } from '../saved-analysis';
import type { Session } from '../session';
import { analysisHandlers } from './analysis';
import { groupHandlers } from './group';
import type { Handlers } from './handler';
import { seriesHandlers } from './series';

function allReports(project: Project): Report[] {
  const reports = project.analyses.list().flatMap(({ id, name }): Report[] => {
    const analysis = new SavedAnalysis(project, id);
    const found = orUnreadable(() => (analysis.hasResult() ? [analysis.exported()] : []));
    if (!('error' in found)) return found;
    const table = { id: 'unreadable', title: name, columns: [textColumn('Not exported')], rows: [[found.error]] };
    return [{ title: name, sections: [{ id: table.id, title: 'Unreadable', blocks: [tableBlock(table)] }] }];
  });
  if (project.issues.list().length > 0) reports.push(...recordReports(project));
  if (reports.length === 0) throw new Refusal('The project has no results to export. Fit or compare models first.');
  return reports;
}

function written({ engines }: Session, reports: Report[], format: ExportFormat = 'xlsx'): Promise<Uint8Array> {
  const options = { urgent: true };
  return format === 'docx'
    ? engines.run('word', { report: reports }, options)
    : engines.run('workbook', reports, options);
}

export const exportHandlers: Handlers<'export'> = {
  'export.workbook': (session, { id, position, format }) => {
    const { project } = session;
    const reports =
      id === undefined ? allReports(project) : [new SavedAnalysis(project, id, position).exported(format)];
    return written(session, reports, format);
  },

  'export.issue': (session, { id, format }) =>
    written(session, [issueReport(session.project, id, format === 'docx' ? 'bulletin' : 'tables-and-data')], format),

  'export.record': (session, { groupId, format }) => written(session, recordReports(session.project, groupId), format),

  'export.explore': async (session, { format, ...input }) =>
    written(session, [(await seriesHandlers['series.explore'](session, input)).report], format),

  'export.overview': async (session, { format, ...input }) =>
    written(session, [await groupHandlers['group.overview'](session, input)], format),

  'export.series': (session, { id, format }) =>
    written(session, [seriesReport(wordSeries(session.project.series.values(id)))], format),

  'export.outlook': async (session, { format, ...input }) => {
    const { report } = await analysisHandlers['analysis.outlook'](session, input);
    const { id, position = 0, ...view } = input;
    return written(
      session,
      [new SavedAnalysis(session.project, id, position).viewedAs(view, report).exported()],
      format,
    );
  },

  'export.word': ({ project, engines }, { id, position, figures }) => {
    const report = new SavedAnalysis(project, id, position).exported('docx');
    return engines.run('word', { report, figures }, { urgent: true });
  },
};
