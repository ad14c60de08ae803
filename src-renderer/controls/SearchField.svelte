<!-- A choice from a list that is too long to scan: typing narrows it. -->
<script lang="ts" generics="Value">
  import Field, { type FieldProps } from './Field.svelte';
  import { nextIndex } from './keys';
  import { searched } from './search';

  interface Props extends FieldProps {
    value: Value;
    options: readonly (readonly [value: Value, label: string])[];
    /** Where the list is incomplete: the value of a text that is not in it. */
    other?: (text: string) => Value;
  }

  let { value = $bindable(), options, other, ...field }: Props = $props();

  const MOST_SHOWN = 200;
  const LIST_HEIGHT = 280;
  const id = $props.id();
  let input: HTMLInputElement;
  let list: HTMLElement;
  let isOpen = $state(false);
  /** Undefined until something is typed. */
  let query: string | undefined = $state();
  let active = $state(0);

  const chosen = $derived(options.find(([option]) => option === value)?.[1] ?? '');
  const found = $derived.by(() => {
    const matches = searched(options, query ?? '');
    const text = query?.trim();
    const isNew = other && text && !matches.some(([, label]) => label === text);
    return isNew ? [...matches.slice(0, MOST_SHOWN - 1), [other(text), text] as const] : matches;
  });
  const shown = $derived(isOpen ? found.slice(0, MOST_SHOWN) : []);

  function open(): void {
    const { top, bottom, left, width } = input.getBoundingClientRect();
    const fitsBelow = bottom + LIST_HEIGHT < innerHeight;
    list.style.inset = fitsBelow
      ? `${bottom + 2}px auto auto ${left}px`
      : `auto auto ${innerHeight - top + 2}px ${left}px`;
    list.style.minWidth = `${width}px`;
    list.style.maxWidth = `${innerWidth - left - 8}px`;
    list.togglePopover((isOpen = true));
    active = 0;
  }

  function close(): void {
    if (isOpen) list.togglePopover((isOpen = false));
    query = undefined;
  }

  function choose(option: Value): void {
    close();
    value = option;
  }

  /** Leaving the box takes a label that was typed in full, or the only one that matches. */
  function leave(): void {
    const text = query?.trim().toLowerCase();
    const meant = text && (found.length === 1 ? found[0] : found.find(([, label]) => label.toLowerCase() === text));
    if (meant) choose(meant[0]);
    else close();
  }

  function onkeydown(event: KeyboardEvent): void {
    const isArrow = event.key === 'ArrowDown' || event.key === 'ArrowUp';
    if (!isOpen) return isArrow ? open() : undefined;
    if (isArrow) {
      active = nextIndex(event, active, shown.length, 'vertical') ?? active;
      list.children[active]?.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Enter' || event.key === 'Escape') {
      // Either would otherwise reach the dialog, and finish or cancel it.
      event.preventDefault();
      event.stopPropagation();
      if (event.key === 'Escape') close();
      else if (shown[active]) choose(shown[active][0]);
    }
  }
</script>

<Field {...field}>
  {#snippet children(attributes)}
    <input
      {...attributes}
      bind:this={input}
      role="combobox"
      autocomplete="off"
      aria-autocomplete="list"
      aria-expanded={isOpen}
      aria-controls={id}
      aria-activedescendant={shown[active] ? `${id}-${active}` : undefined}
      placeholder="Type to search"
      title={chosen}
      bind:value={
        () => query ?? (isOpen ? '' : chosen),
        (text) => {
          query = text;
          open();
        }
      }
      onfocus={() => input.select()}
      onclick={() => isOpen || open()}
      onblur={leave}
      {onkeydown}
    />
    <div
      bind:this={list}
      {id}
      popover="manual"
      role="listbox"
      tabindex="-1"
      aria-label="Choices for {field.label}"
      style:max-height="{LIST_HEIGHT}px"
      onmousedown={(event) => event.preventDefault()}
    >
      {#each shown as [option, label], index (index)}
        <button
          type="button"
          id="{id}-{index}"
          role="option"
          tabindex="-1"
          class="text-button one-line"
          class:active={index === active}
          aria-selected={option === value}
          onclick={() => choose(option)}
        >
          {label}
        </button>
      {/each}
      {#if isOpen && shown.length !== (found.length || -1)}
        <div role="option" aria-selected="false" aria-disabled="true" class="small-print">
          {found.length === 0 ? 'Nothing matches.' : `${found.length - shown.length} more. Type to narrow the list.`}
        </div>
      {/if}
    </div>
  {/snippet}
</Field>

<style>
  [popover] {
    padding: 0.25rem;
    overflow-y: auto;
  }

  [role='option'] {
    display: block;
    width: 100%;
    padding: 0.2rem 0.5rem;
    border-radius: 4px;
  }

  [aria-selected='true'] {
    font-weight: 600;
  }

  button:is(:hover, .active) {
    background: var(--accent-soft);
  }
</style>
