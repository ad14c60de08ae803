<script lang="ts">
  import { untrack } from 'svelte';
  import type { GrowthRequest } from '@shared/analyses/growth';
  import { timeLabel } from '@shared/calendar';
  import { namedMembers } from '@shared/groups';
  import { typedPeriod } from '@shared/typed-dates';
  import { startAnalysis } from '../actions';
  import Check from '../controls/Check.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';

  let { initial }: { initial: GrowthRequest } = $props();

  const start = untrack(() => structuredClone(initial));
  let text = $state(start.settings.split?.join(', ') ?? '');
  let breaks = $state(start.settings.breaks);
  let log = $state(start.settings.log ?? false);

  const group = $derived(app.project?.groups.find(({ id }) => id === start.groupId));
  const all = $derived(app.project?.series ?? []);
  const series = $derived(
    group
      ? namedMembers(group, all).find((member) => member.series)?.series
      : all.find(({ id }) => id === start.seriesId),
  );
  const split = $derived(
    text
      .split(/[,;]/)
      .map((date) => date.trim())
      .filter(Boolean),
  );
  const example = $derived(
    series ? timeLabel(series.outline.calendar, Math.round((series.outline.first + series.outline.last) / 2)) : '2010',
  );
  const error = $derived.by(() => {
    if (!series) return undefined;
    const { calendar, first, last } = series.outline;
    for (const date of split) {
      const period = typedPeriod(date, calendar);
      if (!period) return `"${date}" is not a clear date. Write it like ${example}.`;
      if (!group && (period.from <= first || period.from > last))
        return `${date} does not divide the series, which runs from ${timeLabel(calendar, first)} to ${timeLabel(calendar, last)}.`;
    }
    return undefined;
  });

  function analyse(): Promise<void> {
    return startAnalysis({
      ...start,
      settings: { split: split.length > 0 ? split : undefined, breaks, log: log && breaks !== undefined },
    });
  }
</script>

<Dialog
  title="Growth and trend: {(group ?? series)?.name}"
  manualPage="growth"
  onclose={overlays.close}
  onsubmit={analyse}
>
  <div class="stack">
    <p class="muted">The compound growth rate, trend curves, Mann–Kendall and Pettitt tests, and instability.</p>
    <TextField
      label="New sub-periods start in"
      placeholder="None"
      help="Dates such as {example}, parted by commas. Each sub-period gets its own rate."
      {error}
      bind:value={text}
    />
    <SelectField
      label="Search for breaks"
      options={[
        [undefined, 'No'],
        ['level', 'In the level'],
        ['trend', 'In the level and slope of the trend'],
      ] as const}
      bind:value={breaks}
    />
    {#if breaks}<Check label="Search in the logs, as for compound growth" bind:checked={log} />{/if}
  </div>
  {#snippet actions()}
    <button class="button primary" disabled={!!error}>Analyse</button>
  {/snippet}
</Dialog>
