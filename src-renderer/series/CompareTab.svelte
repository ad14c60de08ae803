<script lang="ts">
  import type { SeriesOutline } from '@shared/series';
  import type { StepRange } from '@shared/steps';
  import EmptyState from '../controls/EmptyState.svelte';
  import HorizonField from './HorizonField.svelte';

  interface Props {
    outline: SeriesOutline;
    at: StepRange;
    compare(): unknown;
    chooseModels(): unknown;
  }

  let { outline, at = $bindable(), compare, chooseModels }: Props = $props();
</script>

<EmptyState
  title="Which model forecasts this series best?"
  text="Agrivol holds back the latest prices, fits models of many families to the rest, and ranks them on what it held back. The best model for the next date is often not the best further on, so say how far ahead you need."
>
  <div class="stack">
    <HorizonField {outline} bind:at />
    <div class="row">
      <button class="button primary" onclick={compare}>Compare models</button>
      <button class="button" onclick={chooseModels}>Choose the models and settings…</button>
    </div>
  </div>
</EmptyState>
