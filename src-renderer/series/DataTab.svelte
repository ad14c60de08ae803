<script lang="ts">
  import { timeLabel } from '@shared/calendar';
  import type { Correction, SeriesChoice } from '@shared/import/choice';
  import { correctionsAt, fileChoice, isDerived, stageOf, withOrigins } from '@shared/import/corrections';
  import type { SeriesEntry } from '@shared/project';
  import { priceDecimals, writtenDecimals } from '@shared/report/format';
  import { counted } from '@shared/report/text';
  import { exportAs } from '../actions';
  import OutOfDate from '../analysis/OutOfDate.svelte';
  import { invoke } from '../bridge/transport';
  import Pending from '../controls/Pending.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import VirtualGrid, { type GridRow } from '../controls/VirtualGrid.svelte';
  import Findings from '../import/Findings.svelte';
  import Remedies from '../import/Remedies.svelte';
  import { seriesChart, timesOf } from '../import/series-chart';
  import ChartView from '../report/ChartView.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import CorrectValue from './CorrectValue.svelte';

  let { series }: { series: SeriesEntry } = $props();

  const COLUMNS = [
    { label: 'Date', width: 104 },
    { label: 'Value', width: 96, numeric: true },
    { label: 'File row', width: 76, numeric: true },
    { label: 'Remark' },
  ];

  const dataset = $derived(app.project?.datasets.find(({ id }) => id === series.datasetId));
  const stored = new Query(
    'series.get',
    () => ({ id: series.id }),
    () => [series.revision, series.name],
  );
  const choice = $derived(withOrigins(series.choice));
  const VIEWS = ['The series', "The file's values"];
  let view = $state(VIEWS[0]);
  const ownStage = $derived(isDerived(choice) ? 'derived' : 'file');
  const stage = $derived(view === VIEWS[0] ? ownStage : 'file');
  const preview = (wanted: () => SeriesChoice | null): Query<'import.preview'> =>
    new Query('import.preview', () => {
      const read = wanted();
      return dataset && read ? { workbook: dataset.workbook, choice: read } : null;
    });
  // The grid lists values as they are before its corrections, so that an excluded one can still be seen and restored.
  const uncorrected = preview(() => ({
    ...choice,
    corrections: ownStage === 'derived' ? correctionsAt('file', choice) : undefined,
  }));
  const inFile = preview(() => (ownStage === 'derived' ? fileChoice(choice) : null));
  const listed = $derived(stage === ownStage ? uncorrected.value : inFile.value);
  const original = $derived(listed?.series ?? stored.value);
  const byTime = (some: Correction[]): Map<number, Correction> => new Map(some.map((each) => [each.time, each]));
  const corrections = $derived(byTime(correctionsAt(stage, choice)));
  const ownCorrections = $derived(byTime(correctionsAt(ownStage, choice)));
  const setAside = $derived(correctionsAt('set-aside', choice).length);
  const inForce = $derived((choice.corrections?.length ?? 0) - setAside);
  // A finding is settled once every value that it names has been corrected.
  const findings = $derived(
    uncorrected.value?.findings.filter(
      ({ times }) => times.length === 0 || times.some((time) => !ownCorrections.has(time)),
    ) ?? [],
  );
  const suspect = $derived(timesOf(listed?.findings ?? [], 'outliers'));
  const decimals = $derived(
    Math.max(
      priceDecimals(original?.values ?? []),
      writtenDecimals([...corrections.values()].map(({ value }) => value ?? 0)),
    ),
  );

  let selected: number | undefined = $state();
  let correcting = $state(false);
  // The series may have become shorter since the row was selected.
  const hasSelection = $derived(
    !!listed?.series && selected !== undefined && selected < (original?.values.length ?? 0),
  );

  const shown = (value: number | null): string =>
    value === null || Number.isNaN(value) ? '' : value.toFixed(decimals);

  function row(index: number): GridRow {
    if (!original) return { cells: [] };
    const [time, value] = [original.times[index], original.values[index]];
    const correction = corrections.get(time);
    const cells = [
      timeLabel(original.calendar, time),
      shown(correction ? correction.value : value),
      String(original.rows[index] || ''),
    ];
    if (correction) {
      const change = `${correction.value === null ? 'Excluded' : 'Corrected'}; was ${shown(value) || 'missing'}`;
      return { cells: [...cells, correction.reason ? `${change}: ${correction.reason}` : change], mark: 'changed' };
    }
    const remark = Number.isNaN(value) ? 'Gap' : suspect.has(time) ? 'Suspect' : value === 0 ? 'Zero' : '';
    return { cells: [...cells, remark], mark: remark ? 'warning' : undefined };
  }

  function revise(revised: SeriesChoice, all: Correction[]): Promise<void> {
    const sorted = all.length > 0 ? all.toSorted((a, b) => a.time - b.time) : undefined;
    return invoke('series.revise', { id: series.id, choice: withOrigins({ ...revised, corrections: sorted }, choice) });
  }

  async function correct(time: number, correction: Correction | undefined): Promise<void> {
    const others = choice.corrections?.filter((other) => other.time !== time || stageOf(other, choice) !== stage) ?? [];
    await revise(
      choice,
      correction ? [...others, { ...correction, madeOn: stage === 'file' ? {} : undefined }] : others,
    );
    correcting = false;
  }

  /** Remedies come from the uncorrected series, so the user's own corrections are added back. */
  function applyRemedy(remedied: SeriesChoice): Promise<void> {
    const added = remedied.corrections?.filter(({ time, madeOn }) => !madeOn && !ownCorrections.has(time)) ?? [];
    return revise(remedied, [...(choice.corrections ?? []), ...added]);
  }

  function showTime(time: number): void {
    view = VIEWS[0];
    selected = Math.max(0, original?.times.findIndex((each) => each >= time) ?? 0);
  }

  function changeChoice(): void {
    if (!dataset) return;
    overlays.current = {
      kind: 'import',
      task: { workbook: dataset.workbook, fileName: dataset.fileName, series, choice },
    };
  }
