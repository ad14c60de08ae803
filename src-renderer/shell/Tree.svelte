<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { AnalysisEntry, ProjectTree } from '@shared/project';
  import type { Item, ItemEntry } from '@shared/items';
  import { runMenuAction } from '../actions';
  import { nextIndex } from '../controls/keys';
  import GroupDialog from '../group/GroupDialog.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { edit, remove } from './item-menu';

  interface Node {
    kind: Item['kind'];
    entry: ItemEntry;
    level: number;
    hasChildren: boolean;
    /** The keys of the branches that it lies in. */
    ancestors: string[];
    badge?: string;
  }

  const collapsed = new SvelteSet<string>();
  const keyOf = ({ kind, entry }: Node): string => `${kind}-${entry.id}`;

  function branch(kind: Item['kind'], entry: ItemEntry, level: number, children: Node[]): Node[] {
    const node = { kind, entry, level, hasChildren: children.length > 0, ancestors: [] };
    return [node, ...children.map((child) => ({ ...child, ancestors: [...child.ancestors, keyOf(node)] }))];
  }

  function leaves(analyses: AnalysisEntry[], level: number): Node[] {
    return analyses.map((entry) => {
      const badge = entry.state !== 'finished' ? entry.state : entry.outOfDate ? 'out of date' : undefined;
      return { kind: 'analysis', entry, level, hasChildren: false, ancestors: [], badge };
    });
  }

  function allNodes({ datasets, series, groups }: ProjectTree): Node[] {
    const withAnalyses = (kind: Item['kind'], entry: ItemEntry, level: number, first: Node[] = []): Node[] =>
      branch(kind, entry, level, [...first, ...leaves(app.analysesOf(entry.id, kind), level + 1)]);
    // A series that only a group uses is reached from that group, and shown here while it is open.
    const shown = series.filter(({ id, inGroupOnly }) => !inGroupOnly || app.series?.id === id);
    return [
      ...datasets.flatMap((dataset) => {
        const own = shown.filter(({ datasetId }) => datasetId === dataset.id);
        return withAnalyses(
          'dataset',
          dataset,
          1,
          own.flatMap((entry) => withAnalyses('series', entry, 2)),
        );
      }),
      ...groups.flatMap((group) => withAnalyses('group', group, 1)),
    ];
  }

  const all = $derived(app.project ? allNodes(app.project) : []);
  const nodes = $derived(all.filter(({ ancestors }) => !ancestors.some((key) => collapsed.has(key))));
  const isChosen = ({ kind, entry }: Node): boolean => app.isChosen(kind, entry.id);
  const chosen = $derived(nodes.findIndex(isChosen));

  let list: HTMLElement;
  let before: { all: Node[]; chosen?: Node } = { all: [] };

  async function reveal(node: Node, focus: boolean = false): Promise<void> {
    for (const key of node.ancestors) collapsed.delete(key);
    await tick();
    const element = list?.children[nodes.findIndex((each) => keyOf(each) === keyOf(node))] as HTMLElement | undefined;
    element?.scrollIntoView({ block: 'nearest' });
    if (focus && document.activeElement === document.body) element?.focus();
  }

  /** What takes the place of a deleted series, group or dataset: the next of its level, or else the one before. */
  function neighbourOf(gone: Node): Node | undefined {
    const kept = new Set(all.map(keyOf));
    const peers = before.all.filter((node) => node === gone || (node.kind === gone.kind && kept.has(keyOf(node))));
    return peers[peers.indexOf(gone) + 1] ?? peers[peers.indexOf(gone) - 1];
  }

  // Shows what is chosen, new or restored.
  $effect(() => {
    const now = { all, chosen: all.find(isChosen) };
    untrack(() => {
      const known = new Set(before.all.map(keyOf));
      const added = before.all.length > 0 ? all.find((node) => !known.has(keyOf(node))) : undefined;
      const was = before.chosen;
      const isListed = app.project?.series.some(({ id }) => was?.kind === 'series' && id === was.entry.id);
      const deleted = was !== undefined && !added && !isListed && !all.some((node) => keyOf(node) === keyOf(was));
      const next = deleted && was.kind !== 'analysis' ? neighbourOf(was) : undefined;
      if (next) app.select({ kind: next.kind, id: next.entry.id });
      const moved = now.chosen && (!was || keyOf(was) !== keyOf(now.chosen)) ? now.chosen : undefined;
      const shown = next ?? added ?? moved;
      if (shown) void reveal(shown, deleted);
      before = now;
    });
  });

  const isOnExpander = ({ target }: MouseEvent): boolean => (target as Element).matches('.expander');

  function onclick(event: MouseEvent, node: Node): void {
    if (!isOnExpander(event)) app.select({ kind: node.kind, id: node.entry.id });
    else if (!collapsed.delete(keyOf(node))) collapsed.add(keyOf(node));
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, index: number): void {
    const node = nodes[index];
    const next = nextIndex(event, index, nodes.length, 'vertical') ?? (event.key === 'Enter' ? index : undefined);
    if (next !== undefined) {
      app.select({ kind: nodes[next].kind, id: nodes[next].entry.id });
      (event.currentTarget.parentElement?.children[next] as HTMLElement).focus();
    }
    if (event.key === 'ArrowLeft' && node.hasChildren) collapsed.add(keyOf(node));
    if (event.key === 'ArrowRight') collapsed.delete(keyOf(node));
    if (event.key === 'F2') edit(node.kind, node.entry, 'name');
    if (event.key === 'Delete') void remove(node.kind, node.entry);
  }
