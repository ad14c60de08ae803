<script lang="ts">
  import type { GroupEntry } from '@shared/groups';
  import type { AnalysisEntry } from '@shared/project';
  import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
  import AnalysisResult from '../analysis/AnalysisResult.svelte';
  import Invitation from '../controls/Invitation.svelte';
  import { openWizard } from '../wizard/open-wizard';

  let { group, analysis }: { group: GroupEntry; analysis?: AnalysisEntry } = $props();

  const fitEverySeries = (): void =>
    openWizard({ kind: 'batch', groupId: group.id, model: 'auto', settings: { ...DEFAULT_FIT_SETTINGS, log: true } });
</script>

{#if analysis}
  {#key analysis.id}<AnalysisResult {analysis} another={{ label: 'Another model…', run: fitEverySeries }} />{/key}
{:else}
  <Invitation title="No forecasts yet" text="Fit the same model to every series of this group.">
    <button class="button primary" onclick={fitEverySeries}>Fit every series…</button>
  </Invitation>
{/if}
