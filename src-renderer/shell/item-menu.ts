import type { Item, ItemEntry } from '@shared/items';
import { undo } from '../actions';
import { invoke } from '../bridge/transport';
import type { MenuEntry } from '../controls/Menu.svelte';
import { app } from '../state/app.svelte';
import { notify } from '../state/notices.svelte';
import { overlays } from '../state/overlays.svelte';
import EditItem from './EditItem.svelte';

export function edit(kind: Item['kind'], entry: ItemEntry, field: 'name' | 'note'): void {
  overlays.show(EditItem, { item: { kind, id: entry.id }, entry, field });
}

export async function remove(kind: Item['kind'], { id, name }: ItemEntry): Promise<void> {
  const action = await invoke('item.delete', { item: { kind, id } });
  notify(`Deleted "${name}".`, {
    label: 'Undo',
    run: () => undo(action),
    applies: () => app.project?.lastAction === action,
  });
}

async function duplicate(item: Item): Promise<void> {
  app.selectNew({ kind: item.kind, id: await invoke('item.duplicate', { item }) });
}

/** What can be done to any item of the tree. */
export function itemMenu(kind: Item['kind'], entry: ItemEntry): MenuEntry[] {
  return [
    { label: 'Rename…', run: () => edit(kind, entry, 'name') },
    { label: entry.note ? 'Edit note…' : 'Add note…', run: () => edit(kind, entry, 'note') },
    { label: 'Duplicate', run: () => duplicate({ kind, id: entry.id }) },
    { label: 'Delete', run: () => remove(kind, entry) },
  ];
}