</script>

<ul class="plain-list" role="tree" aria-label="Datasets, series, groups and analyses" bind:this={list}>
  {#each nodes as node, index (keyOf(node))}
    <li
      role="treeitem"
      class={node.kind}
      title={node.entry.name}
      tabindex={index === Math.max(0, chosen) ? 0 : -1}
      aria-level={node.level}
      aria-selected={index === chosen}
      aria-expanded={node.hasChildren ? !collapsed.has(keyOf(node)) : undefined}
      style:--level={node.level}
      onclick={(event) => onclick(event, node)}
      ondblclick={(event) => isOnExpander(event) || edit(node.kind, node.entry, 'name')}
      onkeydown={(event) => onkeydown(event, index)}
    >
      <span class:expander={node.hasChildren} class="gutter"></span>
      <span class="one-line">{node.entry.name}</span>
      {#if node.kind === 'group'}<span class="badge kind">group</span>{/if}
      {#if node.badge}<span class="badge" class:failed={node.badge === 'failed'}>{node.badge}</span>{/if}
    </li>
  {/each}
</ul>
<button class="button quiet" onclick={() => runMenuAction('open-spreadsheet')}>+ Add a spreadsheet</button>
<button class="button quiet" onclick={() => overlays.show(GroupDialog, { task: {} })}>+ Make a group</button>

<style>
  ul {
    flex: 1;
    padding: 0.5rem 0.4rem;
    overflow: auto;
  }

  li {
    display: flex;
    align-items: center;
    height: 28px;
    padding: 0 0.4rem 0 calc((var(--level) - 1) * 0.7rem);
    border-radius: 4px;
    outline-offset: -2px;
    cursor: pointer;
    user-select: none;
  }

  li:hover {
    background: var(--sunken);
  }

  li[aria-selected='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .dataset,
  .group {
    font-weight: 620;
  }

  .series {
    font-weight: 520;
  }

  .analysis {
    font-size: 0.93em;
  }

  .gutter {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.25rem;
    height: 100%;
  }

  .expander::before {
    content: '';
    width: 6px;
    height: 6px;
    border: solid var(--muted);
    border-width: 0 1.5px 1.5px 0;
    rotate: -45deg;
  }

  [aria-expanded='true'] .expander::before {
    margin-top: -3px;
    rotate: 45deg;
  }

  .badge {
    flex: none;
    margin-left: auto;
    padding-left: 0.4rem;
    color: var(--warning);
    font-size: 0.85em;
  }

  .kind {
    color: var(--muted);
    font-weight: 400;
  }

  .failed {
    color: var(--danger);
  }

  button {
    justify-content: start;
    margin: 0 0.4rem 0.3rem;
    color: var(--accent);
  }
</style>
