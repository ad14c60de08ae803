<script lang="ts">
  import type { MenuAction } from '@shared/bridge';
  import icon from '../../resources/icon.svg';
  import { redo, runMenuAction, undo } from '../actions';
  import { invoke } from '../bridge/transport';
  import Menu, { type MenuEntry } from '../controls/Menu.svelte';
  import { app } from '../state/app.svelte';
  import { theme } from '../state/theme.svelte';

  function entry(label: string, action: MenuAction, disabled: boolean = false): MenuEntry {
    return { label, disabled, run: () => runMenuAction(action) };
  }

  const projectEntries = $derived([
    entry('Open spreadsheet…', 'open-spreadsheet'),
    entry('New project…', 'new-project'),
    entry('Open project…', 'open-project'),
    entry('Save a copy…', 'save-copy', !app.project),
    entry('Export project to Excel…', 'export-project', !app.project?.analyses.length),
    entry('Close project', 'close-project', !app.project),
  ]);

  const THEMES = { system: 'As the system', light: 'Light', dark: 'Dark' } as const;
  const themeEntries = $derived(
    (['system', 'light', 'dark'] as const).map((choice) => ({
      label: THEMES[choice] + (theme.choice === choice ? ' ✓' : ''),
      run: () => invoke('app.remember', { theme: (theme.choice = choice) }),
    })),
  );
</script>

<header>
  <img src={icon} alt="Agrivol" width="22" height="22" />
  <Menu text="Project" quiet entries={projectEntries} />
  {#if app.project}
    {@const { name, path, undoable, redoable } = app.project}
    <button class="button quiet" disabled={!undoable} title={undoable && `Undo ${undoable}`} onclick={() => undo()}>
      Undo
    </button>
    <button class="button quiet" disabled={!redoable} title={redoable && `Redo ${redoable}`} onclick={redo}>
      Redo
    </button>
    <p class="one-line" title={path}><strong>{name}</strong> <span class="muted">saves itself</span></p>
  {/if}
  <span class="spacer"></span>
  <Menu text="Theme" quiet entries={themeEntries} />
  <Menu text="Help" quiet entries={[entry('Manual', 'help'), entry('About and error log', 'about')]} />
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    padding: 0.25rem 0.75rem;
    border-bottom: 1px solid var(--border);
  }

  p {
    margin-left: 1rem;
  }

  strong {
    margin-right: 0.4rem;
    font-weight: 600;
  }
</style>
