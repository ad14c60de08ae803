<script lang="ts">
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import About from '../help/About.svelte';
  import AppendDialog from '../import/AppendDialog.svelte';
  import ImportWizard from '../import/ImportWizard.svelte';
  import NewProject from '../start/NewProject.svelte';
  import OpenProject from '../start/OpenProject.svelte';
  import { overlays } from '../state/overlays.svelte';

  const cancelReading = (): Promise<void> => invoke('import.cancel', {});
</script>

<!-- A keyed list of one, so that each dialog keeps its own task until it is gone. -->
{#each overlays.current ? [overlays.current] : [] as overlay (overlay)}
  {#if overlay.kind === 'dialog'}
    <overlay.dialog {...overlay.props} />
  {:else if overlay.kind === 'reading'}
    <Dialog title="Reading {overlay.fileName}" onclose={cancelReading}>
      <progress aria-label="Reading" style:width="100%"></progress>
    </Dialog>
  {:else if overlay.kind === 'import'}
    <ImportWizard task={overlay.task} />
  {:else if overlay.kind === 'append'}
    <AppendDialog dataset={overlay.dataset} newer={overlay.newer} />
  {:else if overlay.kind === 'new-project'}
    <NewProject />
  {:else if overlay.kind === 'open-project'}
    <OpenProject />
  {:else}
    <About />
  {/if}
{/each}

{#if overlays.manualPage}
  {#await import('../help/Manual.svelte') then { default: Manual }}<Manual />{/await}
{/if}
