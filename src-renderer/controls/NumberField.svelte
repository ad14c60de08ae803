<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    /** Changes only to a valid number. While the text is invalid, the form cannot be submitted. */
    value: number | undefined;
    min?: number;
    max?: number;
    decimal?: boolean;
    /** What a blank means. Without it a number is required. */
    blank?: string;
  }

  let { value = $bindable(), min, max, decimal, blank, ...field }: Props = $props();

  let input: HTMLInputElement | undefined = $state();
  let valid = $state(true);
  const range = $derived(
    max === undefined ? (min === undefined ? '' : ` of ${min} or more`) : ` from ${min} to ${max}`,
  );

  // Text that already means the value is left alone, so that "1." survives being typed.
  $effect(() => {
    if (input && !Object.is(input.valueAsNumber, value ?? NaN)) input.value = String(value ?? '');
    valid = input?.validity.valid ?? true;
  });

  function oninput({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    valid = currentTarget.validity.valid;
    if (valid) value = currentTarget.value === '' ? undefined : currentTarget.valueAsNumber;
  }
</script>

<Field {...field} error={valid ? field.error : `Enter a ${decimal ? '' : 'whole '}number${range}.`}>
  {#snippet children(attributes)}
    <input
      {...attributes}
      bind:this={input}
      type="number"
      step={decimal ? 'any' : 1}
      required={blank === undefined}
      placeholder={blank}
      {min}
      {max}
      {oninput}
    />
  {/snippet}
</Field>
