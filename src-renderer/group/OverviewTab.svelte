<script lang="ts">
  import type { ExportFormat } from '@shared/commands';
  import type { GroupEntry, NamedMember } from '@shared/groups';
  import { LIMITS } from '@shared/limits';
  import type { Cell } from '@shared/report/table';
  import { DEFAULT_DESCRIBE_SETTINGS } from '@shared/settings';
  import { exportAs } from '../actions';
  import { invoke } from '../bridge/transport';
  import Pending from '../controls/Pending.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import ReportView from '../report/ReportView.svelte';
  import { app } from '../state/app.svelte';
  import { Query } from '../state/query.svelte';
  import { openWizard } from '../wizard/open-wizard';
  import MemberList from './MemberList.svelte';

  let { group, members }: { group: GroupEntry; members: NamedMember[] } = $props();

  const SCALES = [
    [{}, 'The values'],
    [{ log: true }, 'Their logs'],
    [{ diff: 1 }, 'Their changes'],
    [{ log: true, diff: 1 }, 'Changes of their logs'],
  ] as const;

  let scale: (typeof SCALES)[number][0] = $state.raw(SCALES[0][0]);
  let chosenFirst = $state(0);
  const count = $derived(members.filter(({ series }) => series).length);
  const first = $derived(chosenFirst < count ? chosenFirst : 0);
  const pages = $derived(
    Array.from({ length: Math.ceil(count / LIMITS.overviewCharts) }, (_, page) => {
      const start = page * LIMITS.overviewCharts;
      return [start, `Series ${start + 1} to ${Math.min(count, start + LIMITS.overviewCharts)}`] as const;
    }),
  );
  const request = $derived({ id: group.id, settings: { ...DEFAULT_DESCRIBE_SETTINGS, ...scale }, first });
  const overview = new Query(
    'group.overview',
    () => request,
    () => members.map(({ name, series }) => [name, series?.revision]),
  );

  const save = (format: ExportFormat): Promise<void> =>
    exportAs(`Overview of ${group.name}`, `.${format}`, invoke('export.overview', { ...request, format }));

  function openSeries([name]: Cell[]): void {
    const series = members.find((member) => member.name === name)?.series;
    if (series) app.select({ kind: 'series', id: series.id }, 'Data');
  }
</script>

<div class="page stack" aria-busy={overview.loading}>
  <div class="row controls">
    <SelectField label="Tables of" options={[...SCALES]} bind:value={scale} />
    {#if pages.length > 1}<SelectField
        label="Pictures of"
        options={pages}
        bind:value={() => first, (start) => (chosenFirst = start)}
      />{/if}
    <span class="spacer"></span>
    <button class="button" onclick={() => openWizard({ kind: 'growth', groupId: group.id, settings: { log: true } })}>
      Growth and trend…
    </button>
    <button class="button" disabled={!overview.value} onclick={() => save('xlsx')}>Export to Excel</button>
    <button class="button" disabled={!overview.value} onclick={() => save('docx')}>Word report</button>
  </div>
  <details>
    <summary>Members</summary>
    <div class="stack members"><MemberList {members} /></div>
  </details>
  {#if overview.value}
    <ReportView report={overview.value} onRowClick={{ overview: openSeries }} />
  {:else}
    <Pending error={overview.error} activity="Describing the series…" />
  {/if}
</div>

<style>
  .members {
    height: 20rem;
  }

  .controls {
    align-items: end;
  }
</style>
