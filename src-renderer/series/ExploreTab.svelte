<script lang="ts">
  import { untrack } from 'svelte';
  import { LIMITS } from '@shared/limits';
  import type { Remedy } from '@shared/notes';
  import type { SeriesEntry } from '@shared/project';
  import { DEFAULT_DESCRIBE_SETTINGS } from '@shared/settings';
  import { exportAs } from '../actions';
  import { invoke } from '../bridge/transport';
  import NumberField from '../controls/NumberField.svelte';
  import Pending from '../controls/Pending.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import ReportView from '../report/ReportView.svelte';
  import { app } from '../state/app.svelte';
  import { Query } from '../state/query.svelte';
  import { newDraft } from '../wizard/draft';
  import { openModelWizard, openWizard } from '../wizard/open-wizard';
  import { offeredRegressors } from '../wizard/regressors';

  let { series }: { series: SeriesEntry } = $props();

  untrack(() => (app.exploreSettings[series.id] ??= { ...DEFAULT_DESCRIBE_SETTINGS }));
  const settings = $derived(app.exploreSettings[series.id]);
  const exploration = new Query(
    'series.explore',
    () => ({ id: series.id, settings }),
    () => [series.revision, series.name],
  );
  const suggestion = $derived(exploration.value?.suggestion);

  function fitSuggestion(): void {
    if (!suggestion) return;
    const { model, log, period } = suggestion;
    openModelWizard({ ...newDraft(series, model, { log, period }), step: 'Review' });
  }

  const workbook = $derived(app.project?.datasets.find(({ id }) => id === series.datasetId)?.workbook);
  const preview = new Query('import.preview', () => (workbook ? { workbook, choice: series.choice } : null));
  const regressors = $derived(offeredRegressors(app.project, series, preview.value?.table?.variables ?? []));

  function correlateWith(against: string | undefined): void {
    const seriesId = regressors.find(({ name }) => name === against)?.seriesId;
    Object.assign(settings, { against, sources: against && seriesId ? { [against]: seriesId } : undefined });
  }

  /** The lag that the cross-correlation suggests joins the suggested model, on the scale that it was found on. */
  function remedyAction({ terms }: Remedy): (() => void) | undefined {
    if (!suggestion || !terms?.add) return undefined;
    const model = [suggestion.model === 'naive' ? 'diff(1)' : suggestion.model, ...terms.add].join('+');
    const { log, period, sources } = $state.snapshot(settings);
    return () => openModelWizard({ ...newDraft(series, model, { log, period, sources }), step: 'Mean' });
  }

  function exportTables(): Promise<void> {
    return exportAs(`${series.name} tests`, '.xlsx', invoke('export.explore', { id: series.id, settings }));
  }
</script>

<div class="page stack" aria-busy={exploration.loading}>
  <div class="toolbar" style:--field-width="8rem">
    <div class="fields spacer">
      <SelectField
        label="Scale"
        options={[
          [false, 'As in the file'],
          [true, 'Logs'],
        ]}
        bind:value={settings.log}
      />
      <SelectField
        label="Differences"
        options={[
          [0, 'None'],
          [1, 'First'],
          [2, 'Second'],
        ]}
        bind:value={settings.diff}
      />
      <SelectField
        label="Take out the season"
        options={[
          ['none', 'No'],
          ['difference', 'By differencing'],
          ['dummies', 'By dummies'],
        ]}
        bind:value={settings.seasonal}
      />
      <NumberField label="Seasonal period" min={1} max={LIMITS.period} blank="Automatic" bind:value={settings.period} />
      <NumberField label="Lags of the tests" min={0} max={400} blank="Automatic" bind:value={settings.lags} />
      {#if regressors.length > 0}
        <SelectField
          label="Correlate with"
          options={[[undefined, 'Nothing'], ...regressors.map(({ name }) => [name, name] as const)]}
          bind:value={() => settings.against, correlateWith}
        />
      {/if}
    </div>
    <button class="button" disabled={!exploration.value} onclick={exportTables}>Export to Excel</button>
  </div>
  {#if exploration.value}
    <div class="row">
      {#if suggestion}
        <button class="button primary" onclick={fitSuggestion}>
          Fit {suggestion.model}{suggestion.log ? ' on logs' : ''}…
        </button>
      {/if}
      <button
        class="button"
        onclick={() =>
          openWizard({ kind: 'growth', seriesId: series.id, settings: { log: series.outline.isPositive } })}
      >
        Growth and trend…
      </button>
    </div>
    <ReportView report={{ ...exploration.value.report, methods: undefined }} {remedyAction} foldAfter="summary" />
  {:else}
    <Pending error={exploration.error} activity="Running the tests…" />
  {/if}
</div>
