<script lang="ts">
  import { LIMITS } from '@shared/limits';
  import type { SeriesEntry } from '@shared/project';
  import { DEFAULT_DESCRIBE_SETTINGS, type DescribeSettings } from '@shared/settings';
  import { exportAs } from '../actions';
  import { invoke } from '../bridge/transport';
  import NumberField from '../controls/NumberField.svelte';
  import Pending from '../controls/Pending.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import ReportView from '../report/ReportView.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import { newDraft } from '../wizard/draft';

  let { series }: { series: SeriesEntry } = $props();

  const settings: DescribeSettings = $state({ ...DEFAULT_DESCRIBE_SETTINGS });
  const exploration = new Query(
    'series.explore',
    () => ({ id: series.id, settings }),
    () => [series.revision, series.name],
  );
  const suggestion = $derived(exploration.value?.suggestion);

  function fitSuggestion(): void {
    if (suggestion)
      overlays.current = {
        kind: 'model',
        draft: { ...newDraft(series, suggestion.model, { log: suggestion.log }), step: 'Review' },
      };
  }

  function exportTables(): Promise<void> {
    return exportAs(`${series.name} tests`, '.xlsx', invoke('export.explore', { id: series.id, settings }));
  }
</script>

<div class="page stack" aria-busy={exploration.loading}>
  <div class="toolbar" style:--field-width="9.5rem">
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
    </div>
    <button class="button" disabled={!exploration.value} onclick={exportTables}>Export to Excel</button>
  </div>
  {#if exploration.value}
    <ReportView report={{ ...exploration.value.report, methods: undefined }} />
    {#if suggestion}
      <div class="row">
        <button class="button primary" onclick={fitSuggestion}>
          Fit {suggestion.model}{suggestion.log ? ' on logs' : ''}…
        </button>
      </div>
    {/if}
  {:else}
    <Pending error={exploration.error} activity="Running the tests…" />
  {/if}
</div>
