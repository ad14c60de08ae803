<script lang="ts">
  import type { FieldProps } from '../controls/Field.svelte';
  import SelectField from '../controls/SelectField.svelte';

  interface Props extends FieldProps {
    value: number | 'auto';
    min?: number;
    max: number;
    searchable?: boolean;
  }

  let { value = $bindable(), min = 0, max, searchable, ...field }: Props = $props();

  const orders = $derived(
    Array.from({ length: max - min + 1 }, (_, index) => [min + index, String(min + index)] as const),
  );
</script>

<SelectField {...field} options={searchable ? [['auto', 'Search'], ...orders] : orders} bind:value />
