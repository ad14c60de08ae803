<script lang="ts">
  import { LIMITS } from '@shared/limits';
  import { hasConstant, type ComposedSpec, type MeanSpec, type SearchedOrder } from '@shared/model/spec';
  import Check from '../controls/Check.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import ColumnChecks from './ColumnChecks.svelte';
  import OrderField from './OrderField.svelte';

  interface Props {
    spec: ComposedSpec;
    edit(change: (edited: ComposedSpec) => void): void;
    regressors: string[];
  }

  let { spec, edit, regressors }: Props = $props();

  type Order = Exclude<SearchedOrder, 'seasonal'>;
  type Seasonality = 'none' | 'given' | 'auto';

  const SEASONAL_ORDERS = [
    ['p', 'Seasonal AR, P'],
    ['d', 'Seasonal diff., D'],
    ['q', 'Seasonal MA, Q'],
  ] as const;

  const mean = $derived(spec.mean);
  const seasonality: Seasonality = $derived(
    mean.search.includes('seasonal') ? 'auto' : mean.seasonal ? 'given' : 'none',
  );

  const set = (changes: Partial<MeanSpec>): void => edit((edited) => Object.assign(edited.mean, changes));

  function searching(name: SearchedOrder, on: boolean): SearchedOrder[] {
    return [...mean.search.filter((other) => other !== name), ...(on ? [name] : [])];
  }

  function setSeasonality(chosen: Seasonality): void {
    const seasonal = chosen === 'given' ? { p: 1, d: 0, q: 0, period: mean.seasonal?.period ?? null } : null;
    set({ seasonal, search: searching('seasonal', chosen === 'auto') });
  }
</script>

{#snippet order(name: Order, label: string, max: number, help: string)}
  <OrderField
    {label}
    {max}
    {help}
    searchable
    bind:value={
      () => (mean.search.includes(name) ? 'auto' : mean[name]),
      (value) => set({ [name]: value === 'auto' ? 0 : value, search: searching(name, value === 'auto') })
    }
  />
{/snippet}

<div class="fields">
  {@render order('p', 'AR order, p', LIMITS.armaOrder, 'Past values.')}
  {@render order('d', 'Differences, d', LIMITS.differences, 'Most prices need 1.')}
  {@render order('q', 'MA order, q', LIMITS.armaOrder, 'Past shocks.')}
  <SelectField
    label="Seasonal ARIMA"
    options={[
      ['none', 'None'],
      ['given', 'With these orders'],
      ['auto', 'Search'],
    ] as const}
    help="A season that drifts."
    bind:value={() => seasonality, setSeasonality}
  />
  {@render order('harmonics', 'Seasonal harmonics', LIMITS.harmonics, 'A fixed, smooth season.')}
</div>

{#if seasonality === 'given' && mean.seasonal}
  {@const seasonal = mean.seasonal}
  <div class="fields" style:--field-width="8.5rem">
    {#each SEASONAL_ORDERS as [name, label] (name)}
      <OrderField
        {label}
        max={name === 'd' ? LIMITS.seasonalDifferences : LIMITS.seasonalOrder}
        bind:value={() => seasonal[name], (value) => set({ seasonal: { ...seasonal, [name]: value } })}
      />
    {/each}
    <NumberField
      label="Period, s"
      min={2}
      max={LIMITS.period}
      blank="Of the series"
      bind:value={
        () => seasonal.period ?? undefined, (period) => set({ seasonal: { ...seasonal, period: period ?? null } })
      }
    />
  </div>
{/if}

<div class="fields">
  {#if hasConstant({ ...mean, noConstant: false })}
    <Check
      label="Constant"
      help="After a difference, a drift."
      bind:checked={() => !mean.noConstant, (on) => set({ noConstant: !on })}
    />
  {/if}
  <Check
    label="Linear trend"
    help="Added after differencing."
    bind:checked={() => mean.trend, (trend) => set({ trend })}
  />
</div>

<ColumnChecks
  legend="Regressors"
  help="To forecast, the file must hold their values for the forecast dates."
  columns={regressors}
  bind:chosen={() => mean.regressors, (columns) => set({ regressors: columns })}
/>
