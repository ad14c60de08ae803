<script lang="ts">
  import { untrack } from 'svelte';
  import type { MarketsRequest } from '@shared/analyses/markets';
  import { namedMembers } from '@shared/groups';
  import { formatSystem, parseSystem, SYSTEM_LIMITS } from '@shared/systems';
  import { startAnalysis } from '../../actions';
  import Dialog from '../../controls/Dialog.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import { app } from '../../state/app.svelte';
  import { overlays } from '../../state/overlays.svelte';
  import { tryModel } from '../draft';
  import ChosenSeries from './ChosenSeries.svelte';
  import ResultFields from './ResultFields.svelte';
  import SystemFields from './SystemFields.svelte';

  let { initial }: { initial: MarketsRequest } = $props();

  const start = untrack(() => structuredClone(initial));
  const group = untrack(() => app.project?.groups.find(({ id }) => id === start.groupId));
  const members = untrack(() => (group ? namedMembers(group, app.project?.series ?? []) : []));
  const names = members.map(({ name }) => name);
  const known = (list: string[] = []): string[] =>
    list.flatMap((typed) => names.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? []);

  let settings = $state(start.settings);
  let system = $state(start.model === undefined ? undefined : parseSystem(start.model));
  let chosen = $state(
    [...new Set([...known(start.settings.order), ...names])].filter(
      (name) => !known(start.settings.leaveOut).includes(name),
    ),
  );
  let step: 'Series' | 'Model' | 'Results' = $state('Series');

  const inPairs = $derived(settings.pairsOnly === true || chosen.length > SYSTEM_LIMITS.series);
  const problem = $derived.by(() => {
    if (chosen.length < 2) return 'Choose at least two series.';
    if (chosen.length > SYSTEM_LIMITS.pairwiseSeries) return `Choose at most ${SYSTEM_LIMITS.pairwiseSeries} series.`;
    return inPairs ? undefined : settings.against?.map((model) => tryModel(model).error).find(Boolean);
  });

  function run(): Promise<void> {
    const leaveOut = names.filter((name) => !chosen.includes(name));
    const isReordered = names.filter((name) => chosen.includes(name)).some((name, at) => name !== chosen[at]);
    // Nothing that the wizard has since hidden may reach the study.
    const { log, fill, lags, maxLags, seasonal, pairsOnly, source } = settings;
    const shown = inPairs
      ? { log, fill, lags, seasonal, pairsOnly }
      : { ...settings, source: chosen.find((name) => name === source), lags: system ? undefined : lags };
    const hasLags = (system && !inPairs ? system.mean.lags : (lags ?? 'auto')) !== 'auto';
    return startAnalysis({
      kind: 'markets',
      groupId: start.groupId,
      model: system && !inPairs ? formatSystem(system) : undefined,
      settings: {
        ...shown,
        maxLags: hasLags ? undefined : maxLags,
        order: isReordered ? chosen : undefined,
        leaveOut: leaveOut.length > 0 ? leaveOut : undefined,
      },
    });
  }
</script>

<Dialog
  title="Links: {group?.name}"
  size="medium"
  manualPage="market-integration"
  onclose={overlays.close}
  onsubmit={run}
>
  <div class="stack">
    <Tabs label="Steps" names={inPairs ? ['Series', 'Model'] : ['Series', 'Model', 'Results']} bind:chosen={step} />
    <div class="stack step" role="tabpanel" aria-label={step}>
      {#if step === 'Series'}
        <ChosenSeries {members} bind:chosen bind:settings />
      {:else if step === 'Model'}
        <SystemFields count={chosen.length} {inPairs} bind:system bind:settings />
      {:else}
        <ResultFields {chosen} bind:settings />
      {/if}
    </div>
  </div>
  {#snippet aside()}
    {#if problem}<p class="small-print" role="alert">{problem}</p>{/if}
  {/snippet}
  {#snippet actions()}
    <button class="button primary" disabled={!!problem}>Study the links</button>
  {/snippet}
</Dialog>

<style>
  .step {
    min-height: 24rem;
  }
</style>
