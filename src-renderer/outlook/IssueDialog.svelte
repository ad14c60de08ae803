<script lang="ts">
  import type { Bulletin } from '@shared/bulletin';
  import type { AnalysisEntry } from '@shared/project';
  import { counted } from '@shared/report/text';
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import { notify } from '../state/notices.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { saveIssue } from './issues';

  let { analysis, bulletin }: { analysis: AnalysisEntry; bulletin: Bulletin } = $props();

  const marketComments = $derived(bulletin.marketComments?.length ?? 0);

  async function issue(): Promise<void> {
    const { id } = await invoke('issue.add', { analysisId: analysis.id });
    overlays.close();
    notify('The outlook has been issued.', { label: 'Save the bulletin', run: () => void saveIssue(id, 'docx') });
  }
</script>

<Dialog title="Issue this outlook" manualPage="monthly-outlook#issues" onclose={overlays.close} onsubmit={issue}>
  <div class="stack">
    <p>
      Its forecasts, data and wording are frozen with today's date, and enter the track record. An issue cannot be
      changed or undone, only withdrawn.
    </p>
    {#if bulletin.comment}<p class="callout">It carries your comment: “{bulletin.comment}”</p>{/if}
    {#if marketComments > 0}<p class="muted">It has your comments on {counted(marketComments, 'market')}.</p>{/if}
  </div>
  {#snippet actions()}
    <button class="button primary">Issue</button>
  {/snippet}
</Dialog>
