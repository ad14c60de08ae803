<!-- A value for each future date. A row or column of cells can be pasted into any of them. -->
<script lang="ts">
  import { typedNumbers } from '@shared/typed-number';
  import NumberField from '../controls/NumberField.svelte';

  let { name, dates, values = $bindable() }: { name: string; dates: string[]; values: number[] } = $props();

  function fill(from: number, numbers: number[]): void {
    values = dates.map((_, at) => numbers[at - from] ?? values[at] ?? NaN);
  }

  function onpaste(event: ClipboardEvent, from: number): void {
    const cells = (event.clipboardData?.getData('text/plain') ?? '').trim().split(/\r?\n|\t/);
    if (cells.length < 2) return;
    event.preventDefault();
    // A cell such as 1,250 could be either of two numbers, and is left blank.
    fill(
      from,
      cells.map(typedNumbers).map((readings) => (readings.length === 1 ? readings[0] : NaN)),
    );
  }
</script>

<div class="fields" role="group" aria-label="Values of {name}">
  {#each dates as date, at (at)}
    <div onpaste={(event) => onpaste(event, at)}>
      <NumberField
        label={date}
        decimal
        bind:value={() => (Number.isFinite(values[at]) ? values[at] : undefined), (value) => fill(at, [value ?? NaN])}
      />
    </div>
  {/each}
</div>

<style>
  .fields {
    --field-width: 5.5rem;
    gap: 0.4rem;
    max-height: 11rem;
    padding: 3px;
    overflow: auto;
  }
</style>
