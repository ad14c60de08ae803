<script lang="ts">
  import type { FitRequest } from '@shared/analyses/fit';
  import { startForecast } from '../actions';

  let { final }: { final: FitRequest | undefined } = $props();
</script>

{#if final}
  <button
    class="button primary"
    title="Estimates {final.model} again from all the data, with the same orders"
    onclick={() => startForecast(final)}
  >
    Final forecast
  </button>
{/if}
