<script lang="ts">
  import type { FitSettings } from '@shared/settings';
  import SelectField from '../controls/SelectField.svelte';

  let { direction = $bindable() }: { direction: FitSettings['direction'] } = $props();

  const SIDES = [
    [undefined, 'Away from today'],
    ['above', 'Above'],
    ['below', 'Below'],
  ] as const;
</script>

<SelectField label="Side of that price" options={SIDES} bind:value={direction} />
