<script lang="ts">
  import { LIMITS } from '@shared/limits';
  import type { GmtdSpec, MarSpec } from '@shared/model/spec';
  import SelectField from '../controls/SelectField.svelte';
  import OrderField from './OrderField.svelte';

  type Mixture = MarSpec | GmtdSpec;

  let { mixture, onchange }: { mixture: Mixture; onchange(mixture: Mixture): void } = $props();

  const PARTS = { mar: ['ar'], 'mar-arch': ['ar', 'arch'] } as const;
  const HELP = {
    mar: 'Each component is an autoregression with its own variance.',
    'mar-arch': 'Each component also has ARCH errors.',
    gmtd: 'One full autoregression, and one component for each single lag.',
  };

  /** The number of components, or for GMTD the order. */
  const size = $derived(
    mixture.orders === 'auto' ? 'auto' : 'p' in mixture.orders ? mixture.orders.p : mixture.orders.ar.length,
  );

  function resize(model: Mixture['model'], length: number | 'auto'): void {
    if (length === 'auto') return onchange({ family: 'mixture', model, orders: 'auto' });
    if (model === 'gmtd')
      return onchange({ family: 'mixture', model, orders: { p: Math.min(length, LIMITS.components - 1) } });
    const kept = mixture.model === model && mixture.orders !== 'auto' ? mixture.orders : undefined;
    const filled = (orders: number[] = []): number[] => Array.from({ length }, (_, k) => orders[k] ?? 1);
    onchange({ family: 'mixture', model, orders: { ar: filled(kept?.ar), arch: filled(kept?.arch) } });
  }
</script>

<div class="fields" style:--field-width="16rem">
  <SelectField
    label="Mixture"
    options={[
      ['mar', 'MAR'],
      ['mar-arch', 'MAR-ARCH'],
      ['gmtd', 'GMTD'],
    ] as const}
    help={HELP[mixture.model]}
    bind:value={() => mixture.model, (model) => resize(model, size)}
  />
  <OrderField
    label={mixture.model === 'gmtd' ? 'Order, p' : 'Components'}
    help="A search tries two and three components, and picks by BIC."
    min={1}
    max={LIMITS.components - (mixture.model === 'gmtd' ? 1 : 0)}
    searchable
    bind:value={() => size, (length) => resize(mixture.model, length)}
  />
</div>

{#if mixture.model !== 'gmtd' && mixture.orders !== 'auto'}
  {@const { model, orders } = mixture}
  {#each PARTS[model] as part (part)}
    <div class="fields">
      {#each orders[part] as order, k (k)}
        <OrderField
          label="{part.toUpperCase()} order of component {k + 1}"
          max={LIMITS.componentOrder}
          bind:value={
            () => order,
            (value) =>
              onchange({ family: 'mixture', model, orders: { ...orders, [part]: orders[part].with(k, Number(value)) } })
          }
        />
      {/each}
    </div>
  {/each}
{/if}
