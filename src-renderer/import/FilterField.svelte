<script lang="ts">
  import type { ColumnSummary } from '@shared/import/interpretation';
  import SearchField from '../controls/SearchField.svelte';
  import SelectField from '../controls/SelectField.svelte';

  let { column, value = $bindable() }: { column: ColumnSummary; value: string | undefined } = $props();

  const label = $derived(column.header || `Column ${column.letter}`);
  const listed = $derived(column.matching ?? column.values);
  const options = $derived<(readonly [string | undefined, string])[]>([
    [undefined, `All ${column.matching?.length ?? column.distinct}`],
    ...(value === undefined || listed.includes(value) ? listed : [value, ...listed]).map(
      (each) => [each, each] as const,
    ),
  ]);
</script>

{#if column.values.length >= column.distinct}
  <SelectField {label} {options} bind:value />
{:else}
  <!-- Too many to list: the first ones are searched, and any may be typed. -->
  <SearchField {label} {options} other={(text) => text} bind:value />
{/if}
