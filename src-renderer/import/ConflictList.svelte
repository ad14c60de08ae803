<script lang="ts">
  import type { Conflict } from '@shared/import/append';
  import { conflictDecimals, correctionText } from '@shared/import/append-report';
  import TablePager from '../report/TablePager.svelte';

  interface Props {
    conflicts: Conflict[];
    isTaken(id: string): boolean;
    onswitch(id: string): void;
  }

  let { conflicts, isTaken, onswitch }: Props = $props();

  const PAGE_SIZE = 50;
  let wantedPage = $state(0);
  const page = $derived(Math.min(wantedPage, Math.ceil(conflicts.length / PAGE_SIZE) - 1));
  const shown = $derived(conflicts.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE));
  const decimals = $derived(conflictDecimals(shown));
  const hasCorrections = $derived(conflicts.some(({ corrected }) => corrected !== undefined));
  const figure = (value: number): string => (Number.isNaN(value) ? 'none' : value.toFixed(decimals));
</script>

<div data-table="conflicts">
  <table aria-label="Values that disagree">
    <thead>
      <tr>
        <th>Rows of</th>
        <th>Date</th>
        <th>Column</th>
        <th class="figure">In the dataset</th>
        {#if hasCorrections}<th class="figure">Your correction</th>{/if}
        <th class="figure">In the new file</th>
        <th>Take the new</th>
      </tr>
    </thead>
    <tbody>
      {#each shown as conflict (conflict.id)}
        {@const { id, key, date, column } = conflict}
        {@const taken = isTaken(id)}
        <tr>
          <td>{key}</td>
          <td class="date">{date}</td>
          <td>{column}</td>
          <td class="figure" class:dropped={taken || conflict.corrected !== undefined}>{figure(conflict.old)}</td>
          {#if hasCorrections}<td class="figure" class:dropped={taken}>{correctionText(conflict)}</td>{/if}
          <td class="figure" class:dropped={!taken}>{figure(conflict.new)}</td>
          <td>
            <input
              type="checkbox"
              aria-label="Take the new value: {[key, date, column].filter(Boolean).join(', ')}"
              checked={taken}
              onchange={() => onswitch(id)}
            />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if conflicts.length > PAGE_SIZE}
    <TablePager bind:page={() => page, (to) => (wantedPage = to)} pageSize={PAGE_SIZE} rows={conflicts.length} />
  {/if}
</div>

<style>
  table {
    border-collapse: collapse;
    border-block: 1px solid var(--muted);
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    height: 26px;
    padding: 0 0.6rem;
    text-align: left;
    overflow-wrap: anywhere;
  }

  th {
    border-bottom: 1px solid var(--border);
    font-weight: 540;
  }

  .figure {
    text-align: right;
  }

  .figure,
  .date {
    white-space: nowrap;
  }

  .dropped {
    color: var(--muted);
    text-decoration: line-through;
  }
</style>
