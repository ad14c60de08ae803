<!-- A value for each future date. A row or column of cells can be pasted into any of them. -->
<script lang="ts">
  import NumberField from '../controls/NumberField.svelte';

  let { name, dates, values = $bindable() }: { name: string; dates: string[]; values: number[] } = $props();

  function fill(from: number, numbers: number[]): void {
    values = dates.map((_, at) => numbers[at - from] ?? values[at] ?? NaN);
  }

  function onpaste(event: ClipboardEvent, from: number): void {
    const cells = (event.clipboardData?.getData('text/plain') ?? '').trim().split(/\r?\n|\t/);
    if (cells.length < 2) return;
    event.preventDefault();
    // A cell that is not a plain number is left blank, since 1,250 could mean either of two values.
    fill(
      from,
      cells.map((cell) => (cell.trim() === '' ? NaN : Number(cell))),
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
