<!-- Series are ticked in a searchable list on the left, and stand in the group's order on the right. -->
<script lang="ts" module>
  export interface Candidate {
    /** A label of the table, or the id of a saved series. */
    key: string | number;
    name: string;
    detail?: string;
  }
</script>

<script lang="ts">
  import { counted } from '@shared/report/text';
  import { searched } from '../controls/search';

  let { candidates, chosen = $bindable() }: { candidates: Candidate[]; chosen: Candidate['key'][] } = $props();

  const MOST_SHOWN = 300;

  let search = $state('');

  const byKey = $derived(new Map(candidates.map((candidate) => [candidate.key, candidate])));
  const ticked = $derived(new Set(chosen));
  const options = $derived(candidates.map((candidate) => [candidate, candidate.name] as const));
  const found = $derived(searched(options, search).map(([candidate]) => candidate));

  function tick(keys: Candidate['key'][], on: boolean): void {
    const changed = new Set(keys);
    chosen = on ? [...new Set([...chosen, ...keys])] : chosen.filter((key) => !changed.has(key));
  }

  function moveUp(index: number): void {
    chosen = chosen.toSpliced(index - 1, 2, chosen[index], chosen[index - 1]);
  }
</script>

<div class="picker">
  <section class="stack" aria-label="Series to choose from">
    <div class="row">
      <input
        class="spacer"
        type="search"
        aria-label="Search the series"
        placeholder="Search"
        bind:value={search}
        onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      <button
        type="button"
        class="button"
        onclick={() =>
          tick(
            found.map(({ key }) => key),
            true,
          )}
      >
        Tick all {found.length}
      </button>
    </div>
    <ul class="plain-list">
      {#each found.slice(0, MOST_SHOWN) as { key, name, detail } (key)}
        <li>
          <label>
            <input
              type="checkbox"
              checked={ticked.has(key)}
              onchange={(event) => tick([key], event.currentTarget.checked)}
            />
            <span class="one-line">{name}</span>
            {#if detail}<span class="small-print one-line">{detail}</span>{/if}
          </label>
        </li>
      {:else}
        <li class="muted">{search ? 'Nothing has that in its name.' : 'There is no series to choose.'}</li>
      {/each}
      {#if found.length > MOST_SHOWN}<li class="muted">Search to find the other {found.length - MOST_SHOWN}.</li>{/if}
    </ul>
  </section>
  <section class="stack" aria-label="Members in order">
    <div class="row">
      <h3 class="spacer">{counted(chosen.length, 'member')}, in this order</h3>
      <button type="button" class="button" disabled={chosen.length === 0} onclick={() => (chosen = [])}>Clear</button>
    </div>
    <ul class="plain-list">
      {#each chosen.slice(0, MOST_SHOWN) as key, index (key)}
        {@const name = byKey.get(key)?.name ?? key}
        <li>
          <span class="one-line spacer">{name}</span>
          <button
            type="button"
            class="button quiet small"
            aria-label="Move {name} up"
            disabled={index === 0}
            onclick={() => moveUp(index)}
          >
            ↑
          </button>
          <button
            type="button"
            class="button quiet small"
            aria-label="Remove {name}"
            onclick={() => tick([key], false)}
          >
            ✕
          </button>
        </li>
      {/each}
      {#if chosen.length > MOST_SHOWN}<li class="muted">and {chosen.length - MOST_SHOWN} more</li>{/if}
    </ul>
  </section>
</div>

<style>
  .picker {
    display: grid;
    grid-template-columns: 3fr 2fr;
    gap: 1.25rem;
  }

  section {
    gap: 0.4rem;
    min-width: 0;
  }

  .row {
    flex-wrap: nowrap;
  }

  ul {
    height: min(19rem, 42vh);
    padding: 0.25rem 0.5rem;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: 4px;
  }

  li,
  label {
    display: flex;
    align-items: center;
    gap: 0.45rem;
    min-width: 0;
    min-height: 26px;
  }
</style>
