<script lang="ts">
  import Check from '../controls/Check.svelte';

  interface Props {
    legend: string;
    help: string;
    columns: string[];
    chosen: string[];
  }

  let { legend, help, columns, chosen = $bindable() }: Props = $props();

  function toggle(column: string, on: boolean): void {
    chosen = on ? [...chosen, column] : chosen.filter((other) => other !== column);
  }
</script>

{#if columns.length > 0}
  <fieldset>
    <legend>{legend}</legend>
    <p class="small-print">{help}</p>
    <div class="fields">
      {#each columns as column (column)}
        <Check label={column} bind:checked={() => chosen.includes(column), (on) => toggle(column, on)} />
      {/each}
    </div>
  </fieldset>
{/if}

<style>
  .fields {
    row-gap: 0;
    max-height: 8rem;
    margin-top: 0.3rem;
    padding: 3px;
    overflow: auto;
  }
</style>
