import { isPerSeries, type AnalysisRequest } from '@shared/analyses';
import type { FitRequest } from '@shared/analyses/fit';
import type { Scope } from '@shared/analyses/kind';
import type { IssueEntry } from '@shared/bulletin';
import type { ExportFormat, JsonObject } from '@shared/commands';
import { memberChoice, namedMembers } from '@shared/groups';
import type { SeriesChoice } from '@shared/import/choice';
import type { Remedy } from '@shared/notes';
import type { Member } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { warning, type Report } from '@shared/report/report';
import { version } from '../../package.json';
import type { ForecastView } from '@shared/settings';
import type { AnalysisKind, Presentation, Saved } from '../analyses/kind';
import { earlierJson, earlierSections } from '../analyses/record/earlier';
import { kindNamed } from '../analyses/registry';
import { presentFit } from '../analyses/saved-fit';
import { settingsSection, type Provenance } from '../report/settings';
import { REMEDIES, type AnalysisRecord } from '../store/analyses';
import type { NewIssue } from '../store/issues';
import type { Project } from '../store/project';
import type { Results } from '../store/results';
import { commandLine, type CommandData } from './command-line';
import { sourceSeries, sourcesIn } from './regressors';

/** A stored analysis, or one member of it, as a report, as JSON and as a command. */
export class SavedAnalysis {
  readonly record: AnalysisRecord;
  private readonly kind: AnalysisKind;
  private readonly saved: Saved;
  private presented?: Presentation | null;

  constructor(
    private readonly project: Project,
    id: number,
    private readonly position?: number,
  ) {
    this.record = project.analyses.get(id);
    const { name, request, rolled, state } = this.record;
    this.kind = kindNamed(request.kind);
    this.saved = { project, name, request, rolled, results: project.resultsOf(id), finished: state === 'finished' };
  }

  members(): Member[] {
    return this.kind.members?.(this.saved) ?? this.saved.results.members();
  }

  /** The ways out of the refusal that it failed with. */
  remedies(): Remedy[] {
    return (this.record.state === 'failed' && this.saved.results.get(REMEDIES)) || [];
  }

  hasResult(): boolean {
    return this.presentation() !== null;
  }

  /** For Word, without the command line. */
  report(format?: ExportFormat): Report | null {
    const presentation = this.presentation();
    if (!presentation) return null;
    const report = presentation.report();
    const [first, ...rest] = report.sections;
    const earlier = this.earlier(earlierSections) ?? [];
    const provenance = { ...this.provenance(presentation), ...(format === 'docx' && { commandLine: '' }) };
    return { ...report, sections: [first, ...earlier, ...rest, settingsSection(provenance)] };
  }

  /** A file has no screen around it to say that it is out of date, so it says so itself. */
  exported(format?: ExportFormat): Report {
    const document = format === 'docx' ? this.presentation()?.document?.() : undefined;
    const report = document ?? this.report(format) ?? this.refuseEmpty();
    if (!this.project.analyses.isOutOfDate(this.record.id)) return report;
    const [first, ...rest] = report.sections;
    const mark = warning('Out of date: the data have changed since these results were computed.');
    const subtitle = [report.subtitle, 'out of date'].filter(Boolean).join('; ');
    return { ...report, subtitle, sections: [{ ...first, blocks: [mark, ...first.blocks] }, ...rest] };
  }

  /** Whether its kind lays out its Word report itself, as a bulletin is. */
  hasOwnDocument(): boolean {
    return this.presentation()?.document !== undefined;
  }

  /** The texts of the models that were fitted. */
  models(): string[] {
    const shown = this.members().filter(({ position }) => (this.position ?? position) === position);
    return [...new Set(shown.flatMap(({ model }) => model ?? []))];
  }

  json(): JsonObject {
    return { ...(this.presentation() ?? this.refuseEmpty()).json(), ...this.earlier(earlierJson) };
  }

  issuedAs(): IssueEntry | undefined {
    return this.presentation()?.issuedAs;
  }

  toIssue(): NewIssue {
    const { id, name, state } = this.record;
    const issue = this.presentation()?.issue;
    if (state !== 'finished')
      throw new Refusal(`"${name}" has not finished, so it cannot be issued. Let it finish first.`);
    if (!issue) throw new Refusal(`"${name}" is not an outlook. Only an outlook can be issued.`);
    if (this.project.analyses.isOutOfDate(id)) {
      throw new Refusal('The data have changed since this outlook was made. Update it, read it, and then issue it.');
    }
    return issue(version);
  }

  /** What gives this result from the data as they are. */
  request(): AnalysisRequest {
    return this.presentation()?.reproducedBy ?? this.record.request;
  }

  final(): FitRequest | undefined {
    const final = this.presentation()?.final;
    return final && this.project.series.list().some(({ id }) => id === final.seriesId) ? final : undefined;
  }

