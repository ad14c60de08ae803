<script lang="ts">
  import AnalysisResult from '../analysis/AnalysisResult.svelte';
  import DatasetScreen from '../dataset/DatasetScreen.svelte';
  import GroupScreen from '../group/GroupScreen.svelte';
  import SeriesScreen from '../series/SeriesScreen.svelte';
  import { app } from '../state/app.svelte';
  import ItemHeading from './ItemHeading.svelte';
  import Jobs from './Jobs.svelte';
  import Tree from './Tree.svelte';
</script>

<div class="workspace">
  <aside aria-label="Project">
    <Tree />
    <Jobs />
  </aside>
  <main>
    {#if app.series}
      {#key app.series.id}<SeriesScreen series={app.series} />{/key}
    {:else if app.group}
      {#key app.group.id}<GroupScreen group={app.group} />{/key}
    {:else if app.dataset && app.analysis}
      <div class="ruled"><ItemHeading kind="dataset" entry={app.dataset} detail="Every series of the table" /></div>
      {#key app.analysis.id}<AnalysisResult analysis={app.analysis} />{/key}
    {:else if app.dataset}
      {#key app.dataset.id}<DatasetScreen dataset={app.dataset} />{/key}
    {/if}
  </main>
</div>

<style>
  .workspace {
    display: grid;
    flex: 1;
    grid-template-columns: clamp(13rem, 18vw, 20rem) minmax(0, 1fr);
    min-height: 0;
  }

  aside,
  main {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  main {
    border-left: 1px solid var(--border);
    background: var(--surface);
  }

  .ruled {
    padding-bottom: 0.4rem;
    border-bottom: 1px solid var(--border);
  }
</style>
