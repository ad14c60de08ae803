<script lang="ts">
  import { notify } from '../state/notices.svelte';

  let { command }: { command: string } = $props();

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(command);
    notify('Copied the command.');
  }
</script>

<section class="stack" data-section="command-line">
  <h2>Reproduce this</h2>
  {#if command}
    <div>
      <code>{command}</code>
      <button class="button small" onclick={copy}>Copy command</button>
    </div>
  {:else}
    <p class="muted">No command gives these numbers from the data as they are now. Refit, and one will.</p>
  {/if}
</section>

<style>
  h2 {
    padding-bottom: 0.25rem;
    border-bottom: 1px solid var(--border);
  }

  div {
    display: flex;
    align-items: start;
    gap: 1rem;
    padding: 0.6rem 0.8rem;
    border-radius: 4px;
    background: var(--sunken);
  }

  code {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
