<script lang="ts">
  import type { IssueEntry } from '@shared/bulletin';
  import Pending from '../controls/Pending.svelte';
  import ReportView from '../report/ReportView.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import { saveIssue } from './issues';
  import WithdrawDialog from './WithdrawDialog.svelte';

  let { issue, onback }: { issue: IssueEntry; onback(): void } = $props();

  const view = new Query(
    'issue.view',
    () => ({ id: issue.id }),
    () => issue.withdrawnAt,
  );
</script>

<div class="page stack" aria-busy={view.loading}>
  <div class="row">
    <button class="button" onclick={onback}>← Back</button>
    <div class="spacer">
      <h2>Issue {issue.id}</h2>
      <p class="small-print">{view.value?.subtitle}</p>
    </div>
    {#if !issue.withdrawnAt}
      <button class="button" onclick={() => overlays.show(WithdrawDialog, { issue })}>Withdraw…</button>
    {/if}
    <button class="button" onclick={() => saveIssue(issue.id, 'xlsx')}>Export to Excel</button>
    <button class="button" onclick={() => saveIssue(issue.id, 'docx')}>Word bulletin</button>
  </div>
  {#if view.value}<ReportView report={view.value} />{:else}<Pending
      error={view.error}
      activity="Opening the issue…"
    />{/if}
</div>
