<script lang="ts">
  import type { Snippet } from 'svelte';
  import { describeKind, isPerSeries } from '@shared/analyses';
  import type { Scope } from '@shared/analyses/kind';
  import type { AnalysisView } from '@shared/commands';
  import type { Remedy } from '@shared/notes';
  import type { AnalysisEntry } from '@shared/project';
  import { remedied } from '@shared/remedies';
  import type { Cell } from '@shared/report/table';
  import { exportAs, startAnalysis, updateAnalyses } from '../actions';
  import { invoke } from '../bridge/transport';
  import Menu, { type MenuEntry } from '../controls/Menu.svelte';
  import Pending from '../controls/Pending.svelte';
  import ReportView from '../report/ReportView.svelte';
  import { itemMenu } from '../shell/item-menu';
  import JobProgress from '../shell/JobProgress.svelte';
  import { app } from '../state/app.svelte';
  import { notifyError } from '../state/notices.svelte';
  import { Query } from '../state/query.svelte';
  import { addTermsAction, openWizard } from '../wizard/open-wizard';
  import CommandLine from './CommandLine.svelte';
  import FinalButton from './FinalButton.svelte';
  import OutOfDate from './OutOfDate.svelte';
  import WordButton from './WordButton.svelte';

  interface Props {
    analysis: AnalysisEntry;
    /** A way to start another analysis of the same kind. */
    another?: { label: string; run(): void };
    /** The screen's own buttons, and entries for the menu. */
    tools?: Snippet<[AnalysisView]>;
    more?: MenuEntry[];
  }

  let { analysis, another, tools, more = [] }: Props = $props();

  /** The model of a comparison, or the series of a batch, that the user has opened. */
  let position: number | undefined = $state();
  let page: HTMLElement;

  const subject = $derived({ id: analysis.id, position });
  const isBulletin = $derived(describeKind(analysis.request.kind).issuable && position === undefined);
  const view = new Query(
    'analysis.view',
    () => subject,
    () => [
      analysis.state,
      analysis.name,
      analysis.note,
      analysis.outOfDate,
      app.deliveries[analysis.id],
      isBulletin && [app.project?.issues, app.project?.lastAction],
    ],
  );
  const report = $derived(view.value?.report);
  const job = $derived(app.jobs.find(({ analysisId }) => analysisId === analysis.id));
  const member = $derived(view.value?.members.find((each) => each.position === position));
  /** As the row that was clicked names it. */
  const memberName = $derived(isPerSeries(analysis.request) ? member?.label : member?.model);
  const fileName = $derived([(app.series ?? app.group)?.name, analysis.name, memberName].filter(Boolean).join(' '));

  $effect(() => void (app.shownFit = subject));

  function show(chosen: number | undefined): void {
    position = chosen;
    page.scrollTop = 0;
  }

  function openMember([label]: Cell[]): void {
    const members = view.value?.members ?? [];
    const chosen = members.find((each) => each.label === label) ?? members.find((each) => each.model === label);
    if (chosen?.error) notifyError(chosen.error);
    else if (chosen) show(chosen.position);
  }

  /** A remedy starts a new analysis, and leaves this one as it is. */
  function remedyAction(remedy: Remedy): (() => unknown) | undefined {
    const shown = (member && view.value?.request) ?? analysis.request;
    const request = remedied(shown, remedy);
    if (request) return () => startAnalysis(request);
    return 'model' in shown ? undefined : addTermsAction((shown as Scope).seriesId, remedy);
  }

  function runAgain(): Promise<void> {
    return analysis.outOfDate ? updateAnalyses([analysis.id], 'refit') : invoke('analysis.resume', { id: analysis.id });
  }
</script>

<div class="page stack" aria-busy={view.loading} bind:this={page}>
  <div class="bar">
    {#if member}<button class="button" onclick={() => show(undefined)}>← Back</button>{/if}
    <div class="names">
      <h2 class="one-line" title={memberName ?? analysis.name}>{memberName ?? analysis.name}</h2>
      {#if report?.subtitle}<p class="small-print one-line">{report.subtitle}</p>{/if}
    </div>
    <FinalButton final={view.value?.final} />
    {#if view.value && report && !member}{@render tools?.(view.value)}{/if}
    {#if another}<button class="button" onclick={another.run}>{another.label}</button>{/if}
    <button
      class="button"
      onclick={() => openWizard((member && app.series && view.value?.request) ?? analysis.request)}
    >
      Edit in the wizard…
    </button>
    {#if report}
      <button class="button" onclick={() => exportAs(fileName, '.xlsx', invoke('export.workbook', subject))}>
        Export to Excel
      </button>
      <WordButton {subject} {fileName} {isBulletin} />
    {/if}
    <Menu text="•••" label="More for this analysis" entries={[...more, ...itemMenu('analysis', analysis)]} />
  </div>
  {#if analysis.note}<p class="note">{analysis.note}</p>{/if}

  <OutOfDate analyses={[analysis]} />
  {#if analysis.rolled && !analysis.outOfDate && analysis.state === 'finished'}
    <div class="callout row">
      <p class="spacer">This was rolled forward, so its parameters date from before the latest prices.</p>
      <button class="button small" onclick={() => updateAnalyses([analysis.id], 'refit')}>Refit</button>
    </div>
  {/if}
  {#if job}
    <JobProgress {job} />
  {:else if analysis.state === 'failed' || analysis.state === 'stopped'}
    {@const failed = analysis.state === 'failed'}
    <div class={['callout row', failed ? 'danger' : 'warning']} role="alert">
      <p class="spacer">{analysis.error ?? 'This analysis was stopped. Whatever had finished is kept.'}</p>
      {#each view.value?.remedies ?? [] as remedy (remedy.label)}
        {@const action = remedyAction(remedy)}
        {#if action}<button class="button small" onclick={action}>{remedy.label}</button>{/if}
      {/each}
      {#if failed || !analysis.outOfDate}
        <button class="button small" onclick={runAgain}>{failed ? 'Try again' : 'Resume'}</button>
      {/if}
    </div>
  {/if}

  {#if report && view.value}
    <ReportView
      report={{ ...report, sections: report.sections.filter(({ id }) => id !== 'settings') }}
      onRowClick={{
        ...(!member && { ranking: openMember }),
        batch: openMember,
        outlook: openMember,
        series: openMember,
      }}
      {remedyAction}
    />
    <CommandLine command={view.value.commandLine} />
  {:else if view.value?.unreadable}
    <div class="callout danger row" role="alert">
      <p class="spacer">{view.value.unreadable}</p>
      <button class="button small" onclick={() => updateAnalyses([analysis.id], 'refit')}>Refit</button>
    </div>
  {:else if !view.value}
    <Pending error={view.error} activity="Opening the result…" />
  {:else if job}
    <p class="muted">Results appear here as they finish. You can go on working meanwhile.</p>
  {/if}
</div>

<style>
  .page {
    padding-top: 0.7rem;
  }

  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
  }

  .names {
    flex: 1 1 10rem;
    min-width: 0;
  }

  .note {
    white-space: pre-line;
  }
</style>
