<script lang="ts">
  import type { Correction } from '@shared/import/choice';
  import Dialog from '../controls/Dialog.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import TextField from '../controls/TextField.svelte';

  interface Props {
    time: number;
    label: string;
    /** NaN for a gap. */
    original: number;
    /** False for a mean of the file's values, or a deflated one. */
    isOfFile: boolean;
    correction: Correction | undefined;
    /** undefined restores the file's value. */
    onsave(correction: Correction | undefined): unknown;
    onclose(): void;
  }

  let { time, label, original, isOfFile, correction, onsave, onclose }: Props = $props();

  const isGap = $derived(Number.isNaN(original));
  const shown = $derived(Number(original.toPrecision(isOfFile ? 10 : 6)));
  let value = $derived(correction?.value ?? (isGap ? undefined : shown));
  let reason = $derived(correction?.reason ?? '');

  const help = $derived(
    isGap ? 'The file has no value.' : `The file ${isOfFile ? 'has' : 'gives'} ${shown}, which is kept.`,
  );

  const save = (saved: number | null): unknown => onsave({ time, value: saved, reason: reason.trim() || undefined });
</script>

<Dialog title="The value for {label}" {onclose} onsubmit={() => save(value ?? null)}>
  <div class="stack">
    <NumberField label="Value" decimal {help} bind:value />
    <TextField label="Reason" placeholder="Optional; it is recorded with the change" bind:value={reason} />
  </div>
  {#snippet aside()}
    {#if correction}
      <button type="button" class="button" onclick={() => onsave(undefined)}>Restore the original</button>
    {/if}
  {/snippet}
  {#snippet actions()}
    {#if !isGap}<button type="button" class="button" onclick={() => save(null)}>Exclude</button>{/if}
    <button class="button primary">Correct</button>
  {/snippet}
</Dialog>
