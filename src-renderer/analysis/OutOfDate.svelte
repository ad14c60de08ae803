<script lang="ts">
  import { describeKind } from '@shared/analyses';
  import type { AnalysisEntry } from '@shared/project';
  import { updateAnalyses } from '../actions';
  import { app } from '../state/app.svelte';

  let { analyses }: { analyses: AnalysisEntry[] } = $props();

  const beingUpdated = $derived(app.jobs.map(({ updates }) => updates));
  const ids = $derived(
    analyses.flatMap(({ id, outOfDate, state }) =>
      outOfDate && state !== 'running' && state !== 'failed' && !beingUpdated.includes(id) ? [id] : [],
    ),
  );
  const rolls = $derived(analyses.some(({ id, request }) => ids.includes(id) && describeKind(request.kind).rolls));
  const subject = $derived(
    ids.length > 1 ? `${ids.length} analyses were` : analyses.length > 1 ? 'an analysis was' : 'this analysis was',
  );
</script>

{#if ids.length > 0}
  <div class="callout warning row">
    <p class="spacer">
      The data have changed since {subject} run.
      {#if rolls}Rolling forward keeps the parameters; refitting estimates them again.{/if}
    </p>
    {#if rolls}<button class="button small" onclick={() => updateAnalyses(ids, 'roll')}>Roll forward</button>{/if}
    <button class="button small" onclick={() => updateAnalyses(ids, 'refit')}>{rolls ? 'Refit' : 'Update'}</button>
  </div>
{/if}
