<script lang="ts">
  import type { SeriesEntry } from '@shared/project';
  import { exportAs, startAnalysis } from '../actions';
  import OutOfDate from '../analysis/OutOfDate.svelte';
  import { invoke } from '../bridge/transport';
  import Invitation from '../controls/Invitation.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Pending from '../controls/Pending.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import ReportView from '../report/ReportView.svelte';
  import JobProgress from '../shell/JobProgress.svelte';
  import { app } from '../state/app.svelte';
  import { Query } from '../state/query.svelte';
  import { newDraft } from '../wizard/draft';

  let { series, preferred }: { series: SeriesEntry; preferred: number | undefined } = $props();

  let chosenId = $derived(preferred);
  let step = $state(1);
  let threshold: number | undefined = $state();

  /** The section that answers the user's last question comes first, where it can be seen. */
  let askedAbout = $state('forecast');

  const analyses = $derived(app.analysesOf(series.id));
  const finished = $derived(analyses.filter(({ state }) => state === 'finished'));
  const analysis = $derived(finished.find(({ id }) => id === chosenId) ?? finished.at(-1));
  const analysisId = $derived(analysis?.id);
  // Starts afresh with another analysis.
  let chosenPosition: number | undefined = $derived(void analysisId);
  const job = $derived(app.jobs.find((each) => analyses.some(({ id }) => id === each.analysisId)));

  const members = new Query('analysis.members', () => (analysis ? { id: analysis.id } : null));
  const models = $derived(members.value?.filter(({ error }) => error === null) ?? []);
  const position = $derived(chosenPosition ?? models[0]?.position);
  const subject = $derived(
    analysis && !members.loading && position !== undefined ? { id: analysis.id, position } : null,
  );
  const outlook = new Query('analysis.outlook', () => subject && { ...subject, step, threshold });
  const dates = $derived(outlook.value?.steps ?? []);

  function forecastAutomatically(): Promise<void> {
    const { model, settings } = newDraft(series, 'auto', { holdout: 0 });
    return startAnalysis({ kind: 'fit', seriesId: series.id, model, settings });
  }

  function exportForecast(): void {
    if (subject)
      void exportAs(`${series.name} forecast`, '.xlsx', invoke('export.outlook', { ...subject, step, threshold }));
  }
</script>

{#if analysis}
  <div class="page stack" aria-busy={outlook.loading}>
    <div class="toolbar" style:--field-width="10rem">
      <div class="fields spacer">
        <SelectField
          label="Analysis"
          options={finished.map(({ id, name }) => [id, name])}
          bind:value={() => analysis.id, (id) => (chosenId = id)}
        />
        {#if (members.value?.length ?? 0) > 1}
          <SelectField
            label="Model"
            options={models.map((model, rank) => [
              model.position,
              rank === 0 ? `${model.model} (recommended)` : `${model.model}`,
            ])}
            bind:value={() => position, (chosen) => (chosenPosition = chosen)}
          />
        {/if}
        <SelectField
          label="Density at"
          options={dates.map((label, index) => [index + 1, label])}
          bind:value={() => Math.min(step, dates.length), (chosen) => ([step, askedAbout] = [chosen, 'density'])}
        />
        <NumberField
          label="Chance of passing"
          decimal
          blank="Name a price"
          bind:value={() => threshold, (price) => ([threshold, askedAbout] = [price, 'risk'])}
        />
      </div>
      <button class="button" disabled={!outlook.value} onclick={exportForecast}>Export to Excel</button>
    </div>
    <OutOfDate analyses={[analysis]} />
    {#if outlook.value}
      {@const { report } = outlook.value}
      {@const sections = report.sections.toSorted((a, b) => Number(b.id === askedAbout) - Number(a.id === askedAbout))}
      <ReportView report={{ ...report, sections }} />
    {:else}
      <Pending error={members.error ?? outlook.error} activity="Drawing the forecast…" />
    {/if}
  </div>
{:else if job}
  <div class="page"><JobProgress {job} named /></div>
{:else}
  <Invitation
    title="No forecast yet"
    text="Every model that you fit or compare appears here, with its fan chart, its density and the chance of passing a price."
  >
    <button class="button primary" onclick={forecastAutomatically}>Forecast automatically</button>
  </Invitation>
{/if}
