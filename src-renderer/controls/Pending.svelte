<script lang="ts">
  /** Stands in for what a query has not delivered: its error, or what it is busy with. */
  let { error, activity }: { error: string | undefined; activity: string } = $props();
</script>

{#if error}
  <p class="callout danger" role="alert">{error}</p>
{:else}
  <p class="muted busy" role="status">{activity}</p>
{/if}

<style>
  /* A quick answer should not flash a message. */
  .busy {
    animation: appear 0.2s 0.25s both;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
