<!-- What the user asks of a forecast. The fit's own settings fill whatever has not been set. -->
<script lang="ts">
  import { LIMITS } from '@shared/limits';
  import { viewedSettings, type FitSettings, type ForecastView } from '@shared/settings';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import SideField from '../wizard/SideField.svelte';

  interface Props {
    view: ForecastView;
    /** As they were answered, with the dates of the forecast. */
    settings: FitSettings;
    dates: string[];
    /** `about` is the section of the report that answers it. */
    ask(changes: ForecastView, about: string): void;
  }

  let { view, settings, dates, ask }: Props = $props();

  const { horizon, threshold, direction, average } = $derived(viewedSettings(settings, view));
  /** A remembered window may begin before the forecast does. */
  const windowDates = $derived([
    ...new Set([
      ...(average && !dates.includes(average.from) ? [average.from] : []),
      ...dates,
      ...(average ? [average.to] : []),
    ]),
  ]);

  function setWindow(from: string | undefined, to: string = average?.to ?? ''): void {
    const end = from && windowDates.indexOf(to) < windowDates.indexOf(from) ? from : to;
    ask({ average: from === undefined ? null : { from, to: end } }, from === undefined ? 'forecast' : 'average');
  }
</script>

<NumberField
  label="Steps ahead"
  min={1}
  max={LIMITS.horizon}
  bind:value={() => horizon, (steps) => ask({ horizon: steps }, 'forecast')}
/>
<SelectField
  label="Mean price from"
  options={[[undefined, 'No window'], ...windowDates.map((date) => [date, date] as const)]}
  bind:value={() => average?.from, (from) => setWindow(from)}
/>
{#if average}
  <SelectField
    label="Mean price to"
    options={windowDates.slice(windowDates.indexOf(average.from)).map((date) => [date, date] as const)}
    bind:value={() => average.to, (to) => setWindow(average.from, to)}
  />
{/if}
<NumberField
  label="Chance of passing"
  decimal
  blank="Name a price"
  bind:value={() => threshold, (price) => ask({ threshold: price ?? null }, price === undefined ? 'forecast' : 'risk')}
/>
{#if threshold !== undefined}
  <SideField bind:direction={() => direction, (side) => ask({ direction: side ?? null }, 'risk')} />
{/if}
<SelectField
  label="Density at"
  options={dates.map((label, index) => [index + 1, label])}
  bind:value={() => Math.min(view.step ?? 1, dates.length), (step) => ask({ step }, 'density')}
/>
