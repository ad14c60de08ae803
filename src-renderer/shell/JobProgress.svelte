<script lang="ts">
  import type { JobStatus } from '@shared/project';
  import { invoke } from '../bridge/transport';

  let { job, named = false }: { job: JobStatus; named?: boolean } = $props();

  const activity = $derived(job.started ? job.activity || 'Fitting' : 'Waiting for its turn');
</script>

<div class="job">
  {#if named}<p class="one-line name" title={job.name}>{job.name}</p>{/if}
  <progress aria-label="Progress of {job.name}" value={job.fraction}></progress>
  <button class="button small" onclick={() => invoke('analysis.cancel', { id: job.analysisId })}>Cancel</button>
  <p class="small-print one-line">{activity}</p>
</div>

<style>
  .job {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    column-gap: 0.6rem;
    max-width: 32rem;
  }

  p {
    grid-column: 1 / -1;
  }

  progress {
    width: 100%;
  }
</style>
