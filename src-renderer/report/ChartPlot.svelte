<!-- The drawing, with its zoom and tooltip. The wheel is left to the page unless Ctrl is held. -->
<script lang="ts">
  import { on } from 'svelte/events';
  import { type ECharts, init } from '@shared/charts/echarts';
  import { chartOption } from '@shared/charts/option';
  import { allowedRange, type Range } from '@shared/charts/range';
  import { nextPosition, type Reading, readingAt, readingNear } from '@shared/charts/reading';
  import type { ChartTheme } from '@shared/charts/style';
  import type { Chart } from '@shared/report/chart';
  import ChartTooltip from './ChartTooltip.svelte';

  interface Props {
    chart: Chart;
    theme: ChartTheme;
    width: number;
    height: number;
    hidden: string[];
    range: Range | undefined;
  }

  let { chart, theme, width, height, hidden, range = $bindable() }: Props = $props();

  const KEY_ZOOM = 0.6;
  const WHEEL_ZOOM_PER_PIXEL = 0.003;
  const SHORTEST_DRAG = 6;

  let canvasBox: HTMLElement;
  let instance: ECharts | undefined;
  let reading: Reading | undefined = $derived(void chart);
  let drag: Range | undefined = $state.raw();

  const { option, plot } = $derived(chartOption(chart, theme, { width, height, range, hidden }));
  const layers = $derived(chart.layers.filter(({ name }) => !hidden.includes(name)));
  const span = $derived(plot.x[1] - plot.x[0]);

  $effect(() => {
    instance ??= init(canvasBox, null, { width, height });
    if (instance.getWidth() !== width || instance.getHeight() !== height) instance.resize({ width, height });
    instance.setOption(option, { notMerge: true });
  });
  $effect(() => () => instance?.dispose());

  const valueAt = (pixel: number): number => plot.x[0] + (span * (pixel - plot.left)) / plot.width;

  function pointerAt({ clientX, clientY }: MouseEvent): [left: number, top: number] {
    const box = canvasBox.getBoundingClientRect();
    return [Math.min(Math.max(clientX - box.left, plot.left), plot.left + plot.width), clientY - box.top];
  }

  function zoom(factor: number, centre: number): void {
    range = allowedRange(chart, [centre - factor * (centre - plot.x[0]), centre + factor * (plot.x[1] - centre)]);
  }

  function pan(distance: number): void {
    range = allowedRange(chart, [plot.x[0] + distance, plot.x[1] + distance]);
  }

  function readFrom(x: number, direction: 1 | -1): void {
    const next = nextPosition(layers, x, direction);
    if (next === undefined) return;
    reading = readingAt(chart, layers, next);
    if (next < plot.x[0] || next > plot.x[1]) pan(next - plot.x[0] - span / 2);
  }

  const zoomCentre = (): number => reading?.x ?? plot.x[0] + span / 2;
  const KEYS: Record<string, () => void> = {
    ArrowRight: () => readFrom(reading?.x ?? plot.x[0], 1),
    ArrowLeft: () => readFrom(reading?.x ?? plot.x[1], -1),
    Home: () => readFrom(-Infinity, 1),
    End: () => readFrom(Infinity, -1),
    '+': () => zoom(KEY_ZOOM, zoomCentre()),
    '=': () => zoom(KEY_ZOOM, zoomCentre()),
    '-': () => zoom(1 / KEY_ZOOM, zoomCentre()),
    '0': () => (range = undefined),
    Escape: () => (reading = undefined),
  };

  function onkeydown(event: KeyboardEvent): void {
    if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    KEYS[event.key]();
  }

  function onwheel(event: WheelEvent): void {
    const sideways = event.deltaX || (event.shiftKey ? event.deltaY : 0);
    if (event.ctrlKey) zoom(Math.exp(WHEEL_ZOOM_PER_PIXEL * event.deltaY), valueAt(pointerAt(event)[0]));
    else if (range && Math.abs(sideways) >= Math.abs(event.deltaY)) pan((span * sideways) / plot.width);
    else return;
    event.preventDefault();
    reading = undefined;
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    const [left] = pointerAt(event);
    drag = [left, left];
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onpointermove(event: PointerEvent): void {
    const [left, top] = pointerAt(event);
    if (drag) drag = [drag[0], left];
    reading = readingNear(chart, layers, plot, left, top);
  }

  function onpointerup(): void {
    if (drag && Math.abs(drag[1] - drag[0]) >= SHORTEST_DRAG) {
      range = allowedRange(chart, [valueAt(Math.min(...drag)), valueAt(Math.max(...drag))]);
      reading = undefined;
    }
    drag = undefined;
  }

  const leave = (): void => void (reading = drag = undefined);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="plot"
  role="application"
  aria-roledescription="chart"
  aria-label="{chart.title}. Arrow keys read the values, plus and minus zoom."
  tabindex="0"
  {onkeydown}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointerleave={leave}
  onblur={leave}
  ondblclick={() => (range = undefined)}
  {@attach (element) => on(element, 'wheel', onwheel, { passive: false })}
>
  <div class="canvas" bind:this={canvasBox}></div>
  {#if drag}
    <div
      class="selection"
      style:left="{Math.min(...drag)}px"
      style:width="{Math.abs(drag[1] - drag[0])}px"
      style:top="{plot.top}px"
      style:height="{plot.height}px"
    ></div>
  {/if}
  <div aria-live="polite" aria-atomic="true">
    {#if reading}<ChartTooltip {chart} {reading} {plot} {theme} />{/if}
  </div>
</div>

<style>
  .plot {
    position: absolute;
    inset: 0;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }

  .canvas {
    height: 100%;
    overflow: hidden;
    pointer-events: none;
  }

  .selection {
    position: absolute;
    background: var(--accent);
    opacity: 0.15;
  }
</style>
