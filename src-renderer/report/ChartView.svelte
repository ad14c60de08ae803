<script lang="ts">
  import { legendEntries } from '@shared/charts/legend';
  import { ownHeight } from '@shared/charts/picture';
  import { chartSvg, printSize } from '@shared/charts/print';
  import type { Range } from '@shared/charts/range';
  import { isChart, type Picture } from '@shared/report/chart';
  import { exportAs } from '../actions';
  import { theme } from '../state/theme.svelte';
  import { whenNear } from './attachments';
  import ChartPlot from './ChartPlot.svelte';
  import { chartPng, loadFonts } from './figures';
  import LegendKey from './LegendKey.svelte';
  import StillPicture from './StillPicture.svelte';

  let { chart, height }: { chart: Picture; height?: number } = $props();

  const HEIGHTS = { full: 300, half: 230, small: 160 };

  let width = $state(0);
  let ready = $state(false);
  // Each starts afresh with another chart.
  let range: Range | undefined = $derived(void chart);
  let hidden: string[] = $derived.by(() => (void chart, []));

  const style = $derived(theme.dark ? 'dark' : 'light');
  const plotHeight = $derived(
    isChart(chart) ? (height ?? HEIGHTS[chart.size ?? 'full']) : ownHeight(chart, width || 600, style),
  );
  const entries = $derived(isChart(chart) ? legendEntries(chart, style) : []);

  async function prepare(): Promise<void> {
    await loadFonts(chart, style);
    ready = true;
  }

  function toggle(name: string): void {
    hidden = hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name];
  }

  async function save(format: 'svg' | 'png'): Promise<void> {
    const view = { ...printSize(chart), range, hidden };
    const bytes = format === 'png' ? chartPng(chart, view) : new TextEncoder().encode(chartSvg(chart, view));
    await exportAs(chart.title, `.${format}`, bytes);
  }
</script>

<figure class={chart.size} aria-label={chart.title} data-chart={chart.id} {@attach whenNear(prepare)}>
  <div class="top">
    <span class="title">{chart.title}</span>
    <div class="actions">
      {#if range}
        <button type="button" class="button small" onclick={() => (range = undefined)}>Reset zoom</button>
      {:else if !chart.size && isChart(chart)}
        <span class="small-print hint">Drag to zoom</span>
      {/if}
      {#each ['svg', 'png'] as const as format (format)}
        {@const label = format.toUpperCase()}
        <button
          type="button"
          class="button quiet small"
          title="Save {label}"
          aria-label="Save {label}: {chart.title}"
          onclick={() => save(format)}
        >
          {chart.size ? label : `Save ${label}`}
        </button>
      {/each}
    </div>
  </div>
  <div class="legend">
    {#each entries as entry (entry.name)}
      <button
        type="button"
        class="text-button small-print"
        aria-pressed={!hidden.includes(entry.name)}
        title="Show or hide {entry.name}"
        onclick={() => toggle(entry.name)}
      >
        <LegendKey kind={entry.kind} look={entry} /><span class="one-line">{entry.name}</span>
      </button>
    {/each}
  </div>
  <div class="frame" style:height="{plotHeight}px" bind:clientWidth={width}>
    {#if ready && width > 0}
      {#if isChart(chart)}
        <ChartPlot {chart} theme={style} {width} height={plotHeight} {hidden} bind:range />
      {:else}
        <StillPicture picture={chart} theme={style} {width} height={plotHeight} />
      {/if}
    {/if}
  </div>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    min-width: 0;
    margin: 0;
  }

  .top,
  .actions {
    display: flex;
    align-items: baseline;
  }

  .title {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
    font-weight: 600;
  }

  .small > .top > .title {
    font-size: 0.93em;
  }

  .hint {
    margin-inline: 0.5rem;
    visibility: hidden;
  }

  figure:hover .hint {
    visibility: visible;
  }

  .legend {
    display: flex;
    /* Takes the slack, so that plots side by side stay level. */
    flex: 1;
    flex-wrap: wrap;
    align-content: flex-start;
    column-gap: 0.9rem;
  }

  .legend button {
    display: flex;
    gap: 0.35rem;
    align-items: center;
    max-width: 100%;
    min-height: 24px;
  }

  .legend [aria-pressed='false'] {
    text-decoration: line-through;
  }

  .frame {
    position: relative;
  }
</style>
