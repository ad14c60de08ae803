<script lang="ts">
  import type { IssueEntry } from '@shared/bulletin';
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import { overlays } from '../state/overlays.svelte';

  let { issue }: { issue: IssueEntry } = $props();

  let reason = $state('');

  async function withdraw(): Promise<void> {
    await invoke('issue.withdraw', { id: issue.id, reason });
    overlays.close();
  }
</script>

<Dialog title="Withdraw issue {issue.id}" onclose={overlays.close} onsubmit={withdraw}>
  <div class="stack">
    <p>It stays in the record, marked as withdrawn, and is no longer scored. This cannot be undone.</p>
    <TextField label="Why" bind:value={reason} />
  </div>
  {#snippet actions()}
    <button class="button primary">Withdraw</button>
  {/snippet}
</Dialog>
