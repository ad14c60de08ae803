<script lang="ts">
  import { QUESTIONS } from '@shared/model/definition';
  import type { SeriesEntry } from '@shared/project';
  import Card from '../controls/Card.svelte';
  import { app, tabOf } from '../state/app.svelte';
  import { Query } from '../state/query.svelte';
  import { FAMILY_CARDS, newDraft } from '../wizard/draft';
  import { openModelWizard, openWizard } from '../wizard/open-wizard';

  let { series }: { series: SeriesEntry } = $props();

  const questions = Object.entries(QUESTIONS).map(([key, question]) => ({
    question,
    cards: FAMILY_CARDS.filter(({ answers = 'price' }) => answers === key),
  }));

  const fits = $derived(app.analysesOf(series.id).filter((entry) => tabOf(entry) === 'Models'));

  const presets = new Query(
    'model.presets',
    () => ({ seriesId: series.id }),
    () => series.revision,
  );
</script>

<div class="page stack">
  <h2>Fit a model</h2>
  <div class="questions">
    {#each questions as { question, cards } (question)}
      <section aria-label={question}>
        <h3>{question}</h3>
        {#each cards as { title, text, model } (title)}
          <Card {title} {text} onclick={() => openModelWizard(newDraft(series, model))} />
        {/each}
      </section>
    {/each}
  </div>

  <h2>Repeat a published analysis on this series</h2>
  <div class="cards papers">
    {#each presets.value ?? [] as preset (preset.title)}
      <Card title={preset.title} text={preset.text} credit={preset.source} onclick={() => openWizard(preset.request)} />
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

  .questions {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr));
    gap: 1rem;
    max-width: 80rem;
  }

  section {
    display: flex;
    flex-direction: column;
    gap: 0.5rem;
  }

  h3 {
    color: var(--muted);
    font-size: 0.92em;
  }

  .papers {
    grid-template-columns: repeat(auto-fill, minmax(20rem, 1fr));
    max-width: 80rem;
  }
</style>
