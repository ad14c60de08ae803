<script lang="ts">
  import type { Item, ItemEntry } from '@shared/items';
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import { overlays } from '../state/overlays.svelte';

  let { item, entry, field }: { item: Item; entry: ItemEntry; field: 'name' | 'note' } = $props();

  let text = $derived(entry[field]);

  async function save(): Promise<void> {
    if (field === 'name') await invoke('item.rename', { item, name: text });
    else await invoke('item.annotate', { item, note: text });
    overlays.close();
  }
</script>

<Dialog
  title={field === 'name' ? `Rename ${item.kind}` : `Note on ${entry.name}`}
  onclose={overlays.close}
  onsubmit={save}
>
  {#if field === 'name'}
    <input aria-label="Name" required maxlength="300" bind:value={text} />
  {:else}
    <textarea aria-label="Note" rows="5" maxlength="20000" bind:value={text}></textarea>
  {/if}
  {#snippet actions()}
    <button class="button primary">Save</button>
  {/snippet}
</Dialog>
