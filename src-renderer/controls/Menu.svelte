<script lang="ts" module>
  export interface MenuEntry {
    label: string;
    run(): unknown;
    disabled?: boolean;
  }
</script>

<script lang="ts">
  import { nextIndex } from './keys';

  interface Props {
    text: string;
    /** The button's name, where its text is a symbol. */
    label?: string;
    quiet?: boolean;
    entries: MenuEntry[];
  }

  let { text, label, quiet, entries }: Props = $props();

  const id = $props.id();
  let button: HTMLButtonElement;
  let menu: HTMLElement;

  const items = (): HTMLElement[] => [...menu.querySelectorAll<HTMLElement>('button:enabled')];

  function place({ newState }: ToggleEvent): void {
    if (newState !== 'open') return;
    const { bottom, left, right } = button.getBoundingClientRect();
    const fromRight = left > innerWidth / 2;
    menu.style.inset = `${bottom + 4}px ${fromRight ? `${innerWidth - right}px auto auto` : `auto auto ${left}px`}`;
  }

  function onkeydown(event: KeyboardEvent): void {
    const current = items().indexOf(document.activeElement as HTMLElement);
    items()[nextIndex(event, current, items().length, 'vertical') ?? -1]?.focus();
    if (event.key === 'Tab') menu.hidePopover();
  }

  function choose(entry: MenuEntry): void {
    menu.hidePopover();
    entry.run();
  }
</script>

<button bind:this={button} class="button" class:quiet popovertarget={id} aria-haspopup="menu" aria-label={label}>
  {text}{#if !label}<span class="arrow" aria-hidden="true"></span>{/if}
</button>
<div
  bind:this={menu}
  {id}
  popover
  role="menu"
  tabindex="-1"
  aria-label={label ?? text}
  onbeforetoggle={place}
  ontoggle={({ newState }) => newState === 'open' && items()[0]?.focus()}
  {onkeydown}
>
  {#each entries as entry (entry.label)}
    <button role="menuitem" disabled={entry.disabled} onclick={() => choose(entry)}>{entry.label}</button>
  {/each}
</div>

<style>
  .arrow {
    margin-top: 5px;
    border: 4px solid transparent;
    border-top-color: currentColor;
  }

  [popover] {
    min-width: 11rem;
    padding: 0.3rem;
  }

  [role='menuitem'] {
    display: block;
    width: 100%;
    padding: 0.3rem 0.7rem;
    border: 0;
    border-radius: 4px;
    background: none;
    text-align: left;
    cursor: pointer;
  }

  [role='menuitem']:enabled:is(:hover, :focus-visible) {
    outline: none;
    background: var(--accent-soft);
  }

  [role='menuitem']:disabled {
    cursor: default;
    opacity: 0.5;
  }
</style>
