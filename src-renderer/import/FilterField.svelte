<script lang="ts">
  import type { ColumnSummary } from '@shared/import/interpretation';
  import Field from '../controls/Field.svelte';
  import SelectField from '../controls/SelectField.svelte';

  let { column, value = $bindable() }: { column: ColumnSummary; value: string | undefined } = $props();

  const id = $props.id();
  const label = $derived(column.header || `Column ${column.letter}`);
  const values = $derived(
    value === undefined || column.values.includes(value) ? column.values : [value, ...column.values],
  );
</script>

{#if column.values.length >= column.distinct}
  <SelectField
    {label}
    options={[[undefined, `All ${column.distinct}`], ...values.map((each) => [each, each] as const)]}
    bind:value
  />
{:else}
  <!-- Too many to list: the first ones are suggested, and any may be typed. -->
  <Field {label}>
    {#snippet children(attributes)}
      <input
        {...attributes}
        list={id}
        value={value ?? ''}
        placeholder="All {column.distinct}"
        onchange={({ currentTarget }) => (value = currentTarget.value || undefined)}
      />
      <datalist {id}>
        {#each column.values as each (each)}<option value={each}></option>{/each}
      </datalist>
    {/snippet}
  </Field>
{/if}
