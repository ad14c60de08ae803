<!-- One click gives the short report. The button beside it chooses the parts and the models' labels. -->
<script lang="ts">
  import type { CommandOutput } from '@shared/commands';
  import { modelLabel } from '@shared/model/label';
  import type { PaperOptions } from '@shared/report/paper';
  import { counted } from '@shared/report/text';
  import { exportAs } from '../actions';
  import { invoke } from '../bridge/transport';
  import Check from '../controls/Check.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import { notify } from '../state/notices.svelte';

  interface Props {
    subject: { id: number; position?: number };
    fileName: string;
    /** A bulletin has a fixed layout. */
    isBulletin?: boolean;
  }

  let { subject, fileName, isBulletin }: Props = $props();

  let contents: CommandOutput<'export.contents'> | undefined = $state();

  function save(paper: PaperOptions): Promise<void> {
    notify('Drawing the figures…');
    return exportAs(fileName, '.docx', invoke('export.word', { ...subject, paper }));
  }

  async function saveChosen({ parts, labels }: CommandOutput<'export.contents'>): Promise<void> {
    const typed = labels.map(({ model, label }) => [model, label.trim().slice(0, 100) || modelLabel(model)]);
    const keys = parts.filter(({ isChosen }) => isChosen).map(({ key }) => key);
    contents = undefined;
    await save({ parts: keys, labels: Object.fromEntries(typed) });
  }
</script>

<span class="pair">
  <button class="button" onclick={() => save({ short: true })}>{isBulletin ? 'Word bulletin' : 'Word report'}</button>
  {#if !isBulletin}
    <button
      class="button"
      aria-label="Choose what goes into Word"
      title="Choose what goes into Word"
      onclick={async () => (contents = await invoke('export.contents', subject))}
    >
      ▾
    </button>
  {/if}
</span>

{#if contents}
  {@const shown = contents}
  <Dialog
    title="What goes into Word"
    size="medium"
    manualPage="exporting#word-report"
    onclose={() => (contents = undefined)}
    onsubmit={() => saveChosen(shown)}
  >
    <div class="columns">
      <div>
        {#each shown.parts as part, index (index)}
          {@const section = shown.parts.findLast(({ kind }, at) => kind === 'section' && at <= index)}
          {#if part.kind === 'section'}
            <div class="section"><Check label={part.title} bind:checked={part.isChosen} /></div>
          {:else if section?.isChosen}
            {@const what = part.rows === undefined ? 'figure' : `table, ${counted(part.rows, 'row')}`}
            <div class="inner"><Check label="{part.title} ({what})" bind:checked={part.isChosen} /></div>
          {/if}
        {/each}
      </div>
      <div class="stack">
        {#if shown.labels.length > 0}<h3>Labels of the models</h3>{/if}
        {#each shown.labels as entry (entry.model)}<TextField label={entry.model} bind:value={entry.label} />{/each}
      </div>
    </div>
    {#snippet actions()}<button class="button primary">Save the report</button>{/snippet}
  </Dialog>
{/if}

<style>
  .pair {
    display: inline-flex;
    gap: 2px;
  }

  .columns {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    align-items: start;
    gap: 1.5rem;
  }

  .section {
    margin-top: 0.3rem;
    font-weight: 600;
  }

  .inner {
    margin-left: 1.4rem;
  }
</style>
