<script lang="ts">
  import { timeLabel } from '@shared/calendar';
  import type { NamedMember } from '@shared/groups';
  import VirtualGrid, { type GridRow } from '../controls/VirtualGrid.svelte';
  import { app } from '../state/app.svelte';

  let { members }: { members: NamedMember[] } = $props();

  const COLUMNS = [
    { label: 'Series', width: 280 },
    { label: 'Values', width: 80, numeric: true },
    { label: 'From', width: 110 },
    { label: 'To', width: 110 },
    { label: 'Remarks' },
  ];

  let selected: number | undefined = $state();
  const series = $derived(members[selected ?? -1]?.series);

  function row(index: number): GridRow {
    const { name, series, error = '' } = members[index];
    if (!series) return { cells: [name, '', '', '', error], mark: 'warning', title: error };
    const { calendar, count, first, last } = series.outline;
    const remark = series.choice.corrections?.length ? 'Has corrections' : '';
    return { cells: [name, String(count), timeLabel(calendar, first), timeLabel(calendar, last), remark] };
  }

  const open = (): void => series && app.select({ kind: 'series', id: series.id }, 'Data');
</script>

<div class="row">
  <p class="muted spacer">Open a series to correct its prices, rename it or model it alone.</p>
  <button class="button" disabled={!series} onclick={open}>Open the series</button>
</div>
<VirtualGrid label="Members" columns={COLUMNS} rowCount={members.length} {row} bind:selected onactivate={open} />
