<script lang="ts">
  import type { SeriesChoice } from '@shared/import/choice';
  import type { ChoiceRemedy } from '@shared/import/interpretation';

  interface Props {
    message: string;
    tone: 'warning' | 'danger' | 'plain';
    remedies: ChoiceRemedy[];
    onchoose(choice: SeriesChoice): unknown;
    onshow?: () => void;
  }

  let { message, tone, remedies, onchoose, onshow }: Props = $props();

  const MOST_BUTTONS = 8;
  // A long list is of filter values, which the form has in full, and ends with the other way out.
  const offered = $derived(remedies.toSpliced(MOST_BUTTONS - 1, Math.max(0, remedies.length - MOST_BUTTONS)));
</script>

<div class={['callout', tone]} role={tone === 'danger' ? 'alert' : undefined}>
  <p>{message}</p>
  {#if remedies.length > 0 || onshow}
    <div class="row">
      {#each offered as { label, choice }, index (index)}
        <button type="button" class="button small" onclick={() => onchoose(choice)}>
          <span class="one-line">{label}</span>
        </button>
      {/each}
      {#if onshow}<button type="button" class="button small" onclick={onshow}>Show</button>{/if}
    </div>
  {/if}
</div>

<style>
  .callout {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.35rem 0.75rem;
    padding-block: 0.35rem;
    font-size: 0.93em;
  }

  .row {
    max-width: 100%;
  }
</style>
