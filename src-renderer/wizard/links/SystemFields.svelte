<!-- The system to fit, with the equation that it stands for. -->
<script lang="ts">
  import { MARKETS_DEFAULTS, type MarketsSettings } from '@shared/analyses/markets';
  import { systemEquations } from '@shared/system-equations';
  import { CASE_NAMES, DETERMINISTIC_CASES, SYSTEM_LIMITS, type AskedSystem } from '@shared/systems';
  import Check from '../../controls/Check.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import EquationView from '../../report/EquationView.svelte';

  interface Props {
    count: number;
    inPairs: boolean;
    /** Undefined for the one that the tests point to. */
    system: AskedSystem | undefined;
    settings: MarketsSettings;
  }

  let { count, inPairs, system = $bindable(), settings = $bindable() }: Props = $props();

  type Form = 'vecm' | 'levels' | 'changes' | undefined;

  const named = $derived(inPairs ? undefined : system);
  const form: Form = $derived(
    named && (named.mean.kind === 'vecm' ? 'vecm' : named.differences > 0 ? 'changes' : 'levels'),
  );
  const deterministic = $derived(settings.deterministic ?? MARKETS_DEFAULTS.deterministic);
  const given = (order: number | 'auto' | undefined): number | undefined => (order === 'auto' ? undefined : order);
  const lags = $derived(named ? given(named.mean.lags) : settings.lags);
  /** Until the tests have chosen, the error-correction form, of which the other two are the extremes. */
  const shown: AskedSystem = $derived(
    named ?? { differences: 0, mean: { kind: 'vecm', lags: lags ?? 'auto', rank: 'auto' }, dcc: false },
  );

  function setForm(next: Form): void {
    // The order in levels is kept, so that the model changes no more than was asked.
    const inLevels = lags === undefined ? undefined : Math.max(1, lags + (named?.differences ?? 0));
    const differences = Number(next === 'changes');
    const order = inLevels === undefined ? 'auto' : inLevels - differences;
    settings.lags = inLevels;
    system = next && {
      differences,
      mean: next === 'vecm' ? { kind: 'vecm', lags: order, rank: 'auto' } : { kind: 'var', lags: order },
      dcc: system?.dcc ?? false,
    };
  }

  function setLags(order: number | undefined): void {
    if (named) named.mean.lags = order ?? 'auto';
    else settings.lags = order;
  }

  function setRank(rank: number | undefined): void {
    if (named?.mean.kind === 'vecm') named.mean.rank = rank ?? 'auto';
  }
</script>

<div class="fields" style:--field-width="13rem">
  {#if !inPairs}
    <SelectField
      label="System"
      options={[
        [undefined, 'Choose for me'],
        ['vecm', 'Error correction (VECM)'],
        ['levels', 'VAR in levels'],
        ['changes', 'VAR in changes'],
      ] as const}
      bind:value={() => form, setForm}
    />
  {/if}
  <NumberField
    label={form === 'changes' ? 'Lags of the changes' : 'Lags in levels'}
    min={form === 'changes' ? 0 : 1}
    max={SYSTEM_LIMITS.lags}
    blank="Choose for me"
    help={form === 'vecm' ? 'One more than the lagged differences that EViews counts.' : undefined}
    bind:value={() => lags, setLags}
  />
  {#if lags === undefined}
    <NumberField
      label="Most lags to try"
      min={1}
      max={SYSTEM_LIMITS.lags}
      blank="Choose for me"
      bind:value={settings.maxLags}
    />
  {/if}
  {#if named?.mean.kind === 'vecm'}
    {@const { rank } = named.mean}
    <NumberField label="Rank" min={1} max={count - 1} blank="Choose for me" bind:value={() => given(rank), setRank} />
  {/if}
  <SelectField
    label="Seasonal dummies"
    options={[
      [undefined, inPairs ? 'No' : 'Choose for me'],
      [true, 'Yes'],
      ...(inPairs ? [] : [[false, 'No'] as const]),
    ]}
    bind:value={
      () => (inPairs ? settings.seasonal || undefined : settings.seasonal), (value) => (settings.seasonal = value)
    }
  />
</div>
{#if !inPairs}
  <SelectField
    label="Constant and trend"
    options={DETERMINISTIC_CASES.map((name, at) => [name, `Case ${at + 1}: ${CASE_NAMES[name]}`] as const)}
    bind:value={() => deterministic, (value) => (settings.deterministic = value)}
  />
  {#if system}
    <Check label="Let volatilities and correlations change over time (DCC-GARCH)" bind:checked={system.dcc} />
  {/if}
  <EquationView equations={systemEquations(shown, { deterministic, seasonal: settings.seasonal })} />
  {#if !system}
    <p class="small-print">
      The tests choose the rank of this equation. At rank 0 it is a VAR in changes, and at full rank a VAR in levels.
    </p>
  {/if}
{/if}
