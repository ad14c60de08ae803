import { describeKind } from '@shared/analyses';
import type { AppEvent, AppState } from '@shared/commands';
import { namedMembers } from '@shared/groups';
import type { Tab } from '@shared/analyses/kind';
import type { AnalysisEntry, JobStatus, ProjectTree } from '@shared/project';
import type { Item } from '@shared/items';
import type { DescribeSettings } from '@shared/settings';
import { invoke } from '../bridge/transport';
import { theme } from './theme.svelte';

const isItem = (item: Item | null, kind: Item['kind'], id: number): boolean => item?.kind === kind && item.id === id;

/** The tab of its series or group on which an analysis is shown. */
export function tabOf({ request, subject }: AnalysisEntry): Tab | undefined {
  return describeKind(request.kind).tabs[subject.kind === 'series' ? 'series' : 'group'];
}

/** What the application holds, mirrored from its events, and what the user is looking at. */
class App {
  about: Pick<AppState, 'version' | 'samples' | 'logPath'> = $state.raw({ version: '', samples: [], logPath: '' });
  recent: string[] = $state.raw([]);
  project: ProjectTree | null = $state.raw(null);
  jobs: JobStatus[] = $state.raw([]);
  offline = $state(false);
  /** Counts the results that each running analysis has delivered. */
  deliveries: Record<number, number> = $state({});
  item: Item | null = $state.raw(null);
  tab: Tab = $state('Data');
  /** The analysis, and any member of it, that was last on screen, which the Forecast tab opens with. */
  shownFit: { id: number; position?: number } | undefined = $state.raw();
  /** By series, so that they outlast a change of tab. */
  exploreSettings: Record<number, DescribeSettings> = $state({});
  private readonly eventCounts = { jobs: 0, project: 0 };
  private awaited?: { item: Item; tab?: Tab };

  readonly analysis = $derived(this.project?.analyses.find(({ id }) => this.isChosen('analysis', id)));
  /** The chosen item, or what the chosen analysis was run on. */
  private readonly subject = $derived(this.analysis?.subject ?? this.item);
  readonly series = $derived(this.project?.series.find(({ id }) => isItem(this.subject, 'series', id)));
  readonly group = $derived(this.project?.groups.find(({ id }) => isItem(this.subject, 'group', id)));
  readonly dataset = $derived(this.project?.datasets.find(({ id }) => isItem(this.subject, 'dataset', id)));
  /** Those that the chosen group's series come from. */
  readonly groupDatasets = $derived.by(() => {
    const members = this.group ? namedMembers(this.group, this.project?.series ?? []) : [];
    const ids = new Set(members.map(({ series }) => series?.datasetId));
    return this.project?.datasets.filter(({ id }) => ids.has(id)) ?? [];
  });

  isChosen(kind: Item['kind'], id: number): boolean {
    return isItem(this.item, kind, id);
  }

  analysesOf(id: number, kind: Item['kind'] = 'series'): AnalysisEntry[] {
    return this.project?.analyses.filter(({ subject }) => isItem(subject, kind, id)) ?? [];
  }

  async load(): Promise<void> {
    const before = { ...this.eventCounts };
    const { project, jobs, preferences, ...about } = await invoke('app.state', {});
    const { view } = preferences;
    Object.assign(this, { about, recent: preferences.recent ?? [] });
    theme.choice = preferences.theme ?? 'system';
    // Events travel apart from answers, so one that came meanwhile may be newer than this answer.
    if (this.eventCounts.jobs === before.jobs) this.jobs = jobs;
    if (this.eventCounts.project !== before.project) return;
    this.setProject(project, view?.project === project?.path ? view : undefined);
  }

  connected(): void {
    this.offline = false;
    void this.load();
  }

  disconnected(): void {
    this.offline = true;
  }

  apply(event: AppEvent): void {
    if (event.kind === 'jobs' || event.kind === 'project') this.eventCounts[event.kind] += 1;
    if (event.kind === 'jobs') this.jobs = event.jobs;
    if (event.kind === 'analysis') this.deliveries[event.id] = (this.deliveries[event.id] ?? 0) + 1;
    if (event.kind === 'project') this.setProject(event.project);
    if (event.kind === 'project' && !event.project) void this.load();
  }

  select(item: Item, tab: Tab = this.tab): void {
    const analysis = this.project?.analyses.find(({ id }) => isItem(item, 'analysis', id));
    this.item = item;
    this.tab = (analysis && tabOf(analysis)) ?? tab;
    if (this.project) void invoke('app.remember', { view: { project: this.project.path, item, tab: this.tab } });
  }

  /** Selects an item that a command has just made, whose event may still be on its way. */
  selectNew(item: Item, tab?: Tab): void {
    const { datasets = [], series = [], groups = [], analyses = [] } = this.project ?? {};
    const arrived = { dataset: datasets, series, group: groups, analysis: analyses }[item.kind].some(
      ({ id }) => id === item.id,
    );
    this.awaited = arrived ? undefined : { item, tab };
    if (arrived && !this.isChosen(item.kind, item.id)) this.select(item, tab);
  }

  /** When the chosen item is gone, the choice falls back to what held it. */
  private setProject(project: ProjectTree | null, view?: { item: Item | null; tab: Tab }): void {
    const isSame = project?.path === this.project?.path;
    const holder = isSame ? this.subject : null;
    this.project = project;
    if (!isSame)
      Object.assign(this, {
        item: view?.item ?? null,
        tab: view?.tab ?? 'Data',
        deliveries: {},
        shownFit: undefined,
        exploreSettings: {},
      });
    if (this.awaited) this.selectNew(this.awaited.item, this.awaited.tab);
    const firstOf = (kind: Item['kind'], entries: { id: number }[] = []): Item | null =>
      entries.length > 0 ? { kind, id: entries[0].id } : null;
    const ownSeries = project?.series.filter(({ inGroupOnly }) => !inGroupOnly);
    const firsts = [
      firstOf('series', ownSeries),
      firstOf('group', project?.groups),
      firstOf('dataset', project?.datasets),
    ];
    for (const fallback of [holder, ...firsts, null]) {
      if (this.series || this.group || this.dataset) return;
      this.item = fallback;
    }
  }
}

export const app = new App();
