<script lang="ts">
  import type { ExportFormat } from '@shared/commands';
  import type { GroupEntry } from '@shared/groups';
  import type { AnalysisEntry } from '@shared/project';
  import { exportAs, startAnalysis } from '../actions';
  import AnalysisResult from '../analysis/AnalysisResult.svelte';
  import { invoke } from '../bridge/transport';
  import EmptyState from '../controls/EmptyState.svelte';
  import Pending from '../controls/Pending.svelte';
  import IssueView from '../outlook/IssueView.svelte';
  import ReportView from '../report/ReportView.svelte';
  import { app } from '../state/app.svelte';
  import { Query } from '../state/query.svelte';

  /** `analysis` is the group's replay. */
  let { group, analysis }: { group: GroupEntry; analysis?: AnalysisEntry } = $props();

  let openId: unknown = $state();

  const issues = $derived(app.project?.issues.filter(({ groupId }) => groupId === group.id) ?? []);
  const open = $derived(issues.find(({ id }) => id === openId));
  const showsReplay = $derived(analysis !== undefined && (issues.length === 0 || app.analysis?.id === analysis.id));
  const record = new Query(
    'record.view',
    () => (issues.length > 0 && !showsReplay ? { groupId: group.id } : null),
    () => [issues, app.project?.lastAction],
  );

  /** With the model and limits of the group's own outlook. */
  function replay(): Promise<void> | void {
    if (analysis) return app.select({ kind: 'analysis', id: analysis.id });
    const outlook = app
      .analysesOf(group.id, 'group')
      .map(({ request }) => request)
      .findLast((request) => request.kind === 'outlook');
    const { log, level, horizon, future } = outlook?.settings ?? {};
    return startAnalysis({
      kind: 'replay',
      groupId: group.id,
      model: outlook?.model,
      settings: { log, level, horizon, future },
    });
  }

  const showRecord = (): void => app.select({ kind: 'group', id: group.id }, 'Record');
  const save = (format: ExportFormat): Promise<void> =>
    exportAs(`${group.name} record`, `.${format}`, invoke('export.record', { groupId: group.id, format }));
</script>

{#if showsReplay && analysis}
  {#key analysis.id}
    <AnalysisResult
      {analysis}
      another={issues.length > 0 ? { label: 'The real record', run: showRecord } : undefined}
    />
  {/key}
{:else if open}
  <IssueView issue={open} onback={() => (openId = undefined)} />
{:else if issues.length > 0}
  <div class="page stack" aria-busy={record.loading}>
    <div class="row">
      <h2 class="spacer">Issued forecasts, and what followed</h2>
      <button class="button" onclick={() => (openId = issues.at(-1)?.id)}>Open the latest issue</button>
      <button class="button" onclick={replay}>Replay the past two years</button>
      <button class="button" onclick={() => save('xlsx')}>Export to Excel</button>
      <button class="button" onclick={() => save('docx')}>Word report</button>
    </div>
    {#if record.value}
      <ReportView report={record.value[0]} onRowClick={{ issues: ([id]) => (openId = id) }} />
    {:else}
      <Pending error={record.error} activity="Opening the record…" />
    {/if}
  </div>
{:else}
  <EmptyState
    title="Nothing has been issued yet"
    text="Each outlook that you issue is set here beside the prices that followed. Meanwhile, a replay shows how the outlook would have done."
  >
    <button class="button primary" onclick={replay}>Replay the past two years</button>
  </EmptyState>
{/if}
