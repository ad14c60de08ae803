<script lang="ts">
  import { cellLines, decimalPadding, formatRows, isNumeric } from '@shared/report/format';
  import type { Sorting } from '@shared/report/sort';
  import type { Cell, Table } from '@shared/report/table';
  import { headerPieces } from '@shared/report/text';
  import { focusableWhenScrolling } from './attachments';

  interface Props {
    table: Table;
    /** The indices of the rows to show, in order. */
    shown: number[];
    sorting: Sorting | undefined;
    onRowClick?: (row: Cell[]) => void;
  }

  let { table, shown, sorting = $bindable(), onRowClick }: Props = $props();

  /** Text longer than this may wrap. */
  const SHORT_TEXT = 30;

  const printed = $derived(
    formatRows(
      table,
      shown.map((row) => table.rows[row]),
    ),
  );
  const padding = $derived(decimalPadding(table.columns, printed));
  /** The cell that names a row: its first text, or else its first cell. */
  const nameColumn = $derived(
    Math.max(
      0,
      table.columns.findIndex((column) => !isNumeric(column)),
    ),
  );

  /** Ascending, descending, then the table's own order again. */
  function sortBy(column: number): void {
    if (sorting?.column !== column) sorting = { column, descending: false };
    else sorting = sorting.descending ? undefined : { column, descending: true };
  }

  function direction(column: number): 'ascending' | 'descending' | undefined {
    if (sorting?.column !== column) return undefined;
    return sorting.descending ? 'descending' : 'ascending';
  }
</script>

{#snippet header(label: string)}
  {#each headerPieces(label) as piece, index (index)}{#if piece.startsWith('+')}<wbr />{/if}{piece}{/each}
{/snippet}

<div class="scroller" role="group" aria-label={table.title} {@attach focusableWhenScrolling}>
  <table aria-label={table.title}>
    <thead>
      <tr>
        {#each table.columns as column, i (i)}
          {#if column.label === ''}
            <td></td>
          {:else}
            <th scope="col" class:numeric={isNumeric(column)} aria-sort={direction(i)}>
              {#if table.rows.length > 2}
                <button type="button" class="text-button" onclick={() => sortBy(i)}>
                  {@render header(column.label)}
                </button>
              {:else}
                {@render header(column.label)}
              {/if}
            </th>
          {/if}
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each shown as row, r (row)}
        <tr
          class:highlighted={table.highlight?.includes(row)}
          class:clickable={onRowClick}
          onclick={() => onRowClick?.(table.rows[row])}
        >
          {#each printed[r] as text, i (i)}
            <td
              class:numeric={isNumeric(table.columns[i])}
              class:long={text.length > SHORT_TEXT}
              data-padding={padding[r][i] || undefined}
            >
              {#if onRowClick && i === nameColumn}
                <!-- For the keyboard; its click reaches the row. -->
                <button type="button" class="text-button link">{text || 'Open'}</button>
              {:else if table.columns[i].stacked}
                {#each cellLines(text, table.columns[i]) as line, at (at)}<div class:beneath={at > 0}>
                    {line}
                  </div>{/each}
              {:else}
                {text}
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    overflow-x: auto;
  }

  table {
    width: 100%;
    border-block: 1.5px solid var(--text);
    border-collapse: collapse;
    font-size: 0.93em;
  }

  thead {
    border-bottom: 1px solid var(--muted);
  }

  th,
  td {
    padding: 0.2rem 0.65rem;
    text-align: left;
    vertical-align: baseline;
  }

  th {
    position: relative;
    font-weight: 600;
    vertical-align: bottom;
  }

  th button {
    max-width: 12rem;
    min-width: min-content;
  }

  th button:hover,
  th[aria-sort] {
    color: var(--accent);
  }

  th[aria-sort] button::after {
    position: absolute;
    font-size: 0.85em;
    content: '↑' / '';
  }

  th[aria-sort='descending'] button::after {
    content: '↓' / '';
  }

  td {
    white-space: nowrap;
  }

  td.long {
    min-width: 14rem;
    max-width: 42rem;
    overflow-wrap: anywhere;
    white-space: normal;
  }

  .numeric {
    text-align: right;
  }

  td.numeric {
    font-variant-numeric: tabular-nums;
  }

  .beneath {
    color: var(--muted);
    font-size: 0.86em;
  }

  td[data-padding]::after {
    visibility: hidden;
    white-space: pre;
    content: attr(data-padding);
  }

  tr {
    background: var(--surface);
  }

  /* The rows' names stay in view while a wide table scrolls. */
  .scroller:global([tabindex]) tr > :first-child {
    position: sticky;
    z-index: 1;
    left: 0;
    background: inherit;
    background-clip: padding-box;
  }

  tbody tr:hover {
    background: var(--sunken);
  }

  tbody tr.highlighted {
    background: var(--accent-soft);
    font-weight: 600;
  }

  .clickable {
    cursor: pointer;
  }

  .link {
    color: var(--accent);
  }

  .clickable:hover .link {
    text-decoration: underline;
  }
</style>
