<!-- The column by which a dataset is split into series. -->
<script lang="ts">
  import { EACH_COLUMN } from '@shared/groups';
  import SelectField from '../controls/SelectField.svelte';

  let { groupings, by = $bindable() }: { groupings: string[]; by: string | undefined } = $props();

  const options = $derived(groupings.map((name) => [name, name === EACH_COLUMN ? 'Column of numbers' : name] as const));
</script>

<SelectField label="One series for each" {options} bind:value={by} />
