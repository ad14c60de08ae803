<script lang="ts">
  import { tick } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { fullText, type Remedy } from '@shared/notes';
  import { groupBlocks } from '@shared/report/groups';
  import { note, paragraph, type Report, type Section } from '@shared/report/report';
  import type { Cell } from '@shared/report/table';
  import ChartView from './ChartView.svelte';
  import EquationView from './EquationView.svelte';
  import TableView from './TableView.svelte';

  interface Props {
    /** Its title and subtitle are left to the page. */
    report: Report;
    /** By the id of the table. */
    onRowClick?: Record<string, (row: Cell[]) => void>;
    /** What the button of a remedy does. A remedy that this gives no action has no button. */
    remedyAction?: (remedy: Remedy) => (() => unknown) | undefined;
    /** The id of the last section that is shown open. Those after it open at a click. */
    foldAfter?: string;
  }

  let { report, onRowClick, remedyAction, foldAfter }: Props = $props();

  const FEWEST_SECTIONS_LISTED = 4;
  const id = $props.id();

  const sections = $derived([...report.sections, ...methodsSection(report)].filter(({ blocks }) => blocks.length > 0));

  function methodsSection({ methods }: Report): Section[] {
    if (!methods) return [];
    const blocks = [...methods.paragraphs.map(paragraph), ...methods.references.map(note)];
    return [{ id: 'methods', title: 'Methods', blocks }];
  }

  const opened = new SvelteSet<string>();
  const lastOpen = $derived(sections.findIndex((section) => section.id === foldAfter));
  const folds = (index: number): boolean => lastOpen >= 0 && index > lastOpen;

  async function jumpTo(index: number): Promise<void> {
    opened.add(sections[index].id);
    await tick();
    const heading = document.getElementById(`${id}-${index}`);
    heading?.scrollIntoView();
    heading?.focus();
  }
</script>

<div class="report">
  {#if sections.length >= FEWEST_SECTIONS_LISTED}
    <nav aria-label="Sections of {report.title}">
      {#each sections as section, index (index)}
        <button class="text-button" onclick={() => jumpTo(index)}>{section.title}</button>
      {/each}
    </nav>
  {/if}

  {#each sections as section, index (index)}
    {@const isOpen = !folds(index) || opened.has(section.id)}
    <section data-section={section.id} class:closed={!isOpen}>
      <h2 id="{id}-{index}" tabindex="-1">
        {#if folds(index)}
          <button
            class="text-button fold"
            aria-expanded={isOpen}
            onclick={() => opened.delete(section.id) || opened.add(section.id)}
          >
            {section.title}
          </button>
        {:else}
          {section.title}
        {/if}
      </h2>
      {#each isOpen ? groupBlocks(section.blocks) : [] as group, place (place)}
        {#if group.kind === 'text'}
          {@const action = group.remedy && remedyAction?.(group.remedy)}
          <div class={['text row', group.tone, { callout: group.tone === 'warning' }]}>
            <p class="spacer">
              {#if group.tone === 'warning'}<strong>Warning.</strong>{/if}
              {fullText(group)}
            </p>
            {#if action}<button class="button small" onclick={action}>{group.remedy?.label}</button>{/if}
          </div>
        {:else if group.kind === 'equations'}
          <EquationView equations={group.equations} />
        {:else if group.kind === 'tables'}
          <div class="tables">
            {#each group.tables as table, order (order)}
              <div class:detail={table.detail}>
                <TableView
                  {table}
                  onRowClick={onRowClick?.[table.id]}
                  showTitle={table.title !== section.title || place > 0 || group.tables.length > 1}
                />
              </div>
            {/each}
          </div>
        {:else}
          <div class={['charts', group.size]}>
            {#each group.charts as chart, order (order)}
              <ChartView {chart} />
            {/each}
          </div>
        {/if}
      {/each}
    </section>
  {/each}
</div>

<style>
  .report {
    container-type: inline-size;
    width: 100%;
  }

  nav {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.1rem;
    margin-bottom: 0.6rem;
  }

  nav button {
    min-height: 24px;
    color: var(--accent);
    font-size: 0.9em;
  }

  nav button:hover {
    text-decoration: underline;
  }

  section {
    display: flex;
    flex-direction: column;
    gap: 0.9rem;
    margin-bottom: 2rem;
  }

  .closed {
    margin-bottom: 0.8rem;
  }

  .fold {
    color: inherit;
    font: inherit;
  }

  .fold::before {
    content: '';
    display: inline-block;
    width: 6px;
    height: 6px;
    margin: 0 0.6rem 2px 0;
    border: solid var(--muted);
    border-width: 0 1.5px 1.5px 0;
    rotate: -45deg;
  }

  .fold[aria-expanded='true']::before {
    rotate: 45deg;
  }

  h2 {
    padding-bottom: 0.25rem;
    border-bottom: 1px solid var(--border);
    outline: none;
    scroll-margin-top: 1rem;
  }

  .text {
    max-width: 58rem;
    overflow-wrap: anywhere;
    line-height: 1.55;
  }

  .lead {
    font-size: 1.08em;
  }

  .note {
    color: var(--muted);
    font-size: 0.9em;
  }

  .note + .note,
  .warning + .warning {
    margin-top: -0.5rem;
  }

  .tables {
    display: flex;
    flex-wrap: wrap;
    gap: 1rem 2.5rem;
  }

  .tables > div {
    max-width: 100%;
  }

  .tables > .detail {
    width: 100%;
  }

  .charts {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem 1.75rem;
  }

  .charts.small {
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 18rem), 1fr));
  }

  @container (min-width: 42rem) {
    .charts.half {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
</style>
