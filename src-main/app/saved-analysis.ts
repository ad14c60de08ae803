import { groupChoice } from '@shared/batch';
import type { JsonObject } from '@shared/commands';
import type { Member } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { Report } from '@shared/report/report';
import type { Series } from '@shared/series';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { batchReport, type BatchSummary } from '../analyses/batch/report';
import { comparisonReport } from '../analyses/comparison/report';
import { fitReport } from '../report/fit';
import { comparisonJson } from '../analyses/comparison/report/json';
import { fitJson } from '../report/json';
import { settingsSection } from '../report/settings';
import type { AnalysisRecord } from '../store/analyses';
import type { Project } from '../store/project';
import { commandLine } from './command-line';

type Comparison = Parameters<typeof comparisonReport>;

/** A stored analysis, or one member of it, as a report, as JSON and as a command. Nothing is refitted. */
export class SavedAnalysis {
  private readonly record: AnalysisRecord;
  private readonly position?: number;

  constructor(
    private readonly project: Project,
    id: number,
    position?: number,
  ) {
    this.record = project.analyses.get(id);
    this.position = this.record.request.kind === 'fit' ? 0 : position;
  }

  /** Best first in a comparison, where a model is listed once it has been ranked. */
  members(): Member[] {
    const { id, request, ranking: stored } = this.record;
    const members = this.project.fits.list(id);
    if (request.kind !== 'comparison') return members;
    const ranked = members.filter(({ position }) => stored?.positions.includes(position));
    const { order = [], recommended = null } = stored?.ranking ?? {};
    const indices = new Set([...(recommended === null ? [] : [recommended]), ...order, ...ranked.keys()]);
    return [...indices].map((index) => ranked[index]);
  }

  report(): Report | null {
    const { id, name } = this.record;
    if (this.members().length === 0) return null;
    if (this.position !== undefined) {
      const { series, fit } = this.project.fits.get(id, this.position);
      return this.withSettings(fitReport(series, fit), series, fit.rolled);
    }
    if (this.record.request.kind === 'comparison') {
      const comparison = this.comparison();
      return this.withSettings(comparisonReport(...comparison), comparison[0]);
    }
    const rows = this.members().map(({ position, label, error }) =>
      error === null
        ? { name: label, summary: this.project.fits.summary<BatchSummary>(id, position) }
        : { name: label, error },
    );
    return this.withSettings(batchReport(name, rows));
  }

  requiredReport(): Report {
    const report = this.report();
    if (!report) throw new Refusal(`"${this.record.name}" has no result yet. Run it first.`);
    return report;
  }

  json(): JsonObject {
    if (this.position !== undefined) {
      const { series, fit } = this.project.fits.get(this.record.id, this.position);
      return { ...fitJson(series, fit) };
    }
    if (this.record.request.kind === 'batch') throw new Refusal('A batch is read one series at a time. Name one.');
    return { ...comparisonJson(...this.comparison()) };
  }

  commandLine(): string {
    const { choice, request } = this.subject();
    return commandLine(this.project.datasets.get(this.record.datasetId), choice, request);
  }

  /**
   * What gives this result from the data as they are. A member is the single fit that it is, and what was rolled
   * forward has the longer hold-out that leaves its estimation sample the same.
   */
  subject(): Pick<AnalysisRecord, 'choice' | 'request'> {
    const { id, choice, request, seriesId, plan, rolled } = this.record;
    const member = this.members().find(({ position, error }) => position === this.position && error === null);
    if (!member) {
      const asPlanned = request.kind === 'comparison' && plan && rolled;
      return { choice, request: asPlanned ? { ...request, models: plan.models, settings: plan.settings } : request };
    }
    const { requested: model, settings } = this.project.fits.get(id, member.position).fit;
    return {
      choice: request.kind === 'batch' ? groupChoice(choice, request.by, member.label) : choice,
      request: { kind: 'fit', seriesId: seriesId ?? 0, model, settings },
    };
  }

  private comparison(): Comparison {
    const { id, name, plan, ranking } = this.record;
    const fitted = this.members().find(({ error }) => error === null);
    if (!plan || !ranking || !fitted) throw new Refusal(`"${name}" has no result yet. Run it first.`);
    const { series } = this.project.fits.get(id, fitted.position);
    return [series, plan, this.project.fits.outcomes(id, ranking.positions), ranking.ranking];
  }

  private withSettings(report: Report, series?: Series, rolled: boolean = this.record.rolled): Report {
    const { note, createdAt, productVersion, plan, datasetId } = this.record;
    const { choice, request } = this.subject();
    const settings = settingsSection({
      fileName: this.project.datasets.get(datasetId).fileName,
      choice,
      series,
      by: request.kind === 'batch' ? request.by : undefined,
      models: request.kind === 'comparison' ? (plan?.models ?? []) : [request.model],
      settings: request.kind === 'comparison' ? (plan?.settings ?? DEFAULT_FIT_SETTINGS) : request.settings,
      rolled,
      note,
      createdAt,
      productVersion,
      commandLine: this.commandLine(),
    });
    return { ...report, sections: [...report.sections, settings] };
  }
}
