import type { ExportFormat } from '@shared/commands';
import { wordSeries } from '@shared/import/notes';
import { LIMITS } from '@shared/limits';
import { modelLabel } from '@shared/model/label';
import { Refusal } from '@shared/refusal';
import { forPaper, type PaperOptions, partsOf, refuseStrayLabels } from '@shared/report/paper';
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

const printed = (report: Report, format?: ExportFormat): Report => (format === 'docx' ? forPaper(report) : report);

function exportOf(analysis: SavedAnalysis, format?: ExportFormat, paper?: PaperOptions): Report {
  const report = analysis.exported(format);
  return format === 'docx' && !analysis.hasOwnDocument() ? forPaper(report, paper, analysis.models()) : report;
}

function allReports(project: Project, format?: ExportFormat, paper?: PaperOptions): Report[] {
  const reports = project.analyses.list().flatMap(({ id, name }): Report[] => {
    const analysis = new SavedAnalysis(project, id);
    const found = orUnreadable(() => (analysis.hasResult() ? [exportOf(analysis, format, paper)] : []));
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
  'export.workbook': (session, { id, position, format, paper }) => {
    const { project } = session;
    if (id !== undefined && paper?.labels) refuseStrayLabels(paper, new SavedAnalysis(project, id, position).models());
    const reports =
      id === undefined
        ? allReports(project, format, paper)
        : [exportOf(new SavedAnalysis(project, id, position), format, paper)];
    return written(session, reports, format);
  },

  'export.issue': (session, { id, format }) =>
    written(session, [issueReport(session.project, id, format === 'docx' ? 'bulletin' : 'tables-and-data')], format),

  'export.record': (session, { groupId, format }) => written(session, recordReports(session.project, groupId), format),

  'export.explore': async (session, { format, ...input }) =>
    written(session, [printed((await seriesHandlers['series.explore'](session, input)).report, format)], format),

  'export.overview': async (session, { format, ...input }) =>
    written(session, [printed(await groupHandlers['group.overview'](session, input), format)], format),

  'export.series': (session, { id, format }) =>
    written(session, [seriesReport(wordSeries(session.project.series.values(id)))], format),

  'export.outlook': async (session, { format, ...input }) => {
    const { report } = await analysisHandlers['analysis.outlook'](session, input);
    const { id, position = 0, ...view } = input;
    return written(
      session,
      [exportOf(new SavedAnalysis(session.project, id, position).viewedAs(view, report), format)],
      format,
    );
  },

  // Labels that the user has typed are remembered for later reports.
  'export.word': ({ project, engines, preferences }, { id, position, figures, paper }) => {
    const labels = { ...preferences.values.modelLabels, ...paper?.labels };
    const own = Object.entries(labels).filter(([model, label]) => label !== modelLabel(model));
    if (paper?.labels) preferences.update({ modelLabels: Object.fromEntries(own) });
    const report = exportOf(new SavedAnalysis(project, id, position), 'docx', { ...paper, labels });
    return engines.run('word', { report, figures }, { urgent: true });
  },

  'export.contents': ({ project, preferences }, { id, position }) => {
    const analysis = new SavedAnalysis(project, id, position);
    if (analysis.hasOwnDocument()) return { parts: [], labels: [] };
    const own = new Map(Object.entries(preferences.values.modelLabels ?? {}));
    const labels = analysis
      .models()
      .slice(0, LIMITS.comparedModels)
      .map((model) => ({ model, label: own.get(model) ?? modelLabel(model) }));
    return { parts: partsOf(analysis.exported('docx'), { short: true }), labels };
  },
};
