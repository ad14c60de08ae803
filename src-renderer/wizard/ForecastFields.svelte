<!-- The settings that a single fit and a comparison share. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { LIMITS } from '@shared/limits';
  import {
    backtestSchema,
    DEFAULT_BACKTEST,
    DEFAULT_FIT_SETTINGS,
    type Backtest,
    type CompareSettings,
  } from '@shared/settings';
  import { isRefitted } from '@shared/steps';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import SideField from './SideField.svelte';

  let { settings = $bindable() }: { settings: CompareSettings } = $props();

  const backtest = $derived(settings.backtest ?? DEFAULT_BACKTEST);
  let stepsText = $state(untrack(() => backtest.steps.join(', ')));
  let stepsError: string | undefined = $state();

  function setBacktest(changes: Partial<Backtest>): void {
    const changed = { ...backtest, ...changes };
    settings.backtest = changed.window === 'fixed' && changed.steps.length === 0 ? undefined : changed;
  }

  function setSteps(text: string): void {
    stepsText = text;
    const steps = text
      .split(/[,;\s]+/)
      .filter(Boolean)
      .map(Number);
    const valid = backtestSchema.shape.steps.safeParse(steps).success;
    stepsError = valid ? undefined : 'Enter a few whole numbers, such as 3, 6.';
    if (valid) setBacktest({ steps });
  }
</script>

{#snippet number(key: 'horizon' | 'level' | 'seed', label: string, min: number, max: number, help?: string)}
  <NumberField
    {label}
    {min}
    {max}
    {help}
    decimal={key === 'level'}
    bind:value={() => settings[key] ?? DEFAULT_FIT_SETTINGS[key], (value) => (settings[key] = value)}
  />
{/snippet}

{@render number('horizon', 'Forecast steps', 0, LIMITS.horizon)}
{@render number('level', 'Limits, %', 1, 99.99)}
<NumberField label="Chance of passing" decimal blank="Name a price" bind:value={settings.threshold} />
{#if settings.threshold !== undefined}
  <SideField bind:direction={settings.direction} />
{/if}
{#if settings.holdout !== 0}
  <SelectField
    label="Through the hold-out"
    options={[
      ['fixed', 'Keep the parameters'],
      ['rolling', 'Refit, rolling window'],
      ['expanding', 'Refit, expanding window'],
      ['origin', 'One forecast of it all'],
    ] as const}
    bind:value={() => backtest.window, (window) => setBacktest({ window })}
  />
  {#if isRefitted(backtest)}
    <NumberField
      label="Refit every"
      min={1}
      bind:value={() => backtest.refitEvery, (refitEvery) => setBacktest({ refitEvery })}
    />
  {/if}
  {#if backtest.window !== 'origin'}
    <TextField
      label="Also score steps"
      placeholder="Such as 3, 6"
      error={stepsError}
      bind:value={() => stepsText, setSteps}
    />
  {/if}
{/if}
<NumberField label="Seasonal period" min={1} max={LIMITS.period} blank="Of the series" bind:value={settings.period} />
{@render number('seed', 'Seed', 0, 2 ** 32 - 1, 'The same seed repeats a result exactly.')}
