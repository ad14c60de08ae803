<script lang="ts">
  import type { OpenedWorkbook } from '@shared/commands';
  import type { AppendDecisions } from '@shared/import/append';
  import { accountBlocks, appendText, growthSentence } from '@shared/import/append-report';
  import type { DatasetEntry } from '@shared/project';
  import { undo } from '../actions';
  import { invoke } from '../bridge/transport';
  import Check from '../controls/Check.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Pending from '../controls/Pending.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TableView from '../report/TableView.svelte';
  import { notify } from '../state/notices.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import ConflictList from './ConflictList.svelte';

  let { dataset, newer }: { dataset: DatasetEntry; newer: OpenedWorkbook } = $props();

  let decisions: AppendDecisions = $state.raw({ onConflict: 'keep-old' });
  let sameKind = $state(false);
  const request = $derived({ id: dataset.id, workbook: newer.workbook, ...decisions });
  const preview = new Query('dataset.previewAppend', () => request);
  const summary = $derived(preview.value);
  const isDoubted = $derived(!!summary?.doubts.length && !sameKind);
  const canAppend = $derived(!!summary?.changes && !isDoubted && !preview.loading);

  const decide = (change: Partial<AppendDecisions>): void => void (decisions = { ...decisions, ...change });
  const toggled = (item: string, list: string[] = []): string[] =>
    list.includes(item) ? list.filter((each) => each !== item) : [...list, item];
  const isTaken = (id: string): boolean => (decisions.onConflict === 'take-new') !== !!decisions.except?.includes(id);

  async function append(): Promise<void> {
    const done = await invoke('dataset.append', { ...request, sameKind });
    overlays.close();
    notify(`Appended ${newer.fileName}. ${growthSentence(done, true)}`, {
      label: 'Undo',
      run: () => undo(done.action),
    });
  }
</script>

<Dialog
  title="Append {newer.fileName} to {dataset.name}"
  size="medium"
  manualPage="appending"
  onclose={overlays.close}
  onsubmit={append}
>
  {#if !summary}
    <Pending error={preview.error} activity="Comparing the two…" />
  {:else if summary.possibleSheets.length > 0}
    <div class="stack">
      <p>The newer file could extend any of these sheets of the dataset. Which is it for?</p>
      <div class="row">
        {#each summary.possibleSheets as sheet (sheet)}
          <button type="button" class="button" onclick={() => decide({ sheet })}>{sheet}</button>
        {/each}
      </div>
    </div>
  {:else}
    {@const blocks = accountBlocks(summary, false)}
    <div class="stack" aria-busy={preview.loading}>
      {#if summary.doubts.length > 0}
        <div class="callout danger stack" role="alert">
          <p><strong>This may be a file of something else.</strong> {summary.doubts.map(appendText).join(' ')}</p>
          <Check label="It belongs to this dataset; append it all the same" bind:checked={sameKind} />
        </div>
      {/if}
      {#each blocks.filter((block) => block.kind === 'text') as { text, tone }, index (index)}
        <p class={[tone, { callout: tone === 'warning' }]}>{text}</p>
      {/each}
      {#if summary.extendable}
        <Check
          label="Let series with a fixed end grow"
          bind:checked={() => !!decisions.extend, (extend) => decide({ extend })}
        />
      {/if}
      {#each summary.admissible as column (column)}
        <Check
          label={`Take the rows with a new "${column}" into the series`}
          bind:checked={
            () => !!decisions.admit?.includes(column), () => decide({ admit: toggled(column, decisions.admit) })
          }
        />
      {/each}
      {#if summary.conflicts.length > 0}
        <div class="fields" style:--field-width="16rem">
          <SelectField
            label="Where they disagree"
            options={[
              ['keep-old', "Keep the dataset's values"],
              ['take-new', "Take the new file's values"],
            ] as const}
            bind:value={() => decisions.onConflict, (onConflict) => decide({ onConflict, except: [] })}
          />
        </div>
        <ConflictList
          conflicts={summary.conflicts}
          {isTaken}
          onswitch={(id) => decide({ except: toggled(id, decisions.except) })}
        />
      {/if}
      {#each blocks.filter((block) => block.kind === 'table') as { table } (table.id)}<TableView {table} />{/each}
      <p class="small-print">Saved analyses keep their results, and are marked out of date until you update them.</p>
    </div>
  {/if}
  {#snippet actions()}
    <button class="button primary" disabled={!canAppend}>Append</button>
  {/snippet}
</Dialog>

<style>
  .lead {
    font-size: 1.1em;
    font-weight: 600;
  }
</style>
