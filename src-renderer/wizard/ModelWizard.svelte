<script lang="ts">
  import { untrack } from 'svelte';
  import { formatFixed } from '@shared/fixed-values';
  import { groupingsOf } from '@shared/groups';
  import type { SeriesChoice } from '@shared/import/choice';
  import { formatModel } from '@shared/model/format';
  import { sameName } from '@shared/model/regressor';
  import { definitionOf, regressorsOf, type ModelSpec } from '@shared/model/spec';
  import { modelSteps } from '@shared/model/steps';
  import { heldAfterEdit, usableSettings, withoutRegressors } from '@shared/model/usable-settings';
  import { startAnalysis } from '../actions';
  import Dialog from '../controls/Dialog.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import TextField from '../controls/TextField.svelte';
  import EquationView from '../report/EquationView.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { lastDefined, Query } from '../state/query.svelte';
  import { requestOf, tryModel, type ModelDraft } from './draft';
  import EstimationStep from './EstimationStep.svelte';
  import FuturesStep from './FuturesStep.svelte';
  import ModelFields from './ModelFields.svelte';
  import { offeredRegressors, termAmong, usedColumns, withRegressorSettings } from './regressors';
  import ReviewStep from './ReviewStep.svelte';
  import SeriesStep from './SeriesStep.svelte';

  let { initial }: { initial: ModelDraft } = $props();

  let draft: ModelDraft = $state(untrack(() => structuredClone(initial)));
  let panel: HTMLElement;

  const parsed = $derived(tryModel(draft.model));
  /** What the controls last made. Where its family refuses it they still show it, so that it can be taken back. */
  let byControls: ModelSpec | undefined = $state.raw();
  const refused = $derived(byControls && formatModel(byControls) === draft.model ? byControls : undefined);
  // While the text is half typed, the controls keep showing the last model that it named.
  const spec = $derived.by(lastDefined<ModelSpec>(() => parsed.spec ?? refused, { kind: 'auto' }));
  const family = $derived(definitionOf(spec));
  const ownSteps = $derived(modelSteps(spec));

  const dataset = $derived(app.project?.datasets.find(({ id }) => id === draft.datasetId));
  const series = $derived(app.project?.series.find(({ id }) => id === draft.seriesId));
  const group = $derived(app.project?.groups.find(({ id }) => id === draft.groupId));
  const choice: SeriesChoice | undefined = $derived(draft.choice ?? series?.choice);
  const preview = new Query('import.preview', () =>
    dataset && choice ? { workbook: dataset.workbook, choice } : null,
  );
  const table = $derived(preview.value?.table);
  const regressors = $derived(
    offeredRegressors(app.project, { id: series?.id, choice }, table?.variables ?? [], initial.settings.sources),
  );
  const used = $derived(usedColumns([spec], regressors));
  /** Typed values follow the last date, which a batch or a shorter sample does not share with the series. */
  const outline = $derived(draft.isBatch || draft.to ? undefined : series?.outline);
  const groupings = $derived(groupingsOf(table, choice));
  const by = $derived(draft.by ?? groupings[0]);

  const steps = $derived([
    'Series',
    ...ownSteps.map(({ name }) => name),
    'Estimation',
    ...(used.length > 0 ? ['Future values'] : []),
    'Review',
  ]);
  const at = $derived(Math.max(0, steps.indexOf(draft.step)));
  const usableDraft = $derived({
    ...draft,
    settings: withRegressorSettings(usableSettings(spec, draft.settings), used, regressors, outline?.last),
  });

  let heldFor = untrack(() => spec);
  $effect.pre(() => {
    const edited = spec;
    untrack(() => (draft.settings.fixed = heldAfterEdit(heldFor, edited, draft.settings.fixed)));
    heldFor = edited;
  });
  const held = $derived(formatFixed(usableDraft.settings.fixed ?? {}));

  /** The series whose table the regressors were chosen from. */
  let regressorsFor = $state(untrack(() => draft.seriesId));
  $effect(() => {
    if (draft.seriesId === regressorsFor || preview.loading) return;
    regressorsFor = draft.seriesId;
    const isLost = (text: string): boolean => {
      const { source } = termAmong(text, regressors);
      return typeof source === 'string' && !regressors.some(({ name }) => sameName(name, source));
    };
    if (regressorsOf(spec).some(isLost)) draft.model = withoutRegressors(spec, isLost);
  });

  const equations = new Query('model.equations', () =>
    parsed.spec ? { model: draft.model, log: draft.settings.log } : null,
  );

  /** The draft holds only what was last valid, such as the 50 of a mistyped 500, so a fault must stay in view. */
  function goTo(step: string): void {
    if ([...panel.querySelectorAll('input')].every((input) => input.reportValidity())) draft.step = step;
  }

  const fit = (): Promise<void> =>
    startAnalysis(requestOf(usableDraft, by), { from: draft.from || undefined, to: draft.to || undefined });
</script>

<Dialog
  title="{family.title}: {draft.isBatch ? `every series of ${(group ?? dataset)?.name}` : series?.name}"
  size="large"
  manualPage={family.manualPage}
  onclose={overlays.close}
  onsubmit={fit}
>
  <div class="panes">
    <div class="steps">
      <Tabs label="Steps" names={steps} bind:chosen={() => steps[at], goTo} />
      <div class="page stack" role="tabpanel" aria-label={steps[at]} bind:this={panel}>
        {#if steps[at] === 'Series'}
          <SeriesStep bind:draft {groupings} {by} />
        {:else if steps[at] === 'Estimation'}
          <EstimationStep bind:settings={draft.settings} {spec} />
        {:else if steps[at] === 'Future values'}
          <FuturesStep bind:settings={draft.settings} {used} {outline} />
        {:else if steps[at] === 'Review'}
          <ReviewStep draft={usableDraft} {series} {by} />
        {:else}
          <ModelFields
            rows={ownSteps[at - 1].rows}
            {regressors}
            outline={series?.outline}
            onchange={(edited) => ([byControls, draft.model] = [edited, formatModel(edited)])}
          />
        {/if}
      </div>
    </div>
    <div class="page stack equation">
      <h3>The model that will be fitted</h3>
      {#if equations.value?.length}<EquationView equations={equations.value} />{/if}
      <TextField
        label="Model text"
        help="The controls write this text. You can also type it."
        error={parsed.error}
        bind:value={draft.model}
      />
      {#if held}
        <div class="row">
          <p>Held at given values: {held}</p>
          <button type="button" class="button small" onclick={() => (draft.settings.fixed = undefined)}>Release</button>
        </div>
      {/if}
      <p class="small-print">{family.help}</p>
    </div>
  </div>
  {#snippet actions()}
    <button type="button" class="button" disabled={at === 0} onclick={() => goTo(steps[at - 1])}>Back</button>
    <button type="button" class="button" disabled={at === steps.length - 1} onclick={() => goTo(steps[at + 1])}>
      Next
    </button>
    <button
      class="button primary"
      disabled={!parsed.spec || draft.seriesId !== regressorsFor || !choice || (draft.isBatch && !group && !by)}
    >
      Fit
    </button>
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template-columns: minmax(0, 1.15fr) minmax(0, 1fr);
    height: 100%;
  }

  .steps {
    --field-width: 11rem;
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  .page {
    gap: 1.1rem;
  }

  .equation {
    border-left: 1px solid var(--border);
    background: var(--bg);
  }
</style>
