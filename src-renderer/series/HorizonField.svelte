<script lang="ts">
  import { offeredHorizons } from '@shared/horizons';
  import type { SeriesOutline } from '@shared/series';
  import { formatStepRange, parseStepRange, type StepRange } from '@shared/steps';
  import SelectField from '../controls/SelectField.svelte';

  let { outline, at = $bindable() }: { outline: SeriesOutline; at: StepRange } = $props();

  const options = $derived(
    offeredHorizons(outline).map(({ range, label }) => [formatStepRange(range), label] as const),
  );
</script>

<SelectField
  label="The forecast is for"
  {options}
  bind:value={() => formatStepRange(at), (text) => (at = parseStepRange(text) ?? at)}
/>
