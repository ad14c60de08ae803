<script lang="ts">
  import { GROUP_TABS, type Tab } from '@shared/analyses/kind';
  import { namedMembers, type GroupEntry } from '@shared/groups';
  import type { SeriesChoice } from '@shared/import/choice';
  import { listed } from '@shared/report/text';
  import { appendTo } from '../actions';
  import AnalysisResult from '../analysis/AnalysisResult.svelte';
  import { invoke } from '../bridge/transport';
  import Tabs from '../controls/Tabs.svelte';
  import ItemHeading from '../shell/ItemHeading.svelte';
  import { app, tabOf } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { Query } from '../state/query.svelte';
  import GroupDialog from './GroupDialog.svelte';
  import LinksTab from './LinksTab.svelte';
  import OutlookTab from './OutlookTab.svelte';
  import OverviewTab from './OverviewTab.svelte';
  import RecordTab from './RecordTab.svelte';

  let { group }: { group: GroupEntry } = $props();

  const MOST_NAMED = 4;

  const members = $derived(namedMembers(group, app.project?.series ?? []));
  const datasets = $derived(app.groupDatasets);
  const tab = $derived(GROUP_TABS.find((name) => name === app.tab) ?? 'Overview');
  /** The chosen analysis, or else the latest that belongs on this tab. */
  const analysis = $derived(
    [...app.analysesOf(group.id, 'group'), app.analysis].findLast((entry) => entry && tabOf(entry) === tab),
  );
  const found = new Query(
    'group.newcomers',
    () => ({ id: group.id }),
    () => [datasets, members.length],
  );
  const newcomers = $derived(found.value ?? []);

  const showTab = (name: Tab): void => app.select({ kind: 'group', id: group.id }, name);

  const unread = $derived(members.filter(({ error }) => error !== undefined));

  /** Takes in new series, and tries the unread ones again with `choice`. */
  async function admit(joining: string[], choice?: SeriesChoice): Promise<void> {
    const present = members.map(({ label, series }) => label ?? series?.id ?? 0);
    await invoke('group.revise', { id: group.id, members: [...present, ...joining], choice });
    found.value = undefined;
  }

  const named = (names: string[]): string => (names.length > MOST_NAMED ? `${names.length} series` : listed(names));
</script>

<ItemHeading
  kind="group"
  entry={group}
  detail="{members.length} series · {datasets.map(({ name }) => name).join(', ')}"
>
  {#if datasets.length === 1}
    <button class="button" onclick={() => appendTo(datasets[0])}>Append a newer file…</button>
  {/if}
  <button class="button" onclick={() => overlays.show(GroupDialog, { task: { groupId: group.id } })}>Members…</button>
</ItemHeading>
<Tabs label="Steps of the work" names={GROUP_TABS} bind:chosen={() => tab, showTab} />

<div class="tab-panel" role="tabpanel" aria-label={tab}>
  {#if newcomers.length > 0}
    <div class="callout row">
      <p class="spacer">
        New in the table: {named(newcomers)}.
      </p>
      <button class="button small" onclick={() => admit(newcomers)}>Add to the group</button>
      <button class="button small" onclick={() => admit([])}>Leave out</button>
    </div>
  {:else if unread.length > 0}
    {@const [{ name, error, remedies = [] }] = unread}
    <div class="callout warning row">
      <p class="spacer">
        {named(unread.map((member) => member.name))} could not be read. {unread.length > 1 ? `${name}: ` : ''}{error}
      </p>
      {#each remedies as { label, choice } (label)}
        <button class="button small" onclick={() => admit([], choice)}>{label}</button>
      {/each}
    </div>
  {/if}
  {#if tab === 'Overview' && analysis && analysis.id === app.analysis?.id}
    {#key analysis.id}
      <AnalysisResult {analysis} another={{ label: 'Back to the overview', run: () => showTab('Overview') }} />
    {/key}
  {:else if tab === 'Overview'}
    <OverviewTab {group} {members} />
  {:else if tab === 'Links'}
    <LinksTab {group} {analysis} />
  {:else if tab === 'Outlook'}
    <OutlookTab {group} {analysis} />
  {:else}
    <RecordTab {group} {analysis} />
  {/if}
</div>

<style>
  .callout {
    margin: 0.75rem 1.5rem 0;
  }
</style>
