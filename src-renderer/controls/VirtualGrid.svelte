<script lang="ts" module>
  interface GridColumn {
    label: string;
    /** In pixels; the column takes what is left when absent. */
    width?: number;
    numeric?: boolean;
  }

  export interface GridRow {
    cells: string[];
    mark?: 'heading' | 'dropped' | 'warning' | 'changed';
    title?: string;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { nextIndex } from './keys';

  interface Props {
    label: string;
    columns: GridColumn[];
    rowCount: number;
    row(index: number): GridRow;
    selected?: number;
    /** The first row in view. */
    top?: number;
    onactivate?(): void;
  }

  let { label, columns, rowCount, row, selected = $bindable(), top = $bindable(0), onactivate }: Props = $props();

  const ROW_HEIGHT = 25;
  // Browsers cap the height of an element, so a longer table scrolls more than a row for each pixel step.
  const LONGEST_SCROLL = 8_000_000;

  const id = $props.id();
  let viewport: HTMLElement;
  let height = $state(0);

  const inView = $derived(Math.max(1, Math.floor(height / ROW_HEIGHT) - 1));
  const lastTop = $derived(Math.max(0, rowCount - inView));
  const scrollRange = $derived(Math.min(LONGEST_SCROLL, lastTop * ROW_HEIGHT));
  const first = $derived(Math.min(top, lastTop));
  const indices = $derived(Array.from({ length: Math.min(inView + 1, rowCount - first) }, (_, i) => first + i));
  const template = $derived(columns.map(({ width }) => (width ? `${width}px` : 'minmax(6rem, 1fr)')).join(' '));

  $effect(() => {
    const index = selected;
    if (index !== undefined && height > 0) untrack(() => reveal(index));
  });

  function reveal(index: number): void {
    if (index >= first && index < first + inView) return;
    top = Math.min(lastTop, index < first ? index : index - inView + 1);
    viewport.scrollTop = (top / lastTop) * scrollRange;
  }

  function onscroll(): void {
    top = scrollRange > 0 ? Math.round(Math.min(1, viewport.scrollTop / scrollRange) * lastTop) : 0;
  }

  function onkeydown(event: KeyboardEvent): void {
    selected = nextIndex(event, selected ?? first - 1, rowCount, 'vertical', inView) ?? selected;
    if (event.key !== 'Enter') return;
    // Left alone, the key would go on to submit the dialog that it has just opened.
    event.preventDefault();
    onactivate?.();
  }
</script>

<div
  bind:this={viewport}
  bind:clientHeight={height}
  class="viewport"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={rowCount + 1}
  aria-activedescendant={indices.includes(selected ?? -1) ? `${id}-${selected}` : undefined}
  {onscroll}
  {onkeydown}
>
  <div role="presentation" style:height="{scrollRange + height}px">
    <div class="rows" role="rowgroup" style:--columns={template} style:--row="{ROW_HEIGHT}px" style:height="{height}px">
      <div class="head" role="row" aria-rowindex={1}>
        {#each columns as { label, numeric }, column (column)}
          <span role="columnheader" class="one-line" class:numeric>{label}</span>
        {/each}
      </div>
      {#each indices as index, place (place)}
        {@const { cells, mark, title } = row(index)}
        <div
          id="{id}-{index}"
          role="row"
          tabindex="-1"
          class={mark}
          {title}
          aria-rowindex={index + 2}
          aria-selected={index === selected}
          onpointerdown={() => (selected = index)}
          ondblclick={onactivate}
        >
          {#each columns as { numeric }, column (column)}
            <span
              role="gridcell"
              class="one-line"
              class:numeric
              title={[cells[column], title].filter(Boolean).join('\n')}
            >
              {cells[column]}
            </span>
          {/each}
        </div>
      {/each}
    </div>
  </div>
</div>

<style>
  .viewport {
    flex: 1;
    min-height: 0;
    overflow: auto;
    contain: size;
    border: 1px solid var(--border);
    font-size: 0.93em;
    font-variant-numeric: tabular-nums;
  }

  .rows {
    position: sticky;
    top: 0;
    overflow-y: clip;
  }

  [role='row'] {
    display: grid;
    grid-template-columns: var(--columns);
    width: min-content;
    min-width: 100%;
    height: var(--row);
    border-bottom: 1px solid var(--sunken);
    outline: none;
    line-height: calc(var(--row) - 1px);
  }

  span {
    padding: 0 0.5rem;
  }

  /* As in Excel, the last text of a row runs on over the empty cells, so that a sheet's title can be read. */
  span:has(+ :empty):not(.numeric, :has(~ :not(:empty))) {
    overflow: visible;
  }

  .numeric {
    text-align: right;
  }

  .head {
    background: var(--sunken);
    font-weight: 600;
  }

  .heading {
    background: var(--accent-soft);
    font-weight: 600;
  }

  .dropped {
    color: var(--muted);
    text-decoration: line-through;
  }

  .warning {
    background: var(--warning-soft);
  }

  .changed {
    background: var(--accent-soft);
  }

  [aria-selected='true'] {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
</style>
