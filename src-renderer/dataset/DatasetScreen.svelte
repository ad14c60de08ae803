<script lang="ts">
  import type { DatasetEntry } from '@shared/project';
  import { counted } from '@shared/report/text';
  import { appendTo } from '../actions';
  import OutOfDate from '../analysis/OutOfDate.svelte';
  import Pending from '../controls/Pending.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import GroupDialog from '../group/GroupDialog.svelte';
  import RawSheet from '../import/RawSheet.svelte';
  import ItemHeading from '../shell/ItemHeading.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import { newDraft } from '../wizard/draft';
  import { openModelWizard } from '../wizard/open-wizard';

  let { dataset }: { dataset: DatasetEntry } = $props();

  const preview = new Query('import.preview', () => ({ workbook: dataset.workbook, choice: {} }));
  const sheets = $derived(preview.value?.sheets.filter(({ rows }) => rows > 0) ?? []);
  let chosenSheet = $derived(preview.value?.table?.sheet ?? sheets[0]?.name);
  const sheet = $derived(sheets.find(({ name }) => name === chosenSheet));
  const firstSeries = $derived(app.project?.series.find(({ datasetId }) => datasetId === dataset.id));
  const analyses = $derived(app.project?.analyses.filter(({ datasetId }) => datasetId === dataset.id) ?? []);

  function addSeries(): void {
    const { id: datasetId, workbook, fileName } = dataset;
    overlays.current = { kind: 'import', task: { workbook, fileName, datasetId, choice: { sheet: chosenSheet } } };
  }

  function fitEverySeries(): void {
    if (firstSeries) openModelWizard({ ...newDraft(firstSeries, 'auto(together)'), isBatch: true });
  }
</script>

<ItemHeading kind="dataset" entry={dataset} detail="{dataset.fileName} · {counted(dataset.rows, 'row')}">
  <button class="button" onclick={() => appendTo(dataset)}>Append a newer file…</button>
  <button class="button" disabled={!firstSeries} onclick={fitEverySeries}>Fit every series…</button>
  <button class="button" onclick={() => overlays.show(GroupDialog, { task: { datasetId: dataset.id } })}>
    Make a group…
  </button>
  <button class="button primary" onclick={addSeries}>Add a series…</button>
</ItemHeading>

<div class="page stack">
  <OutOfDate {analyses} />
  {#if sheet}
    {#if sheets.length > 1}<Tabs label="Sheets" names={sheets.map(({ name }) => name)} bind:chosen={chosenSheet} />{/if}
    {#key sheet.name}
      <RawSheet
        workbook={dataset.workbook}
        {sheet}
        table={sheet.name === preview.value?.table?.sheet ? preview.value.table : undefined}
      />
    {/key}
  {:else}
    <Pending error={preview.error} activity="Opening the table…" />
  {/if}
</div>