</script>

{#if stored.value && original}
  <div class="data">
    <div class="page stack">
      <OutOfDate analyses={app.analysesOf(series.id)} />
      <ChartView chart={seriesChart(stored.value, findings)} height={330} />
      <div class="row">
        <button class="button" onclick={changeChoice}>Change how it is read…</button>
        <button
          class="button"
          onclick={() => exportAs(series.name, '.xlsx', invoke('export.series', { id: series.id }))}
        >
          Export to Excel
        </button>
      </div>
      {#if uncorrected.value?.problem}
        {@const { message, remedies } = uncorrected.value.problem}
        <Remedies
          tone="danger"
          message="These are its earlier values, because it cannot be read from the dataset as that now stands. {message}"
          {remedies}
          onchoose={applyRemedy}
        />
      {/if}
      <Findings {findings} onchoose={applyRemedy} places="times" onshow={showTime} />
      {#if inForce > 0}
        <p class="callout">
          Values corrected or excluded: {inForce}. The file's own values are kept, and every export lists the changes.
        </p>
      {/if}
      {#if setAside > 0}
        <p class="callout">
          Set aside: {counted(setAside, 'correction')} made on other values, such as another market's or the monthly means.
          They return if the series is read that way again.
        </p>
      {/if}
    </div>
    <div class="values stack">
      {#if ownStage === 'derived'}
        <Tabs
          label="Values shown"
          names={VIEWS}
          bind:chosen={() => view, (chosen) => ([view, selected] = [chosen, undefined])}
        />
      {/if}
      <VirtualGrid
        label="Values"
        columns={COLUMNS}
        rowCount={original.values.length}
        {row}
        bind:selected
        onactivate={() => (correcting = hasSelection)}
      />
      <button class="button" disabled={!hasSelection} onclick={() => (correcting = true)}>
        {hasSelection ? 'Correct or exclude this value…' : 'Select a value to correct it'}
      </button>
    </div>
  </div>
  {#if correcting && selected !== undefined}
    {@const time = original.times[selected]}
    <CorrectValue
      {time}
      label={timeLabel(original.calendar, time)}
      original={original.values[selected]}
      isOfFile={stage === 'file'}
      correction={corrections.get(time)}
      onsave={(correction) => correct(time, correction)}
      onclose={() => (correcting = false)}
    />
  {/if}
{:else}
  <div class="page"><Pending error={stored.error} activity="Opening the series…" /></div>
{/if}

<style>
  .data {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .values {
    gap: 0.5rem;
    width: clamp(28rem, 30vw, 36rem);
    padding: 1rem 1.5rem 1rem 0;
  }
</style>
