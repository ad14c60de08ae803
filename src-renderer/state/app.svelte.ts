import type { AppEvent, AppState } from '@shared/commands';
import type { SeriesTab } from '@shared/preferences';
import type { AnalysisEntry, Item, JobStatus, ProjectTree } from '@shared/project';
import { invoke } from '../bridge/transport';
import { theme } from './theme.svelte';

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
  tab: SeriesTab = $state('Data');
  private readonly eventCounts = { jobs: 0, project: 0 };
  private awaited?: { item: Item; tab?: SeriesTab };

  readonly analysis = $derived(this.project?.analyses.find(({ id }) => this.isChosen('analysis', id)));
  readonly series = $derived(
    this.project?.series.find(({ id }) => this.isChosen('series', id) || id === this.analysis?.seriesId),
  );
  readonly dataset = $derived(this.project?.datasets.find(({ id }) => this.isChosen('dataset', id)));

  isChosen(kind: Item['kind'], id: number): boolean {
    return this.item?.kind === kind && this.item.id === id;
  }

  analysesOf(seriesId: number): AnalysisEntry[] {
    return this.project?.analyses.filter((entry) => entry.seriesId === seriesId) ?? [];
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

  select(item: Item, tab: SeriesTab = this.tab): void {
    const kind = item.kind === 'analysis' && this.project?.analyses.find(({ id }) => id === item.id)?.request.kind;
    this.item = item;
    this.tab = kind === 'fit' ? 'Models' : kind === 'comparison' ? 'Compare' : tab;
    if (this.project) void invoke('app.remember', { view: { project: this.project.path, item, tab: this.tab } });
  }

  /** Selects an item that a command has just made, whose event may still be on its way. */
  selectNew(item: Item, tab?: SeriesTab): void {
    const { datasets = [], series = [], analyses = [] } = this.project ?? {};
    const arrived = { dataset: datasets, series, analysis: analyses }[item.kind].some(({ id }) => id === item.id);
    this.awaited = arrived ? undefined : { item, tab };
    if (arrived && !this.isChosen(item.kind, item.id)) this.select(item, tab);
  }

  /** When the chosen item is gone, the choice falls back to what held it. */
  private setProject(project: ProjectTree | null, view?: { item: Item | null; tab: SeriesTab }): void {
    const isSame = project?.path === this.project?.path;
    const holder = isSame ? this.series?.id : undefined;
    this.project = project;
    if (!isSame) Object.assign(this, { item: view?.item ?? null, tab: view?.tab ?? 'Data', deliveries: {} });
    if (this.awaited) this.selectNew(this.awaited.item, this.awaited.tab);
    if (this.analysis || this.series || this.dataset) return;
    const series = project?.series.find(({ id }) => id === holder) ?? project?.series[0];
    const dataset = project?.datasets[0];
    this.item = series ? { kind: 'series', id: series.id } : dataset ? { kind: 'dataset', id: dataset.id } : null;
  }
}

export const app = new App();
