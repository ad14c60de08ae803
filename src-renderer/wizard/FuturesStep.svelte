<!-- What the forecast takes each regressor to be after the last observation, and the scenarios beside it. -->
<script lang="ts">
  import { futureTimes, timeLabel } from '@shared/calendar';
  import { MOST_SCENARIOS, type FutureRule, type Scenario } from '@shared/futures';
  import type { SeriesOutline } from '@shared/series';
  import { DEFAULT_FIT_SETTINGS, type CompareSettings } from '@shared/settings';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import FutureGrid from './FutureGrid.svelte';
  import { DEFAULT_FUTURE, FUTURES, type UsedColumn } from './regressors';

  interface Props {
    settings: CompareSettings;
    used: UsedColumn[];
    /** Of the series, where there is just one. */
    outline: SeriesOutline | undefined;
  }

  let { settings = $bindable(), used, outline }: Props = $props();

  const OPTIONS = Object.entries(FUTURES).map(([rule, [label]]) => [rule as keyof typeof FUTURES, label] as const);

  const horizon = $derived(settings.horizon ?? DEFAULT_FIT_SETTINGS.horizon);
  const scenarios = $derived(
    (settings.scenarios ?? []).filter((each) => used.some(({ column }) => column === each.column)),
  );

  /** Typed values keep the dates that they were typed for, so these may start before the forecast does. */
  function datesOf(column: string): string[] {
    const count = Math.max(0, horizon - (used.find((each) => each.column === column)?.lag ?? 0));
    if (!outline) return Array.from({ length: count }, (_, at) => `Step ${at + 1}`);
    const { calendar, last } = outline;
    const [end = last] = futureTimes(calendar, last, count).slice(-1);
    const from = Math.min(last, settings.futureAfter ?? last);
    const times = futureTimes(calendar, from, count + last - from).filter((time) => time <= end);
    return Array.from(times, (time) => timeLabel(calendar, time));
  }

  const setRule = (column: string, rule: FutureRule): void =>
    void (settings.future = { ...settings.future, [column]: rule });
  const put = (at: number, ...scenario: Scenario[]): void =>
    void (settings.scenarios = scenarios.toSpliced(at, 1, ...scenario));
</script>

{#each used as { column, lag } (column)}
  {@const rule = settings.future?.[column] ?? DEFAULT_FUTURE}
  {@const kind = Array.isArray(rule) ? 'typed' : rule}
  <SelectField
    label="The future of {column}"
    options={OPTIONS}
    help={horizon <= lag
      ? 'The lag reaches only known values, so this forecast does not depend on it.'
      : FUTURES[kind][1]}
    bind:value={() => kind, (chosen) => setRule(column, chosen === 'typed' ? [] : chosen)}
  />
  {#if Array.isArray(rule)}
    <FutureGrid name={column} dates={datesOf(column)} bind:values={() => rule, (values) => setRule(column, values)} />
  {/if}
{/each}

<fieldset class="stack">
  <legend>Scenarios</legend>
  <p class="small-print">Each is forecast beside the main forecast, with the same parameters.</p>
  {#each scenarios as scenario, at (at)}
    {@const { column } = scenario}
    <div class="scenario" role="group" aria-label="Scenario {at + 1}">
      <SelectField
        label="Regressor"
        options={used.map((each) => [each.column, each.column] as const)}
        bind:value={() => column, (chosen) => put(at, { ...scenario, column: chosen })}
      />
      <SelectField
        label="Differs"
        options={[
          [true, 'By a percentage'],
          [false, 'By typed values'],
        ]}
        bind:value={
          () => 'percent' in scenario, (share) => put(at, share ? { column, percent: -20 } : { column, values: [] })
        }
      />
      {#if 'percent' in scenario}
        <NumberField
          label="Change, %"
          decimal
          min={-99}
          max={10_000}
          bind:value={() => scenario.percent, (percent) => put(at, { column, percent: percent ?? 0 })}
        />
      {/if}
      <button type="button" class="button small" aria-label="Remove scenario {at + 1}" onclick={() => put(at)}>
        Remove
      </button>
    </div>
    {#if 'values' in scenario}
      <FutureGrid
        name="scenario {at + 1}"
        dates={datesOf(column)}
        bind:values={() => scenario.values, (values) => put(at, { column, values })}
      />
    {/if}
  {/each}
  {#if scenarios.length < MOST_SCENARIOS}
    <div>
      <button
        type="button"
        class="button small"
        onclick={() => put(scenarios.length, { column: used[0].column, percent: scenarios.length % 2 ? 20 : -20 })}
      >
        Add a scenario
      </button>
    </div>
  {/if}
</fieldset>

<style>
  fieldset {
    gap: 0.5rem;
  }

  .scenario {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 10rem 5.5rem auto;
    align-items: start;
    gap: 0.6rem;
  }

  .scenario button {
    grid-column: 4;
    margin-top: 1.65rem;
  }
</style>
