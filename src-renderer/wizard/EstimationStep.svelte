<script lang="ts">
  import { untrack } from 'svelte';
  import { formatFixed, parseFixed } from '@shared/fixed-values';
  import { LIMITS } from '@shared/limits';
  import type { OfferedHold } from '@shared/model/definition';
  import { definitionOf, isSearched, type ModelSpec } from '@shared/model/spec';
  import type { FitSettings, Tuning } from '@shared/settings';
  import Check from '../controls/Check.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { messageOf } from '../state/notices.svelte';
  import ForecastFields from './ForecastFields.svelte';

  let { settings = $bindable(), spec }: { settings: FitSettings; spec: ModelSpec } = $props();

  const family = $derived(definitionOf(spec));
  const read = $derived(family.settings(spec));
  let fixedText = $state(untrack(() => formatFixed(settings.fixed ?? {})));
  let fixedError: string | undefined = $state();

  // Held values may be released from outside this step.
  $effect.pre(() => {
    const held = formatFixed(settings.fixed ?? {});
    untrack(() => {
      if (!fixedError && held !== formatFixed(fixedText.trim() ? parseFixed(fixedText) : {})) fixedText = held;
    });
  });

  const tune = (changes: Tuning): void => void (settings.tuning = { ...settings.tuning, ...changes });

  function setFixed(text: string): void {
    fixedText = text;
    try {
      settings.fixed = text.trim() ? parseFixed(text) : undefined;
      fixedError = undefined;
    } catch (error) {
      fixedError = messageOf(error);
    }
  }

  function hold({ name, value }: OfferedHold, on: boolean): void {
    const others = Object.entries(settings.fixed ?? {}).filter(([other]) => other !== name);
    setFixed(formatFixed(Object.fromEntries(on ? [...others, [name, value]] : others)));
  }
</script>

<div class="fields"><ForecastFields bind:settings /></div>

{#if read.length > 0}
  <div class="fields">
    {#if read.includes('criterion') && isSearched(spec)}
      <SelectField
        label="Search orders by"
        options={[
          [undefined, "The family's default"],
          ['aic', 'AIC'],
          ['aicc', 'AICc'],
          ['bic', 'BIC'],
        ] as const}
        bind:value={() => settings.tuning?.criterion, (criterion) => tune({ criterion })}
      />
    {/if}
    {#if read.includes('starts')}
      <NumberField
        label="Number of starts"
        min={1}
        max={LIMITS.starts}
        blank="Automatic"
        help="More starts make a local optimum less likely."
        bind:value={() => settings.tuning?.starts, (starts) => tune({ starts })}
      />
    {/if}
    {#if read.includes('particles')}
      <NumberField
        label="Particles"
        min={50}
        max={LIMITS.particles}
        blank="1000"
        help="More are slower and less noisy."
        bind:value={() => settings.tuning?.particles, (particles) => tune({ particles })}
      />
    {/if}
    {#if read.includes('density')}
      <SelectField
        label="Density beyond one step"
        options={[
          [undefined, 'Simulated'],
          ['naive', 'Naive approximation'],
        ] as const}
        bind:value={() => (settings.tuning?.density === 'naive' ? 'naive' : undefined), (density) => tune({ density })}
      />
    {/if}
    {#if read.includes('fixed')}
      <TextField
        wide
        label="Hold parameters at"
        placeholder="None"
        help="Such as ar1=0.3, mu=0. With every parameter held, the model is only run."
        error={fixedError}
        bind:value={() => fixedText, setFixed}
      />
    {/if}
  </div>
  {#each family.offeredHolds?.(spec) ?? [] as offer (offer.name)}
    <Check
      label={offer.label}
      help={offer.help}
      bind:checked={() => settings.fixed?.[offer.name] === offer.value, (on) => hold(offer, on)}
    />
  {/each}
{/if}
