<script lang="ts">
  import { describeKind } from '@shared/analyses';
  import { OUTLOOK_MODEL, type OutlookRequest } from '@shared/analyses/outlook';
  import { seriesIdsOf, type GroupEntry } from '@shared/groups';
  import { usualHorizon } from '@shared/horizons';
  import type { AnalysisEntry } from '@shared/project';
  import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
  import { startAnalysis } from '../actions';
  import AnalysisResult from '../analysis/AnalysisResult.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import IssueButtons from '../outlook/IssueButtons.svelte';
  import { app } from '../state/app.svelte';
  import { openWizard } from '../wizard/open-wizard';

  let { group, analysis }: { group: GroupEntry; analysis?: AnalysisEntry } = $props();

  const request: OutlookRequest = $derived({ kind: 'outlook', groupId: group.id, settings: {} });
  const outlook = $derived(
    app.analysesOf(group.id, 'group').findLast((entry) => describeKind(entry.request.kind).issuable),
  );
  /** The outlook has the tab, unless a batch was chosen in the tree. */
  const shown = $derived(analysis && app.analysis?.id === analysis.id ? analysis : (outlook ?? analysis));

  const showOutlook = (): unknown =>
    outlook ? app.select({ kind: 'analysis', id: outlook.id }) : startAnalysis(request);
  const fitEverySeries = (): void =>
    openWizard({
      kind: 'batch',
      groupId: group.id,
      model: OUTLOOK_MODEL,
      settings: { ...DEFAULT_FIT_SETTINGS, log: true },
    });
  function compareEverySeries(): void {
    const first = app.project?.series.find(({ id }) => id === seriesIdsOf(group)[0]);
    openWizard({ kind: 'selection', groupId: group.id, settings: { at: first && usualHorizon(first.outline) } });
  }
</script>

{#if shown}
  {#key shown.id}
    {#if describeKind(shown.request.kind).issuable}
      <AnalysisResult
        analysis={shown}
        more={[
          { label: 'Fit one model to every series…', run: fitEverySeries },
          { label: 'Find the best model for each…', run: compareEverySeries },
        ]}
      >
        {#snippet tools(view)}<IssueButtons {group} analysis={shown} issuedAs={view.issuedAs} />{/snippet}
      </AnalysisResult>
    {:else}
      <AnalysisResult
        analysis={shown}
        another={{ label: outlook ? 'The outlook' : 'Make the outlook', run: showOutlook }}
      />
    {/if}
  {/key}
{:else}
  <EmptyState
    title="The outlook for these markets"
    text="Twelve months ahead for each market, with 80% limits and alerts. You can then issue it as a bulletin, and follow how it does."
  >
    <button class="button primary" onclick={showOutlook}>Make the outlook</button>
    <button class="button" onclick={() => openWizard(request)}>Choose the settings…</button>
    <button class="button quiet" onclick={fitEverySeries}>Fit one model to every series…</button>
    <button class="button quiet" onclick={compareEverySeries}>Find the best model for each…</button>
  </EmptyState>
{/if}
