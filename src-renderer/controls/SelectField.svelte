<script lang="ts" generics="Value">
  import Field, { type FieldProps } from './Field.svelte';
  import { LONGEST_PLAIN_LIST } from './search';
  import SearchField from './SearchField.svelte';

  interface Props extends FieldProps {
    value: Value;
    options: readonly (readonly [value: Value, label: string])[];
  }

  let { value = $bindable(), options, ...field }: Props = $props();

  const index = $derived(options.findIndex(([option]) => option === value));
</script>

{#if options.length > LONGEST_PLAIN_LIST}
  <SearchField {...field} {options} bind:value />
{:else}
  <Field {...field}>
    {#snippet children(attributes)}
      <select {...attributes} bind:value={() => index, (chosen) => (value = options[chosen][0])}>
        {#each options as [, label], position (position)}<option value={position}>{label}</option>{/each}
      </select>
    {/snippet}
  </Field>
{/if}