  /** Makes it one fit as the Forecast tab asks about it, with the tab's own report once there is one. */
  viewedAs(view: ForecastView, report?: Report): this {
    this.presented = { ...presentFit(this.saved, this.position ?? 0, view), ...(report && { report: () => report }) };
    return this;
  }

  /** Empty where no command gives the same numbers. */
  commandLine(): string {
    const data = this.presentation()?.reproducedBy === null ? null : this.commandData();
    if (!data) return '';
    const request = this.request();
    const named = Object.entries(sourcesIn(request)).map(([name, source]) => [
      name,
      sourceSeries(this.project, source)?.name ?? name,
    ]);
    return commandLine(data, {
      ...request,
      settings: { ...request.settings, sources: Object.fromEntries(named) },
    } as AnalysisRequest);
  }

  private presentation(): Presentation | null {
    const { kind, saved, position } = this;
    this.presented ??=
      position === undefined ? kind.present(saved) : (kind.presentMember ?? presentFit)(saved, position);
    return this.presented;
  }

  /** What it forecast before it was updated: of the whole, or of one series of a group. */
  private earlier<Shown>(show: (results: Results, name?: string) => Shown): Shown | undefined {
    const { position, saved, record } = this;
    if (position === undefined) return show(saved.results);
    if (record.seriesId === null) return show(saved.results, saved.results.member(position).label);
    return this.members().length === 1 ? show(saved.results) : undefined;
  }

  private refuseEmpty(): never {
    throw new Refusal(`"${this.record.name}" has no result yet. Run it first.`);
  }

  /** The one series that is shown, if one is. */
  private shownSeries(): { seriesId?: number; choice: SeriesChoice } | null {
    const { seriesId, choice, request } = this.record;
    if (seriesId !== null) return { seriesId, choice };
    if (this.position === undefined || !isPerSeries(request)) return null;
    const { origin, label } = this.saved.results.member(this.position);
    return origin ?? { choice: memberChoice(choice, (request as Scope).by ?? '', label) };
  }

  private datasetIds(): number[] {
    const { project, record } = this;
    const seriesId = this.shownSeries()?.seriesId;
    if (record.datasetId !== null) return [record.datasetId];
    const members = namedMembers(project.groups.get(record.subject.id), project.series.list());
    const shown = members.filter(({ series }) => seriesId === undefined || series?.id === seriesId);
    return [...new Set(shown.flatMap(({ series }) => series?.datasetId ?? []))];
  }

  private group(): (Provenance['group'] & Pick<Scope, 'by' | 'series'> & { isOfTable: boolean }) | undefined {
    const { project, record } = this;
    if (record.subject.kind !== 'group' || this.shownSeries()) return undefined;
    const { name, source, ...group } = project.groups.get(record.subject.id);
    const members = namedMembers(group, project.series.list());
    const ownCorrections = members.filter(
      ({ series }) => series?.choice.corrections?.length && !source?.choice.corrections,
    );
    const isOfTable =
      source !== null && ownCorrections.length === 0 && members.every(({ label }) => label !== undefined);
    return {
      name,
      corrected: ownCorrections.map((member) => member.name),
      by: source?.by,
      series: source?.series,
      isOfTable,
    };
  }

  /** The file where it holds all that was analysed, and otherwise the project. */
  private commandData(): CommandData | null {
    const { project, record } = this;
    const [shown, group, [datasetId]] = [this.shownSeries(), this.group(), this.datasetIds()];
    const readsOthers = Object.keys(sourcesIn(record.request)).length > 0;
    const isWhole = !readsOthers && datasetId !== undefined && !project.datasets.wasAppendedTo(datasetId);
    const { by, series }: Scope = group ?? (shown ? {} : record.request);
    if (isWhole && (!group || group.isOfTable)) {
      return { file: project.datasets.get(datasetId), choice: shown?.choice ?? record.choice, by, series };
    }
    if (project.analyses.isOutOfDate(record.id)) return null;
    if (group) return { project: project.path, group: group.name };
    const entry = project.series.list().find(({ id }) => id === shown?.seriesId);
    return entry ? { project: project.path, series: [entry.name] } : null;
  }

  private provenance({ series, settings }: Presentation): Provenance {
    const { note, createdAt, productVersion, choice, request } = this.record;
    const [shown, group] = [this.shownSeries(), this.group()];
    const fileOf = (id: number): string =>
      this.project.datasets.get(id).fileName + (this.project.datasets.wasAppendedTo(id) ? ', with appended rows' : '');
    return {
      fileName: this.datasetIds().map(fileOf).join('; '),
      choice: shown?.choice ?? choice,
      series,
      group,
      by: shown ? undefined : (group?.by ?? (request as Scope).by),
      settings,
      note,
      createdAt,
      productVersion,
      commandLine: this.commandLine(),
    };
  }
}
