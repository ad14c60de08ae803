<script lang="ts">
  import Check from '../controls/Check.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import GroupingField from '../group/GroupingField.svelte';
  import { outlineText } from '../series/outline-text';
  import { app } from '../state/app.svelte';
  import type { ModelDraft } from './draft';

  interface Props {
    draft: ModelDraft;
    /** The columns by which the dataset can be split into series. */
    groupings: string[];
    by: string | undefined;
  }

  let { draft = $bindable(), groupings, by }: Props = $props();

  const allSeries = $derived(
    app.project?.series.filter(({ id, inGroupOnly }) => !inGroupOnly || id === draft.seriesId) ?? [],
  );
  const series = $derived(allSeries.find(({ id }) => id === draft.seriesId));

  function chooseSeries(id: number | null): void {
    const chosen = allSeries.find((entry) => entry.id === id);
    if (!chosen) return;
    Object.assign(draft, { seriesId: chosen.id, datasetId: chosen.datasetId, by: undefined, choice: undefined });
    draft.settings.log &&= chosen.outline.isPositive;
  }
</script>

<div class="fields">
  {#if series}
    <SelectField
      wide
      label={draft.isBatch ? 'Read every series in the same way as' : 'Series'}
      help={outlineText(series.outline)}
      options={allSeries.map(({ id, name }) => [id, name])}
      bind:value={() => draft.seriesId, chooseSeries}
    />
  {/if}
  <TextField label="From" placeholder="The start" help="Such as 2010 or 2010-04." bind:value={draft.from} />
  <TextField label="To" placeholder="The end" bind:value={draft.to} />
  <NumberField
    label="Hold-out"
    min={0}
    max={series && !draft.isBatch ? series.outline.count - 1 : undefined}
    help="The last observations, kept back to score forecasts on."
    bind:value={() => draft.settings.holdout, (count) => (draft.settings.holdout = count ?? 0)}
  />
</div>

<Check
  label="Model the logs of the prices"
  help={series?.outline.isPositive === false
    ? 'This series has values of zero or less, which have no logs.'
    : 'Right when swings grow with the price. Forecasts come back in the units of the file.'}
  bind:checked={draft.settings.log}
/>

{#if series && groupings.length > 0}
  <Check
    label="Fit every series of the dataset"
    help="A batch: the same model for each market or commodity."
    bind:checked={draft.isBatch}
  />
{:else if draft.isBatch && !by && !draft.groupId}
  <p class="callout warning">This dataset holds one series, so there is nothing to split it by.</p>
{/if}
{#if draft.isBatch && by && !draft.groupId}
  <div class="fields">
    <GroupingField {groupings} bind:by={() => by, (name) => (draft.by = name)} />
  </div>
{/if}
