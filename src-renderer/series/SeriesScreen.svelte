<script lang="ts">
  import { untrack } from 'svelte';
  import { SERIES_TABS, type Tab } from '@shared/analyses/kind';
  import { usualHorizon } from '@shared/horizons';
  import type { SeriesEntry } from '@shared/project';
  import type { CompareSettings } from '@shared/settings';
  import { startAnalysis } from '../actions';
  import AnalysisResult from '../analysis/AnalysisResult.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import ItemHeading from '../shell/ItemHeading.svelte';
  import { app, tabOf } from '../state/app.svelte';
  import { openWizard } from '../wizard/open-wizard';
  import CompareTab from './CompareTab.svelte';
  import DataTab from './DataTab.svelte';
  import ExploreTab from './ExploreTab.svelte';
  import ForecastTab from './ForecastTab.svelte';
  import HorizonField from './HorizonField.svelte';
  import ModelsTab from './ModelsTab.svelte';
  import { outlineText } from './outline-text';

  let { series }: { series: SeriesEntry } = $props();

  const tab = $derived(SERIES_TABS.find((name) => name === app.tab) ?? 'Data');
  /** The chosen analysis, if it belongs on this tab. */
  const chosen = $derived(app.analysis && tabOf(app.analysis) === tab ? app.analysis : undefined);
  const comparison = $derived(app.analysesOf(series.id).findLast((entry) => tabOf(entry) === 'Compare'));
  let at = $state(untrack(() => usualHorizon(series.outline)));

  const showTab = (name: Tab): void => app.select({ kind: 'series', id: series.id }, name);

  const compare = (): Promise<void> => startAnalysis({ kind: 'comparison', seriesId: series.id, settings: { at } });

  function chooseModels(): void {
    const earlier: CompareSettings | undefined = (chosen ?? comparison)?.request.settings;
    openWizard({ kind: 'comparison', seriesId: series.id, settings: { at: earlier?.at ?? at } });
  }
</script>

<ItemHeading kind="series" entry={series} detail={outlineText(series.outline)}>
  {#if !comparison && tab !== 'Compare'}
    <div class="beside"><HorizonField outline={series.outline} bind:at /></div>
    <button class="button primary" onclick={compare}>Compare models</button>
  {/if}
</ItemHeading>
<Tabs label="Steps of the work" names={SERIES_TABS} bind:chosen={() => tab, showTab} />

<div class="tab-panel" role="tabpanel" aria-label={tab}>
  {#if tab === 'Data'}
    <DataTab {series} />
  {:else if tab === 'Explore' && chosen}
    {#key chosen.id}
      <AnalysisResult analysis={chosen} another={{ label: 'Back to Explore', run: () => showTab('Explore') }} />
    {/key}
  {:else if tab === 'Explore'}
    <ExploreTab {series} />
  {:else if tab === 'Models' && chosen}
    {#key chosen.id}
      <AnalysisResult analysis={chosen} another={{ label: 'Another model', run: () => showTab('Models') }} />
    {/key}
  {:else if tab === 'Models'}
    <ModelsTab {series} />
  {:else if tab === 'Compare' && comparison}
    {#key (chosen ?? comparison).id}
      <AnalysisResult analysis={chosen ?? comparison} another={{ label: 'New comparison…', run: chooseModels }} />
    {/key}
  {:else if tab === 'Compare'}
    <CompareTab outline={series.outline} bind:at {compare} {chooseModels} />
  {:else}
    <ForecastTab {series} />
  {/if}
</div>

<style>
  .beside > :global(*) {
    flex-direction: row;
    align-items: center;
    gap: 0.5rem;
  }

  .beside :global(label) {
    flex: none;
  }
</style>
