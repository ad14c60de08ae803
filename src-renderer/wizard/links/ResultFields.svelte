<!-- What a study reports once its system is fitted. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { MARKETS_DEFAULTS, type MarketsSettings, type SpilloverSubject } from '@shared/analyses/markets';
  import { LIMITS } from '@shared/limits';
  import Field from '../../controls/Field.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { modelLines } from '../draft';

  let { chosen, settings = $bindable() }: { chosen: string[]; settings: MarketsSettings } = $props();

  const SPILLOVERS: [subjects: SpilloverSubject[] | undefined, label: string][] = [
    [undefined, 'Choose for me'],
    [['returns', 'volatilities'], 'Returns and volatilities'],
    [['returns'], 'Returns'],
    [['volatilities'], 'Volatilities'],
    [['system'], 'The system as fitted'],
    [[], 'None'],
  ];

  let benchmarks = $state(untrack(() => (settings.against ?? MARKETS_DEFAULTS.against).join('\n')));

  const spillover = $derived(SPILLOVERS.find(([subjects]) => subjects?.join() === settings.spillover?.join())?.[0]);

  function setBenchmarks(text: string): void {
    benchmarks = text;
    settings.against = modelLines(text);
  }
</script>

{#snippet number(key: 'ahead' | 'horizon' | 'level' | 'seed', label: string, min: number, max: number)}
  <NumberField
    {label}
    {min}
    {max}
    decimal={key === 'level'}
    bind:value={() => settings[key] ?? MARKETS_DEFAULTS[key], (value) => (settings[key] = value)}
  />
{/snippet}

<div class="fields" style:--field-width="11.5rem">
  <SelectField
    label="Shocks"
    options={[
      ['cholesky', 'Cholesky, in order'],
      ['generalised', 'Generalised'],
    ] as const}
    bind:value={() => settings.shocks ?? MARKETS_DEFAULTS.shocks, (value) => (settings.shocks = value)}
  />
  <NumberField
    label="Bootstrap replications"
    min={100}
    max={2000}
    blank="Choose for me"
    bind:value={settings.replications}
  />
  <SelectField
    label="Trace rises and falls from"
    options={[[undefined, 'The leader'], ...chosen.map((name) => [name, name] as const)]}
    bind:value={() => chosen.find((name) => name === settings.source), (value) => (settings.source = value)}
  />
  <SelectField
    label="Spillovers in"
    options={SPILLOVERS}
    bind:value={() => spillover, (value) => (settings.spillover = value)}
  />
  {@render number('ahead', 'Variance shares at step', 1, 120)}
  <NumberField
    label="Rolling window"
    min={10}
    max={10_000}
    blank="Choose for me"
    bind:value={settings.spilloverWindow}
  />
  {@render number('horizon', 'Forecast steps', 0, LIMITS.horizon)}
  {@render number('level', 'Limits and bands, %', 1, 99.99)}
  {@render number('seed', 'Seed', 0, 2 ** 32 - 1)}
</div>
<NumberField
  label="Hold-out"
  min={0}
  blank="Choose for me"
  help="A number keeps the last dates out of the whole study. Left blank, the study uses them all, and only the scoring of forecasts holds some out."
  bind:value={settings.holdout}
/>
<Field label="Rank the system against these models, one on each line">
  {#snippet children(attributes)}
    <textarea {...attributes} rows="3" spellcheck="false" bind:value={() => benchmarks, setBenchmarks}></textarea>
  {/snippet}
</Field>
