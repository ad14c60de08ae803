<script lang="ts" generics="Name extends string">
  import { nextIndex } from './keys';

  let { names, chosen = $bindable(), label }: { names: readonly Name[]; chosen: Name; label: string } = $props();

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const index = nextIndex(event, names.indexOf(chosen), names.length, 'horizontal');
    if (index === undefined) return;
    chosen = names[index];
    event.currentTarget.querySelectorAll('button')[index].focus();
  }
</script>

<div role="tablist" aria-label={label} tabindex="-1" {onkeydown}>
  {#each names as name (name)}
    {@const isChosen = name === chosen}
    <button
      type="button"
      role="tab"
      aria-selected={isChosen}
      tabindex={isChosen ? 0 : -1}
      onclick={() => (chosen = name)}
    >
      {name}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    gap: 0.25rem;
    padding: 0 0.75rem;
    border-bottom: 1px solid var(--border);
  }

  button {
    margin-bottom: -1px;
    padding: 0.45rem 0.75rem;
    border: 0;
    border-bottom: 2px solid transparent;
    outline-offset: -2px;
    background: none;
    color: var(--muted);
    font-weight: 540;
    cursor: pointer;
  }

  button:hover {
    color: var(--text);
  }

  [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }
</style>
