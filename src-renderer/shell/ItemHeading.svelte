<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Item, ItemEntry } from '@shared/items';
  import Menu from '../controls/Menu.svelte';
  import { itemMenu } from './item-menu';

  interface Props {
    kind: Item['kind'];
    entry: ItemEntry;
    detail: string;
    /** The screen's own buttons. */
    children?: Snippet;
  }

  let { kind, entry, detail, children }: Props = $props();
</script>

<div class="heading">
  <div class="names">
    <h1 class="one-line" title={entry.name}>{entry.name}</h1>
    <p class="small-print one-line" title={detail}>{detail}</p>
    {#if entry.note}<p class="note">{entry.note}</p>{/if}
  </div>
  {@render children?.()}
  <Menu text="•••" label="More for this {kind}" entries={itemMenu(kind, entry)} />
</div>

<style>
  .heading {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    padding: 0.6rem 1.5rem 0.2rem;
  }

  .names {
    flex: 1;
    min-width: 0;
  }

  .note {
    max-height: 4.4em;
    overflow: hidden;
    font-size: 0.92em;
    white-space: pre-line;
  }
</style>
