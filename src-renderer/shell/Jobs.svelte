<script lang="ts">
  import { app } from '../state/app.svelte';
  import JobProgress from './JobProgress.svelte';
</script>

{#if app.jobs.length > 0}
  <section class="stack" aria-label="Jobs">
    {#each app.jobs as job (job.analysisId)}<JobProgress {job} named />{/each}
  </section>
{/if}

<style>
  section {
    flex: none;
    max-height: 40%;
    padding: 0.6rem 0.8rem;
    overflow: auto;
    border-top: 1px solid var(--border);
  }
</style>
