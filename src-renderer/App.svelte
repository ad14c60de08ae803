<script lang="ts">
  import type { MenuAction } from '@shared/bridge';
  import { isTyping, openDropped, pasteCells, runMenuAction } from './actions';
  import { pathOf } from './bridge/files';
  import { desktop } from './bridge/transport';
  import Notice from './controls/Notice.svelte';
  import TopBar from './shell/TopBar.svelte';
  import Start from './start/Start.svelte';
  import { app } from './state/app.svelte';
  import { overlays } from './state/overlays.svelte';
  import { theme } from './state/theme.svelte';

  // Charts, equations and the wizards load while the start screen is already showing.
  const workspace = import('./shell/Workspace.svelte');
  const overlayHost = import('./shell/OverlayHost.svelte');

  let dragging = $state(false);

  $effect(() => {
    document.documentElement.dataset.theme = theme.dark ? 'dark' : 'light';
    document.title = app.project ? `${app.project.name} – Agrivol` : 'Agrivol';
  });

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    dragging = true;
  }

  async function ondrop(event: DragEvent): Promise<void> {
    const file = event.dataTransfer?.files[0];
    dragging = false;
    if (!file) return;
    event.preventDefault();
    await openDropped(await pathOf(file));
  }

  function onpaste({ target, clipboardData }: ClipboardEvent): void {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (!isTyping(target) && !overlays.current && text.trim().includes('\n')) void pasteCells(text);
  }

  const KEYS: Record<string, MenuAction> = {
    f1: 'help',
    'Ctrl+z': 'undo',
    'Ctrl+y': 'redo',
    'Ctrl+Shift+z': 'redo',
    'Ctrl+o': 'open-project',
    'Ctrl+i': 'open-spreadsheet',
  };

  function onkeydown(event: KeyboardEvent): void {
    const key =
      (event.ctrlKey || event.metaKey ? 'Ctrl+' : '') + (event.shiftKey ? 'Shift+' : '') + event.key?.toLowerCase();
    const action = KEYS[key];
    // Electron's menu has these keys, but only one for each action.
    const inMenu = desktop && !(key === 'Ctrl+Shift+z' && event.ctrlKey);
    if (!action || inMenu || ((action === 'undo' || action === 'redo') && isTyping(event.target))) return;
    event.preventDefault();
    void runMenuAction(action);
  }
</script>

<svelte:window {ondragover} {ondrop} {onpaste} {onkeydown} ondragleave={() => (dragging = false)} />

<div class="app" class:dragging>
  <TopBar />
  {#if app.offline}
    <p class="callout danger" role="alert">Agrivol has stopped. Your work is saved; start it again to go on.</p>
  {/if}
  {#if app.project?.datasets.length || app.project?.groups.length}
    {#await workspace then { default: Workspace }}
      {#key app.project?.path}<Workspace />{/key}
    {/await}
  {:else}
    <Start />
  {/if}
</div>

{#await overlayHost then { default: OverlayHost }}<OverlayHost />{/await}
{#if !overlays.current}<Notice />{/if}

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .dragging::after {
    content: 'Drop a spreadsheet or a project to open it';
    position: fixed;
    inset: 0.75rem;
    z-index: 10;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 10px;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    font-size: 1.3em;
    pointer-events: none;
  }
</style>
