<script lang="ts">
  import { decimalPadding, formatRows, isNumeric } from '@shared/report/format';
  import { rowOrder, type Sorting } from '@shared/report/sort';
  import type { Cell, Table } from '@shared/report/table';
  import { headerPieces } from '@shared/report/text';
  import { notify } from '../state/notices.svelte';
  import { focusableWhenScrolling } from './attachments';
  import { copyTable } from './copy-table';
  import TablePager from './TablePager.svelte';

  interface Props {
    table: Table;
    onRowClick?: (row: Cell[]) => void;
    /** Off where a heading above already says it. */
    showTitle?: boolean;
  }

  let { table, onRowClick, showTitle = true }: Props = $props();

  /** Text longer than this may wrap. */
  const SHORT_TEXT = 30;

  // Each starts afresh with another table.
  let sorting: Sorting | undefined = $derived(void table);
  let page = $derived.by(() => (void table, void sorting, 0));
  let open = $derived(!table.detail);

  const pageSize = $derived(table.detail ? 20 : 100);
  const order = $derived(rowOrder(table, sorting));
  const shown = $derived(order.slice(page * pageSize, (page + 1) * pageSize));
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

  function copy(): void {
    const highlight = table.highlight?.map((row) => order.indexOf(row));
    const copied = copyTable({ ...table, highlight, rows: order.map((row) => table.rows[row]) });
    notify(
      copied
        ? 'Table copied. Paste it into Excel or Word.'
        : 'The table could not be copied. Export the workbook instead.',
    );
  }
</script>

{#snippet header(label: string)}
  {#each headerPieces(label) as piece, index (index)}{#if piece.startsWith('+')}<wbr />{/if}{piece}{/each}
{/snippet}

<div class="table-view" data-table={table.id}>
  <div class="top" class:untitled={!showTitle && !table.detail}>
    {#if table.detail}
      <button class="fold" aria-expanded={open} onclick={() => (open = !open)}>
        {table.title}
        <span class="count">{table.rows.length.toLocaleString('en')} {table.rows.length === 1 ? 'row' : 'rows'}</span>
      </button>
    {:else if showTitle}
      <span class="title">{table.title}</span>
    {/if}
    <button class="button quiet small" aria-label="Copy table: {table.title}" onclick={copy}>Copy</button>
  </div>

  {#if open}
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
                    <button onclick={() => sortBy(i)}>{@render header(column.label)}</button>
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
                    <button class="link">{text || 'Open'}</button>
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
    {#if table.rows.length > pageSize}
      <TablePager bind:page {pageSize} rows={table.rows.length} />
    {/if}
    {#if table.notes?.length}<p class="note">{table.notes.join(' ')}</p>{/if}
  {/if}
</div>

<style>
  .table-view {
    width: fit-content;
    min-width: min(24rem, 70vw);
    max-width: 100%;
  }

  .top {
    display: flex;
    gap: 1rem;
    align-items: baseline;
    justify-content: space-between;
    margin-bottom: 0.15rem;
  }

  .top.untitled {
    justify-content: flex-end;
  }

  .title,
  .top .fold {
    font-weight: 600;
  }

  .fold,
  table button {
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: inherit;
    cursor: pointer;
  }

  .fold::before {
    display: inline-block;
    margin: 0 0.45rem 0.1em 0.15rem;
    padding: 0.17em;
    border: solid var(--muted);
    border-width: 0 1.5px 1.5px 0;
    content: '';
    rotate: -45deg;
  }

  .fold[aria-expanded='true']::before {
    rotate: 45deg;
  }

  .count {
    margin-left: 0.3rem;
    color: var(--muted);
    font-weight: 400;
  }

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

  td[data-padding]::after {
    visibility: hidden;
    white-space: pre;
    content: attr(data-padding);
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

  table .link {
    color: var(--accent);
  }

  .clickable:hover .link {
    text-decoration: underline;
  }

  .note {
    /* Notes take the table's width and never set it. */
    width: 0;
    min-width: 100%;
    margin: 0.3rem 0 0;
    color: var(--muted);
    font-size: 0.86em;
  }
</style>
