<script lang="ts">
  import type { MarketsRequest } from '@shared/analyses/markets';
  import type { GroupEntry } from '@shared/groups';
  import type { AnalysisEntry } from '@shared/project';
  import { SYSTEM_LIMITS } from '@shared/systems';
  import { startAnalysis } from '../actions';
  import AnalysisResult from '../analysis/AnalysisResult.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import { openWizard } from '../wizard/open-wizard';

  let { group, analysis }: { group: GroupEntry; analysis?: AnalysisEntry } = $props();

  const request: MarketsRequest = $derived({ kind: 'markets', groupId: group.id, settings: {} });
  const count = $derived(group.members.length);
  const text = $derived.by(() => {
    if (count < 2) return 'Links are between series. Add another to this group with Members.';
    if (count > SYSTEM_LIMITS.pairwiseSeries) {
      return `This group has ${count} series. Choose up to ${SYSTEM_LIMITS.series} for the whole study, or up to ${SYSTEM_LIMITS.pairwiseSeries} to test in pairs.`;
    }
    if (count > SYSTEM_LIMITS.series) {
      return `Agrivol tests each pair of these ${count} series. For the whole study, with a system, choose up to ${SYSTEM_LIMITS.series} of them.`;
    }
    return 'Agrivol tests whether the prices share a long-run level, which one leads, how fast the others follow and how shocks spread. It explains each choice that it makes.';
  });
</script>

{#if analysis}
  {#key analysis.id}<AnalysisResult {analysis} />{/key}
{:else}
  <EmptyState title="Do these markets move together?" {text}>
    {#if count >= 2}
      {#if count <= SYSTEM_LIMITS.pairwiseSeries}
        <button class="button primary" onclick={() => startAnalysis(request)}>Study the links</button>
      {/if}
      <button class="button" onclick={() => openWizard(request)}>Choose the series and settings…</button>
    {/if}
  </EmptyState>
{/if}
