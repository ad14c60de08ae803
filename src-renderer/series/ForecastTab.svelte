<script lang="ts">
  import { untrack } from 'svelte';
  import type { ExportFormat, ForecastAnswer } from '@shared/commands';
  import type { Remedy } from '@shared/notes';
  import type { SeriesEntry } from '@shared/project';
  import { remedied } from '@shared/remedies';
  import { DEFAULT_FIT_SETTINGS, type ForecastView } from '@shared/settings';
  import { exportAs, startForecast } from '../actions';
  import FinalButton from '../analysis/FinalButton.svelte';
  import OutOfDate from '../analysis/OutOfDate.svelte';
  import { invoke } from '../bridge/transport';
  import EmptyState from '../controls/EmptyState.svelte';
  import Pending from '../controls/Pending.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import ReportView from '../report/ReportView.svelte';
  import JobProgress from '../shell/JobProgress.svelte';
  import { app, tabOf } from '../state/app.svelte';
  import { lastDefined, Query } from '../state/query.svelte';
  import { newDraft } from '../wizard/draft';
  import ForecastQuestions from './ForecastQuestions.svelte';

  let { series }: { series: SeriesEntry } = $props();

  let view: ForecastView = $state.raw(untrack(() => series.forecastView));
  /** The section that answers the user's last question comes first, where it can be seen. */
  let askedAbout = $state('forecast');

  const analyses = $derived(
    app.analysesOf(series.id).filter((entry) => ['Models', 'Compare'].includes(tabOf(entry) ?? '')),
  );
  const finished = $derived(analyses.filter(({ state }) => state === 'finished'));
  const wanted = $derived(analyses.find(({ id }) => id === app.shownFit?.id));
  const analysis = $derived(wanted?.state === 'finished' ? wanted : finished.at(-1));
  /** The fit that the user is waiting for, or any while there is nothing else to show. */
  const job = $derived(
    app.jobs.find(({ analysisId }) => (analysis ? [wanted] : analyses).some((entry) => entry?.id === analysisId)),
  );

  const members = new Query('analysis.members', () => (analysis ? { id: analysis.id } : null));
  const models = $derived(members.value?.filter(({ error }) => error === null) ?? []);
  const position = $derived((analysis === wanted ? app.shownFit?.position : undefined) ?? models[0]?.position);
  const subject = $derived(
    analysis && !members.loading && position !== undefined ? { id: analysis.id, position } : null,
  );
  const outlook = new Query('analysis.outlook', () => subject && { ...subject, ...view });
  // A question that is refused leaves the controls in place, so that it can be changed.
  const answered = $derived.by(
    lastDefined<Pick<ForecastAnswer, 'settings' | 'steps'>>(() => outlook.value, {
      settings: DEFAULT_FIT_SETTINGS,
      steps: [],
    }),
  );

  function ask(changes: ForecastView, about: string): void {
    [view, askedAbout] = [{ ...view, ...changes }, about];
    void invoke('series.setForecastView', { id: series.id, view });
  }

  /** Another horizon needs no new fit. */
  function remedyAction(remedy: Remedy): (() => unknown) | undefined {
    const horizon = remedy.settings?.horizon;
    if (horizon) return () => ask({ horizon }, 'forecast');
    const model = models.find((each) => each.position === position)?.model ?? '';
    const request = remedied({ kind: 'fit' as const, seriesId: series.id, model, settings: answered.settings }, remedy);
    return request ? () => startForecast(request) : undefined;
  }

  function forecastAutomatically(): Promise<void> {
    const { model, settings } = newDraft(series, 'auto');
    return startForecast({ kind: 'fit', seriesId: series.id, model, settings });
  }

  function exportForecast(format: ExportFormat): void {
    if (subject)
      void exportAs(`${series.name} forecast`, `.${format}`, invoke('export.outlook', { ...subject, ...view, format }));
  }
</script>

{#if job}
  <div class="page"><JobProgress {job} named /></div>
{:else if analysis}
  <div class="page stack" aria-busy={outlook.loading || members.loading}>
    {#if wanted?.state === 'failed'}<p class="callout danger" role="alert">{wanted.name} failed. {wanted.error}</p>{/if}
    <div class="toolbar" style:--field-width="13rem">
      <div class="fields spacer">
        <SelectField
          label="Analysis"
          options={finished.map(({ id, name }) => [id, name])}
          bind:value={() => analysis.id, (id) => (app.shownFit = { id })}
        />
        {#if (members.value?.length ?? 0) > 1}
          <SelectField
            label="Model"
            options={models.map(({ position, model }, rank) => [
              position,
              `${model}${rank === 0 ? ' (recommended)' : ''}`,
            ])}
            bind:value={() => position, (chosen) => (app.shownFit = { id: analysis.id, position: chosen })}
          />
        {/if}
      </div>
      <div class="row">
        <FinalButton final={outlook.value?.final} />
        <button class="button" disabled={!outlook.value} onclick={() => exportForecast('xlsx')}>Export to Excel</button>
        <button class="button" disabled={!outlook.value} onclick={() => exportForecast('docx')}>Word report</button>
      </div>
    </div>
    <div class="fields" style:--field-width="9.5rem">
      <ForecastQuestions {view} settings={answered.settings} dates={answered.steps} {ask} />
    </div>
    <OutOfDate analyses={[analysis]} />
    {#if outlook.value}
      {@const { report } = outlook.value}
      {@const sections = report.sections.toSorted((a, b) => Number(b.id === askedAbout) - Number(a.id === askedAbout))}
      <ReportView report={{ ...report, sections }} {remedyAction} />
    {:else}
      <Pending error={members.error ?? outlook.error} activity="Drawing the forecast…" />
    {/if}
  </div>
{:else}
  <EmptyState
    title="No forecast yet"
    text={wanted?.error ??
      'Every model that you fit or compare appears here, with its limits, the mean price over a harvest and the chance of passing a price.'}
  >
    <button class="button primary" onclick={forecastAutomatically}>Forecast automatically</button>
  </EmptyState>
{/if}
