<!-- A text box, because the browser's own box for numbers drops a decimal comma and reads 12,5 as 125. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { typedNumbers } from '@shared/typed-number';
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

  let text = $state('');
  const range = $derived(
    max === undefined ? (min === undefined ? '' : ` of ${min} or more`) : ` from ${min} to ${max}`,
  );
  const readings = $derived(decimal ? typedNumbers(text) : typedNumbers(text).slice(0, 1).filter(Number.isInteger));
  const isAllowed = (number: number): boolean => number >= (min ?? -Infinity) && number <= (max ?? Infinity);
  const problem = $derived.by(() => {
    if (readings.length > 1) return `Write ${readings[0]} or ${readings[1]}, whichever you mean.`;
    const isValid = text.trim() === '' ? blank !== undefined : readings.some(isAllowed);
    return isValid ? undefined : `Enter a ${decimal ? '' : 'whole '}number${range}.`;
  });

  // Text that already means the value is left alone, so that "1." survives being typed.
  $effect.pre(() => {
    if (untrack(() => readings[0]) !== value) text = String(value ?? '');
  });

  function enter(typed: string): void {
    text = typed;
    if (!problem) value = readings[0];
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (decimal || step === undefined) return;
    event.preventDefault();
    const next = value === undefined ? (min ?? 0) : value + step;
    if (isAllowed(next)) enter(String(next));
  }
</script>

<Field {...field} error={problem ?? field.error}>
  {#snippet children(attributes)}
    <input
      {...attributes}
      value={text}
      inputmode={decimal ? 'decimal' : 'numeric'}
      autocomplete="off"
      placeholder={blank}
      oninput={({ currentTarget }) => enter(currentTarget.value)}
      {onkeydown}
      {@attach (input) => input.setCustomValidity(problem ?? '')}
    />
  {/snippet}
</Field>
