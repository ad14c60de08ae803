<!-- The regressors of one equation: columns and series with their logs and lags, and steps and pulses with their dates. -->
<script lang="ts">
  import { timeLabel } from '@shared/calendar';
  import { LIMITS } from '@shared/limits';
  import { formatRegressor, LONGEST_LAG, sameName, type DatedEvent, type RegressorTerm } from '@shared/model/regressor';
  import type { SeriesOutline } from '@shared/series';
  import { typedPeriod } from '@shared/typed-dates';
  import Check from '../controls/Check.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { termAmong, type OfferedRegressor } from './regressors';

  interface Props {
    legend: string;
    help: string;
    offered: OfferedRegressor[];
    outline: SeriesOutline | undefined;
    /** As the model text writes them. */
    chosen: string[];
  }

  let { legend, help, offered, outline, chosen = $bindable() }: Props = $props();

  const EVENTS = { step: 'Step: 1 from a date on', pulse: 'Pulse: 1 at one date' };

  const terms = $derived(chosen.map((text) => termAmong(text, offered)));
  const names = $derived([
    ...new Set([
      ...offered.map(({ name }) => name),
      ...terms.flatMap(({ source }) => (typeof source === 'string' ? source : [])),
    ]),
  ]);
  const lastDate = $derived(outline ? timeLabel(outline.calendar, outline.last) : '2020-01');

  /** A model cannot hold a term twice, so a repeat takes the next lag. */
  function put(at: number, term: RegressorTerm): void {
    const text = formatRegressor(term);
    if (chosen.some((other, place) => place !== at && sameName(other, text))) put(at, { ...term, lag: term.lag + 1 });
    else chosen = chosen.toSpliced(at, 1, text);
  }

  const event = (kind: DatedEvent['kind'], date: string): RegressorTerm => ({
    source: { kind, date },
    lag: 0,
    logs: 0,
  });

  function dateError(date: string): string | undefined {
    return outline && !typedPeriod(date, outline.calendar) ? `Enter a date such as ${lastDate}.` : undefined;
  }
</script>

{#snippet lagField(term: RegressorTerm, at: number)}
  <NumberField
    label="Lag"
    min={0}
    max={LONGEST_LAG}
    bind:value={() => term.lag, (lag) => put(at, { ...term, lag: lag ?? 0 })}
  />
{/snippet}

<fieldset>
  <legend>{legend}</legend>
  <p class="small-print">{help}</p>
  {#each terms as term, at (at)}
    {@const { source } = term}
    <div class="term" role="group" aria-label="{legend} {at + 1}">
      {#if typeof source === 'string'}
        <SelectField
          label="Column or series"
          options={names.map((name) => [name, name] as const)}
          bind:value={() => source, (name) => put(at, { ...term, source: name })}
        />
        {@render lagField(term, at)}
        <div class="beside">
          <Check label="Log" bind:checked={() => term.logs > 0, (on) => put(at, { ...term, logs: Number(on) })} />
        </div>
      {:else}
        <SelectField
          label="Event"
          options={[
            ['step', EVENTS.step],
            ['pulse', EVENTS.pulse],
          ] as const}
          bind:value={() => source.kind, (kind) => put(at, event(kind, source.date))}
        />
        <div class="date">
          <TextField
            whenDone
            label="Date"
            error={dateError(source.date)}
            bind:value={
              () => source.date, (date) => put(at, event(source.kind, date.replace(/[()"]/g, '').trim() || lastDate))
            }
          />
        </div>
        {#if term.lag > 0}{@render lagField(term, at)}{/if}
      {/if}
      <button
        type="button"
        class="button small beside"
        aria-label="Remove {chosen[at]}"
        onclick={() => (chosen = chosen.toSpliced(at, 1))}
      >
        Remove
      </button>
    </div>
  {/each}
  {#if chosen.length < LIMITS.regressors}
    <div class="row">
      {#if names.length > 0}
        <button
          type="button"
          class="button small"
          onclick={() => put(chosen.length, { source: names[0], lag: 1, logs: 0 })}
        >
          Add a column or series
        </button>
      {/if}
      <button type="button" class="button small" onclick={() => put(chosen.length, event('step', lastDate))}>
        Add an event
      </button>
    </div>
  {/if}
</fieldset>

<style>
  .term {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 4.5rem 3.5rem auto;
    align-items: start;
    gap: 0.6rem;
  }

  .term,
  .row {
    margin-top: 0.5rem;
  }

  .date {
    grid-column: span 2;
  }

  .beside {
    margin-top: 1.65rem;
  }
</style>
