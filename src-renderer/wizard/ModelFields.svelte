<!-- Draws the controls that a family describes as data. -->
<script lang="ts">
  import type { Field } from '@shared/model/fields';
  import type { ModelSpec } from '@shared/model/spec';
  import type { SeriesOutline } from '@shared/series';
  import Check from '../controls/Check.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import OrderField from './OrderField.svelte';
  import RegressorList from './RegressorList.svelte';
  import type { OfferedRegressor } from './regressors';

  interface Props {
    rows: Field<ModelSpec>[][];
    regressors: OfferedRegressor[];
    outline: SeriesOutline | undefined;
    onchange(edited: ModelSpec): void;
  }

  let { rows, regressors, outline, onchange }: Props = $props();

  const widthOf = (row: Field<ModelSpec>[]): string =>
    row.length < 3 ? '16rem' : row.length === 4 ? '8.5rem' : '11rem';
</script>

{#snippet control(field: Field<ModelSpec>)}
  {@const { label, help } = field}
  {#if field.kind === 'choice'}
    <SelectField
      {label}
      {help}
      options={field.options}
      bind:value={() => field.value, (value) => onchange(field.set(value))}
    />
  {:else if field.kind === 'order'}
    {@const { min, max, searchable } = field}
    <OrderField
      {label}
      {help}
      {min}
      {max}
      {searchable}
      bind:value={() => field.value, (value) => onchange(field.set(value))}
    />
  {:else if field.kind === 'count'}
    {@const { min, max, blank } = field}
    <NumberField
      {label}
      {help}
      {min}
      {max}
      {blank}
      bind:value={() => field.value, (value) => onchange(field.set(value))}
    />
  {:else if field.kind === 'check'}
    <Check {label} {help} bind:checked={() => field.value, (value) => onchange(field.set(value))} />
  {:else}
    <RegressorList
      legend={label}
      help={help ?? ''}
      offered={regressors}
      {outline}
      bind:chosen={() => field.value, (value) => onchange(field.set(value))}
    />
  {/if}
{/snippet}

{#each rows as row (row[0].label)}
  {#if row.length === 1 && (row[0].kind === 'columns' || row[0].kind === 'check')}
    {@render control(row[0])}
  {:else}
    <div class="fields" style:--field-width={widthOf(row)}>
      {#each row as field (field.label)}{@render control(field)}{/each}
    </div>
  {/if}
{/each}
