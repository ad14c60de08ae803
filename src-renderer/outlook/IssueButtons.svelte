<script lang="ts">
  import type { IssueEntry } from '@shared/bulletin';
  import type { GroupEntry } from '@shared/groups';
  import type { AnalysisEntry } from '@shared/project';
  import { invoke } from '../bridge/transport';
  import { overlays } from '../state/overlays.svelte';
  import BulletinDialog from './BulletinDialog.svelte';
  import IssueDialog from './IssueDialog.svelte';

  let { group, analysis, issuedAs }: { group: GroupEntry; analysis: AnalysisEntry; issuedAs?: IssueEntry } = $props();

  async function write(): Promise<void> {
    overlays.show(BulletinDialog, { group, bulletin: await invoke('bulletin.get', { groupId: group.id }) });
  }

  async function issue(): Promise<void> {
    overlays.show(IssueDialog, { analysis, bulletin: await invoke('bulletin.get', { groupId: group.id }) });
  }
</script>

{#if issuedAs}
  <span class="muted">✓ Issue {issuedAs.id}</span>
{:else}
  <button class="button primary" disabled={analysis.outOfDate || analysis.state !== 'finished'} onclick={issue}>
    Issue…
  </button>
{/if}
<button class="button" onclick={write}>Your words…</button>
