<script lang="ts">
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import GroupDialog from '../group/GroupDialog.svelte';
  import About from '../help/About.svelte';
  import AppendDialog from '../import/AppendDialog.svelte';
  import ImportWizard from '../import/ImportWizard.svelte';
  import NewProject from '../start/NewProject.svelte';
  import OpenProject from '../start/OpenProject.svelte';
  import { overlays } from '../state/overlays.svelte';
  import CompareDialog from '../wizard/CompareDialog.svelte';
  import LinksWizard from '../wizard/links/LinksWizard.svelte';
  import ModelWizard from '../wizard/ModelWizard.svelte';
  import EditItem from './EditItem.svelte';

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
  {:else if overlay.kind === 'model'}
    <ModelWizard initial={overlay.draft} />
  {:else if overlay.kind === 'compare'}
    <CompareDialog initial={overlay.draft} />
  {:else if overlay.kind === 'links'}
    <LinksWizard initial={overlay.request} />
  {:else if overlay.kind === 'group'}
    <GroupDialog task={overlay.task} />
  {:else if overlay.kind === 'edit'}
    <EditItem item={overlay.item} entry={overlay.entry} field={overlay.field} />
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
