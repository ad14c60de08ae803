<!-- A picture with nothing to zoom or point at. Its numbers are in a table beside it. -->
<script lang="ts">
  import { init } from '@shared/charts/echarts';
  import { pictureOption } from '@shared/charts/picture';
  import type { ChartTheme } from '@shared/charts/style';
  import type { Picture } from '@shared/report/chart';

  let { picture, theme, width, height }: { picture: Picture; theme: ChartTheme; width: number; height: number } =
    $props();

  function draw(element: HTMLElement): () => void {
    const instance = init(element, null, { width, height });
    instance.setOption(pictureOption(picture, theme, { width, height }));
    return () => instance.dispose();
  }
</script>

<div role="img" aria-label={picture.title} {@attach draw}></div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: hidden;
    pointer-events: none;
  }
</style>
