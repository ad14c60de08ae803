<script lang="ts">
  import { untrack } from 'svelte';
  import type { Scope } from '@shared/analyses/kind';
  import { groupingsOf } from '@shared/groups';
  import { withoutIdleBacktest } from '@shared/model/usable-settings';
  import { compareSettingsSchema, type CompareSettings } from '@shared/settings';
  import { formatStepRange, parseStepRange } from '@shared/steps';
  import { startAnalysis } from '../actions';
  import Check from '../controls/Check.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Field from '../controls/Field.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import TextField from '../controls/TextField.svelte';
  import GroupingField from '../group/GroupingField.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import { FAMILY_CARDS, modelLines, tryModel } from './draft';
  import ForecastFields from './ForecastFields.svelte';
  import FuturesStep from './FuturesStep.svelte';
  import LogsField from './LogsField.svelte';
  import { offeredRegressors, usedColumns, withRegressorSettings } from './regressors';

  let { initial }: { initial: Scope & { models?: string[]; settings: CompareSettings } } = $props();

  const start = untrack(() => structuredClone(initial));
  let settings = $state(start.settings);
  let text = $state(start.models?.join('\n') ?? '');

  let atText = $state(start.settings.at ? formatStepRange(start.settings.at) : '');
  let atError: string | undefined = $state();

  function setAt(typed: string): void {
    const at = compareSettingsSchema.shape.at.safeParse(typed.trim() ? parseStepRange(typed) : undefined);
    [atText, atError] = [typed, at.success ? undefined : 'Enter a step such as 6, or a range such as 1-6.'];
    if (at.success) settings.at = at.data;
  }

  const series = $derived(app.project?.series.find(({ id }) => id === start.seriesId));
  const models = $derived(modelLines(text));
  const error = $derived(models.map((model) => tryModel(model).error).find(Boolean));
  const fitted = $derived(
    app.analysesOf(start.seriesId ?? 0).flatMap(({ request }) => (request.kind === 'fit' ? [request.model] : [])),
  );
  const offered = $derived(
    [...new Set([...fitted, ...FAMILY_CARDS.map(({ model }) => model), 'naive', 'snaive'])].filter(
      (model) => !models.includes(model),
    ),
  );

  const workbook = $derived(app.project?.datasets.find(({ id }) => id === series?.datasetId)?.workbook);
  const preview = new Query('import.preview', () => (workbook && series ? { workbook, choice: series.choice } : null));
  const regressors = $derived(
    offeredRegressors(app.project, series, preview.value?.table?.variables ?? [], start.settings.sources),
  );
  const used = $derived(
    usedColumns(
      models.flatMap((model) => tryModel(model).spec ?? []),
      regressors,
    ),
  );

  const group = $derived(app.project?.groups.find(({ id }) => id === start.groupId));
  const groupings = $derived(groupingsOf(preview.value?.table, series?.choice));
  /** The column that names the series, where each of the dataset's is to be compared. */
  let by: string | undefined = $state();
  const outline = $derived(by === undefined ? series?.outline : undefined);

  function compare(): Promise<void> {
    const { seriesId, groupId } = start;
    const asked = {
      models: models.length > 0 ? models : undefined,
      settings: withRegressorSettings(withoutIdleBacktest(settings), used, regressors, outline?.last),
    };
    return startAnalysis(
      seriesId !== undefined && by === undefined
        ? { kind: 'comparison', seriesId, ...asked }
        : { kind: 'selection', seriesId, groupId, by, ...asked },
    );
  }
</script>

<Dialog
  title="Compare models: {group ? `each series of ${group.name}` : series?.name}"
  size="medium"
  manualPage="choosing-a-model#compare"
  onclose={overlays.close}
  onsubmit={compare}
>
  <div class="stack">
    {#if start.settings.paper}
      <Check
        label="Lay out the report as the paper does"
        bind:checked={
          () => settings.paper !== undefined, (on) => (settings.paper = on ? start.settings.paper : undefined)
        }
      />
    {/if}
    <Field
      label="Models, one on each line"
      {error}
      help="Leave this empty for the standard field. Models that you have fitted are offered below."
    >
      {#snippet children(attributes)}
        <textarea {...attributes} rows="6" spellcheck="false" placeholder="The standard field" bind:value={text}
        ></textarea>
      {/snippet}
    </Field>
    <div class="row">
      {#each offered as model (model)}
        <button type="button" class="button small" onclick={() => (text = [...models, model].join('\n'))}>
          + {model}
        </button>
      {/each}
    </div>
    <div class="fields" style:--field-width="11.5rem">
      {#if settings.holdout !== 0}
        <TextField
          label="Rank at steps"
          help="Such as 6, or 1-6 for their mean."
          placeholder="1"
          error={atError}
          bind:value={() => atText, setAt}
        />
      {/if}
      <LogsField bind:log={settings.log} />
      <NumberField
        label="Hold-out"
        min={0}
        max={outline && outline.count - 1}
        blank="Choose for me"
        bind:value={settings.holdout}
      />
      <ForecastFields bind:settings />
    </div>
    {#if used.length > 0}<FuturesStep bind:settings {used} {outline} />{/if}
    {#if groupings.length > 0}
      <div class="fields" style:--field-width="20rem">
        <Check
          label="Find the best for every series of the dataset"
          bind:checked={() => by !== undefined, (on) => (by = on ? groupings[0] : undefined)}
        />
        {#if by !== undefined}
          <GroupingField {groupings} bind:by />
        {/if}
      </div>
    {/if}
  </div>
  {#snippet actions()}
    <button class="button primary" disabled={!!error}>Compare</button>
  {/snippet}
</Dialog>
