<script lang="ts">
  import { LIMITS } from '@shared/limits';
  import {
    errorLawsFor,
    SV_MODELS,
    type ComposedSpec,
    type GarchModel,
    type SvSpec,
    type VarianceSpec,
  } from '@shared/model/spec';
  import Check from '../controls/Check.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import ColumnChecks from './ColumnChecks.svelte';
  import OrderField from './OrderField.svelte';

  interface Props {
    spec: ComposedSpec;
    edit(change: (edited: ComposedSpec) => void): void;
    regressors: string[];
  }

  let { spec, edit, regressors }: Props = $props();

  type Model = 'constant' | GarchModel | SvSpec['model'];

  const MODELS: Record<Model, [label: string, help: string]> = {
    constant: ['Constant', 'The same variance at every date.'],
    arch: ['ARCH', 'Recent squared shocks set the variance.'],
    garch: ['GARCH', 'Past shocks and past variance set the variance. The usual first choice.'],
    gjr: ['GJR (TGARCH)', 'Falls and rises may move the variance differently.'],
    egarch: ['EGARCH', 'Asymmetric, and in logs, so its coefficients need no constraints.'],
    igarch: ['IGARCH', 'A shock to the variance never dies out.'],
    aparch: ['APARCH', 'Asymmetric, with the power of the shocks estimated too.'],
    sv: ['Stochastic volatility', 'The log variance has shocks of its own.'],
    svl: ['SV with leverage', 'Shocks to the price and to the volatility are correlated.'],
    svt: ['SV with threshold', 'Rises and falls are followed by volatility shocks of different sizes.'],
  };
  const METHODS: Record<SvSpec['method'], [label: string, help: string]> = {
    exact: ['Exact likelihood', 'Recommended: true standard errors, and a likelihood to rank against GARCH.'],
    qml: ['Kalman quasi-likelihood', 'Quick, and as in the published studies, but less precise.'],
    particle: ['Particle filter and EM', 'By simulation, so slower, and with Monte Carlo error.'],
  };
  const LAWS = { normal: 'Normal', t: "Student's t", ged: 'Generalised error (GED)', skewt: 'Skewed t' };

  const variance = $derived(spec.variance);
  const model = $derived(('model' in variance ? variance.model : 'constant') as Model);

  function optionsOf<Key extends string>(texts: Record<Key, [string, string]>): [Key, string][] {
    return (Object.keys(texts) as Key[]).map((key) => [key, texts[key][0]]);
  }

  /** Drops whatever the new variance model cannot take. */
  function setVariance(chosen: VarianceSpec): void {
    edit((edited) => {
      edited.variance = chosen;
      edited.mean.inMean &&= chosen.family === 'garch';
      if (!errorLawsFor(chosen).includes(edited.errors)) edited.errors = 'normal';
    });
  }

  function setModel(chosen: Model): void {
    const sv = SV_MODELS.find((name) => name === chosen);
    if (chosen === 'constant') return setVariance({ family: 'arima' });
    if (sv)
      return setVariance({ family: 'sv', model: sv, method: variance.family === 'sv' ? variance.method : 'exact' });
    const kept = variance.family === 'garch' ? variance.regressors : [];
    setVariance({ family: 'garch', model: chosen as GarchModel, orders: { q: 1, p: 1 }, regressors: kept });
  }
</script>

<div class="fields" style:--field-width="16rem">
  <SelectField
    label="Variance"
    options={optionsOf(MODELS)}
    help={MODELS[model][1]}
    bind:value={() => model, setModel}
  />
  <SelectField
    label="Errors"
    options={errorLawsFor(variance).map((law) => [law, LAWS[law]])}
    help="Heavy tails give wider outer limits."
    bind:value={() => spec.errors, (law) => edit((edited) => (edited.errors = law))}
  />
  {#if variance.family === 'sv'}
    <SelectField
      label="Method"
      options={optionsOf(METHODS)}
      help={METHODS[variance.method][1]}
      bind:value={() => variance.method, (method) => setVariance({ ...variance, method })}
    />
  {/if}
</div>

{#if variance.family === 'garch'}
  {@const orders = variance.orders === 'auto' ? { q: 1, p: 1 } : variance.orders}
  <div class="fields">
    <OrderField
      label="ARCH order, q"
      help="Past shocks."
      min={1}
      max={LIMITS.varianceOrder}
      searchable
      bind:value={
        () => (variance.orders === 'auto' ? 'auto' : orders.q),
        (q) => setVariance({ ...variance, orders: q === 'auto' ? q : { ...orders, q } })
      }
    />
    {#if model !== 'arch' && variance.orders !== 'auto'}
      <OrderField
        label="GARCH order, p"
        help="Past variances."
        min={model === 'igarch' ? 1 : 0}
        max={LIMITS.varianceOrder}
        bind:value={() => orders.p, (p) => setVariance({ ...variance, orders: { ...orders, p: Number(p) } })}
      />
    {/if}
  </div>
  <Check
    label="Volatility in the mean"
    help="The expected change rises or falls with the standard deviation."
    bind:checked={() => spec.mean.inMean, (on) => edit((edited) => (edited.mean.inMean = on))}
  />
  <ColumnChecks
    legend="Regressors in the variance"
    help="Such as arrivals, if thin markets are more volatile."
    columns={regressors}
    bind:chosen={() => variance.regressors, (columns) => setVariance({ ...variance, regressors: columns })}
  />
{/if}
