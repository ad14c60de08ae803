<script lang="ts">
  import type { SeriesEntry } from '@shared/project';
  import Card from '../controls/Card.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { newDraft } from '../wizard/draft';
  import { FAMILY_STARTS, PAPER_PRESETS, type PaperPreset } from '../wizard/presets';

  let { series }: { series: SeriesEntry } = $props();

  const fits = $derived(app.analysesOf(series.id).filter(({ request }) => request.kind === 'fit'));

  function openPreset(preset: PaperPreset): void {
    const { models, settings } = preset.analysis(series.outline);
    overlays.current =
      models.length === 1
        ? { kind: 'model', draft: newDraft(series, models[0], settings) }
        : { kind: 'compare', draft: { seriesId: series.id, models, settings } };
  }
</script>

<div class="page stack">
  <h2>Fit a model</h2>
  <div class="cards">
    {#each FAMILY_STARTS as { title, text, model } (title)}
      <Card {title} {text} onclick={() => (overlays.current = { kind: 'model', draft: newDraft(series, model) })} />
    {/each}
  </div>

  <h2>Repeat a published analysis on this series</h2>
  <div class="cards papers">
    {#each PAPER_PRESETS as preset (preset.title)}
      <Card title={preset.title} text={preset.text} credit={preset.source} onclick={() => openPreset(preset)} />
    {/each}
  </div>

  {#if fits.length > 0}
    <h2>Fitted so far</h2>
    <div class="row">
      {#each fits as { id, name } (id)}
        <button class="button" onclick={() => app.select({ kind: 'analysis', id })}>
          <span class="one-line">{name}</span>
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  h2:not(:first-child) {
    margin-top: 0.6rem;
  }

  .cards {
    grid-template-columns: repeat(auto-fill, minmax(12.5rem, 1fr));
    max-width: 80rem;
  }

  .papers {
    grid-template-columns: repeat(auto-fill, minmax(20rem, 1fr));
  }
</style>
