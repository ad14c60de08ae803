<script lang="ts">
  import { columnLetter } from '@shared/report/spreadsheet';
  import type { DroppedRows, SheetSummary, TableSummary } from '@shared/import/interpretation';
  import VirtualGrid, { type GridRow } from '../controls/VirtualGrid.svelte';
  import { lastDefined, Query } from '../state/query.svelte';

  interface Props {
    workbook: string;
    sheet: SheetSummary;
    table?: TableSummary;
    dropped?: DroppedRows[];
    selected?: number;
  }

  let { workbook, sheet, table, dropped = [], selected = $bindable() }: Props = $props();

  const BLOCK = 100;
  const MOST_COLUMNS = 200;

  let top = $state(0);
  // The block in view and its two neighbours, so that ordinary scrolling never waits.
  const start = $derived(Math.max(0, Math.floor(top / BLOCK) - 1) * BLOCK);
  const block = new Query('import.rows', () => ({ workbook, sheet: sheet.name, start, count: 3 * BLOCK }));

  /** Fitted to the first rows only, so that columns keep still while the sheet scrolls. */
  const widths = $derived.by(
    lastDefined(() => (block.value?.start === 0 ? widthsOf(block.value.rows) : undefined), []),
  );

  function widthsOf(rows: string[][]): number[] {
    // A title above the table would stretch its column.
    const body = rows.slice(Math.max(0, (table?.headerRow ?? 0) - 1));
    const longest = (i: number): number => Math.max(0, ...body.map((cells) => cells[i]?.length ?? 0));
    return Array.from({ length: Math.min(sheet.columns, MOST_COLUMNS) }, (_, i) =>
      Math.min(240, 26 + 8 * Math.max(4, longest(i))),
    );
  }

  const columns = $derived([
    { label: 'Row', width: 28 + 9 * Math.max(2, String(sheet.rows).length), numeric: true },
    ...Array.from({ length: Math.min(sheet.columns, MOST_COLUMNS) }, (_, i) => ({
      label: columnLetter(i),
      width: widths[i] ?? 90,
    })),
  ]);

  function row(index: number): GridRow {
    const number = index + 1;
    const cells = [String(number), ...(block.value?.rows[index - block.value.start] ?? [])];
    if (table?.headerRow && number >= table.headerRow && number < table.firstDataRow) return { cells, mark: 'heading' };
    const group = dropped.find(({ ranges }) => ranges.some(({ first, last }) => number >= first && number <= last));
    return group ? { cells, mark: 'dropped', title: `Left out: ${group.reason}` } : { cells };
  }
</script>

<VirtualGrid label="The sheet as it is in the file" {columns} rowCount={sheet.rows} {row} bind:top bind:selected />
{#if sheet.columns > MOST_COLUMNS}
  <p class="small-print">The first {MOST_COLUMNS} of {sheet.columns} columns are shown; all are read.</p>
{/if}
