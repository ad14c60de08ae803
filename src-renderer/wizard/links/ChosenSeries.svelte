<!-- Which series of a group enter a study, and in what order. -->
<script lang="ts">
  import type { MarketsSettings } from '@shared/analyses/markets';
  import { timeLabel } from '@shared/calendar';
  import type { NamedMember } from '@shared/groups';
  import { SYSTEM_LIMITS } from '@shared/systems';
  import Check from '../../controls/Check.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import LogsField from '../LogsField.svelte';

  interface Props {
    members: NamedMember[];
    chosen: string[];
    settings: MarketsSettings;
  }

  let { members, chosen = $bindable(), settings = $bindable() }: Props = $props();

  const MOST_LISTED = 100;

  let search = $state('');

  const byName = $derived(new Map(members.map((member) => [member.name, member])));
  const listed = $derived(
    [...new Set([...chosen, ...byName.keys()])].filter((name) => name.toLowerCase().includes(search.toLowerCase())),
  );

  function spanOf(name: string): string {
    const outline = byName.get(name)?.series?.outline;
    if (!outline) return 'Cannot be read';
    const { calendar, first, last, count } = outline;
    return `${timeLabel(calendar, first)} to ${timeLabel(calendar, last)}, ${count} values`;
  }

  function setChosen(name: string, isChosen: boolean): void {
    chosen = isChosen ? [...chosen, name] : chosen.filter((other) => other !== name);
  }

  function moveUp(name: string): void {
    const at = chosen.indexOf(name);
    chosen = chosen.toSpliced(at - 1, 2, name, chosen[at - 1]);
  }
</script>

<div class="row">
  <p class="small-print spacer">
    {chosen.length} chosen.
    {#if chosen.length > SYSTEM_LIMITS.series}
      More than {SYSTEM_LIMITS.series} are tested in pairs only.
    {:else}
      Put first the market that you expect to move first: the order sets the Cholesky shocks.
    {/if}
  </p>
  {#if members.length > SYSTEM_LIMITS.series}
    <button type="button" class="button small" onclick={() => (chosen = [])}>Choose none</button>
  {/if}
</div>
{#if members.length > SYSTEM_LIMITS.series}<TextField label="Find a series" bind:value={search} />{/if}
<ul>
  {#each listed.slice(0, MOST_LISTED) as name (name)}
    <li class="row">
      <Check label={name} bind:checked={() => chosen.includes(name), (isChosen) => setChosen(name, isChosen)} />
      <span class="spacer"></span>
      <span class="small-print">{spanOf(name)}</span>
      <button
        type="button"
        class="button quiet small"
        aria-label="Move {name} up"
        disabled={chosen.indexOf(name) < 1}
        onclick={() => moveUp(name)}
      >
        ↑
      </button>
    </li>
  {/each}
  {#if listed.length > MOST_LISTED}<li class="small-print">
      Search to see the other {listed.length - MOST_LISTED}.
    </li>{/if}
</ul>
<div class="fields" style:--field-width="13rem">
  <LogsField bind:log={settings.log} />
  <NumberField
    label="Longest gap to fill"
    min={0}
    max={12}
    blank="Choose for me"
    help="Longer gaps are left out."
    bind:value={settings.fill}
  />
</div>
{#if chosen.length <= SYSTEM_LIMITS.series}
  <Check
    label="Test in pairs only, each pair on its own dates"
    bind:checked={() => settings.pairsOnly ?? false, (checked) => (settings.pairsOnly = checked || undefined)}
  />
{/if}

<style>
  ul {
    max-height: 13rem;
    margin: 0;
    padding: 0.25rem 0.5rem;
    overflow-y: auto;
    border: 1px solid var(--border);
    border-radius: 4px;
    list-style: none;
  }
</style>
