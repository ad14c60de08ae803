<script lang="ts">
  import { untrack } from 'svelte';
  import { EACH_COLUMN, groupingsOf, namedMembers, sharedChoice } from '@shared/groups';
  import type { SeriesChoice } from '@shared/import/choice';
  import { invoke } from '../bridge/transport';
  import Check from '../controls/Check.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import GroupingField from './GroupingField.svelte';
  import MemberPicker, { type Candidate } from './MemberPicker.svelte';

  /** A new group, perhaps of one dataset's series; or a change to the members of a saved one. */
  interface GroupTask {
    datasetId?: number;
    /** How one of its series is read. */
    choice?: SeriesChoice;
    groupId?: number;
  }

  let { task }: { task: GroupTask } = $props();

  const { series = [], groups = [] } = app.project ?? {};
  // The event for a dataset that has just been added may come after the dialog has opened.
  const datasets = $derived(app.project?.datasets ?? []);
  const start = untrack(() => task);
  const group = groups.find(({ id }) => id === start.groupId);
  const members = group ? namedMembers(group, series) : [];

  let datasetId = $state(
    group
      ? group.source?.datasetId
      : (start.datasetId ?? app.series?.datasetId ?? app.dataset?.id ?? app.project?.datasets[0]?.id),
  );
  let chosenBy: string | undefined = $state();
  let changes: SeriesChoice = $state({});
  let name = $state('');
  let chosen: Candidate['key'][] = $state.raw(members.map((member) => member.label ?? member.series?.id ?? 0));

  /** The table is read as the series that the user has already taken from it. */
  const example = $derived({
    ...((datasetId === start.datasetId ? start.choice : undefined) ??
      [app.series, ...series].find((entry) => entry?.datasetId === datasetId)?.choice),
    ...changes,
  });
  const workbook = $derived(datasets.find(({ id }) => id === datasetId)?.workbook);
  const preview = new Query('import.preview', () => (workbook && !group ? { workbook, choice: example } : null));
  const table = $derived(preview.value?.table);
  const groupings = $derived(groupingsOf(table, example));
  const by = $derived(chosenBy ?? groupings[0]);
  const isFrequent = $derived(['daily', 'weekly'].includes(preview.value?.resolved.frequency ?? ''));
  const source = $derived.by(() => {
    if (group)
      return group.source && { datasetId: group.source.datasetId, choice: group.source.choice, by: group.source.by };
    return datasetId && by && !preview.loading ? { datasetId, choice: sharedChoice(example, by), by } : null;
  });
  const labels = new Query('group.labels', () => source);

  const candidates: Candidate[] = $derived.by(() => {
    const inTable = new Set(members.flatMap((member) => (member.label === undefined ? [] : [member.series?.id])));
    const names = new Map(members.map((member) => [member.label, member.name]));
    const saved = series.filter(({ id, inGroupOnly }) => !inTable.has(id) && (!inGroupOnly || chosen.includes(id)));
    return [
      ...((source && labels.value) ?? []).map((label) => ({ key: label, name: names.get(label) ?? label })),
      ...saved
        .filter((entry) => !source || entry.datasetId !== datasetId || chosen.includes(entry.id))
        .map((entry) => ({
          key: entry.id,
          name: entry.name,
          detail: datasets.find(({ id }) => id === entry.datasetId)?.name,
        })),
    ];
  });

  /** Labels mean nothing in another table or column. */
  function readAnotherWay(change: () => void): void {
    change();
    chosen = chosen.filter((key) => typeof key === 'number');
  }

  async function save(): Promise<void> {
    if (group) await invoke('group.revise', { id: group.id, members: chosen });
    const id =
      group?.id ??
      (await invoke('group.add', { name: name.trim() || undefined, source: source ?? undefined, members: chosen }));
    overlays.close();
    app.selectNew({ kind: 'group', id }, group ? app.tab : 'Overview');
  }
</script>

<Dialog
  title={group ? `Members of ${group.name}` : 'Make a group'}
  size="medium"
  manualPage="groups"
  onclose={overlays.close}
  onsubmit={save}
>
  <div class="stack" aria-busy={preview.loading || labels.loading}>
    {#if !group}
      <div class="fields">
        <SelectField
          label="From"
          options={[...datasets.map(({ id, name }) => [id, name] as const), [undefined, 'Series already imported']]}
          bind:value={
            () => datasetId, (id) => readAnotherWay(() => ([datasetId, chosenBy, changes] = [id, undefined, {}]))
          }
        />
        {#if datasetId && by}
          <GroupingField {groupings} bind:by={() => by, (column) => readAnotherWay(() => (chosenBy = column))} />
          {#if by !== EACH_COLUMN && table}
            <SelectField
              label="Values"
              options={table.variables.map((column) => [column, column])}
              bind:value={() => example.value ?? preview.value?.resolved.value, (value) => (changes.value = value)}
            />
          {/if}
        {/if}
      </div>
      {#if datasetId && isFrequent}
        <Check
          label="Take monthly means"
          bind:checked={() => example.resample === 'monthly', (on) => (changes.resample = on ? 'monthly' : undefined)}
        />
      {/if}
    {/if}
    {#if labels.error}<p class="callout danger">{labels.error}</p>{/if}
    <MemberPicker {candidates} bind:chosen />
  </div>
  {#snippet aside()}
    {#if !group}<label class="row">
        Name <input class="spacer" bind:value={name} maxlength="300" placeholder="Optional" />
      </label>{/if}
  {/snippet}
  {#snippet actions()}
    <button class="button primary" disabled={chosen.length === 0}>{group ? 'Apply' : 'Make the group'}</button>
  {/snippet}
</Dialog>
