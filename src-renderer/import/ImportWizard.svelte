<script lang="ts">
  import { untrack } from 'svelte';
  import { groupingsOf } from '@shared/groups';
  import type { SeriesChoice } from '@shared/import/choice';
  import { withOrigins } from '@shared/import/corrections';
  import type { Interpretation } from '@shared/import/interpretation';
  import type { ItemEntry } from '@shared/items';
  import { outlineOf } from '@shared/series';
  import { importPath } from '../actions';
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import Pending from '../controls/Pending.svelte';
  import GroupDialog from '../group/GroupDialog.svelte';
  import ChartView from '../report/ChartView.svelte';
  import { outlineText } from '../series/outline-text';
  import { app } from '../state/app.svelte';
  import { overlays, type ImportTask } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import ChoiceForm from './ChoiceForm.svelte';
  import DroppedList from './DroppedList.svelte';
  import Findings from './Findings.svelte';
  import RawSheet from './RawSheet.svelte';
  import Remedies from './Remedies.svelte';
  import { seriesChart } from './series-chart';

  let { task }: { task: ImportTask } = $props();

  let choice: SeriesChoice = $state.raw(untrack(() => withOrigins(task.choice ?? {})));
  let name = $state('');
  let selectedRow: number | undefined = $state();

  const preview = new Query('import.preview', () => ({ workbook: task.workbook, choice }));
  const reading = $derived(preview.value);
  const sheet = $derived(
    reading?.sheets.find(({ name }) => name === (reading.table?.sheet ?? choice.sheet)) ?? reading?.sheets[0],
  );
  const isText = $derived(/\.(csv|tsv|txt)$/i.test(task.path ?? ''));

  /** Corrections go along with every choice, and apply to the values that they were made on. */
  function choose(chosen: SeriesChoice): void {
    choice = withOrigins({ ...chosen, corrections: chosen.corrections ?? choice.corrections }, reading?.resolved);
  }

  const saved = new Query('import.preview', () =>
    task.series && task.choice ? { workbook: task.workbook, choice: task.choice } : null,
  );

  /** A saved series keeps its name, unless it has become another market or column. */
  function suggestedName(read: Interpretation | undefined): string | undefined {
    return task.series && read?.series?.name === saved.value?.series?.name ? task.series.name : read?.series?.name;
  }

  async function revise({ id }: ItemEntry): Promise<number> {
    // The preview on screen may still be of an earlier choice.
    const newName = name.trim() || suggestedName(await invoke('import.preview', { workbook: task.workbook, choice }));
    await invoke('series.revise', { id, choice, name: newName });
    return id;
  }

  async function finish(): Promise<void> {
    const { workbook, datasetId, series } = task;
    const id = series
      ? await revise(series)
      : await invoke('series.add', { workbook, choice, datasetId, name: name.trim() || undefined });
    overlays.close();
    app.selectNew({ kind: 'series', id }, 'Data');
  }

  async function makeGroup(): Promise<void> {
    const datasetId = task.datasetId ?? (await invoke('dataset.add', { workbook: task.workbook }));
    app.selectNew({ kind: 'dataset', id: datasetId });
    overlays.show(GroupDialog, { task: { datasetId, choice } });
  }

  function cancel(): void {
    if (preview.loading) void invoke('import.cancel', {});
    overlays.close();
  }
</script>

<Dialog
  title="Choose a series from {task.fileName}"
  size="full"
  manualPage="importing"
  onclose={cancel}
  onsubmit={finish}
>
  {#if reading}
    <div class="panes">
      <section class="stack" aria-label="The file">
        <h3>The file</h3>
        {#if sheet}
          {#key sheet.name}
            <RawSheet
              workbook={task.workbook}
              {sheet}
              table={reading.table}
              dropped={reading.dropped}
              bind:selected={selectedRow}
            />
          {/key}
        {/if}
      </section>
      <section class="stack understood" aria-label="The series" aria-busy={preview.loading}>
        <h3>As Agrivol understands it</h3>
        <ChoiceForm
          {choice}
          {reading}
          onchoose={choose}
          encoding={task.encoding}
          onencoding={isText ? (encoding) => importPath(task.path ?? '', encoding) : undefined}
        />
        {#if reading.problem}
          <Remedies
            tone={reading.problem.remedies.length > 0 ? 'warning' : 'danger'}
            {...reading.problem}
            onchoose={choose}
          />
        {:else if reading.series}
          <ChartView
            chart={{ ...seriesChart(reading.series, reading.findings), title: outlineText(outlineOf(reading.series)) }}
            height={230}
          />
        {/if}
        <Findings
          findings={reading.findings}
          onchoose={choose}
          places="rows"
          onshow={(row) => (selectedRow = row - 1)}
        />
        <DroppedList dropped={reading.dropped} filteredRows={reading.filteredRows} />
      </section>
    </div>
  {:else}
    <div class="page"><Pending error={preview.error} activity="Looking for the table…" /></div>
  {/if}
  {#snippet aside()}
    <label class="name">Name <input bind:value={name} maxlength="300" placeholder={suggestedName(reading)} /></label>
  {/snippet}
  {#snippet actions()}
    {#if !task.series && groupingsOf(reading?.table, choice).length > 0}
      <button type="button" class="button" onclick={makeGroup}>Take several as a group…</button>
    {/if}
    <button class="button primary" disabled={!reading?.series}>{task.series ? 'Apply' : 'Import'}</button>
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1.1fr);
    height: 100%;
  }

  section {
    gap: 0.55rem;
    min-height: 0;
    padding: 0.75rem 1.1rem;
  }

  .understood {
    --field-width: 9rem;
    overflow: auto;
    border-left: 1px solid var(--border);
  }

  .name {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    width: 30rem;
    font-weight: 540;
  }
</style>
