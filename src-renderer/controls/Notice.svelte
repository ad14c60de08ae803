<script lang="ts">
  import { notices } from '../state/notices.svelte';

  function act(): void {
    const action = notices.current?.action;
    notices.current = null;
    action?.run();
  }
</script>

<div class="place" role="status">
  {#if notices.current}
    {@const { text, isError, action } = notices.current}
    <div class="notice callout" class:danger={isError}>
      <p>{text}</p>
      {#if action && (action.applies?.() ?? true)}<button class="button small" onclick={act}>
          {action.label}
        </button>{/if}
      <button class="button quiet small" aria-label="Dismiss" onclick={() => (notices.current = null)}>✕</button>
    </div>
  {/if}
</div>

<style>
  .place {
    position: fixed;
    bottom: 1.25rem;
    left: 50%;
    z-index: 5;
    width: max-content;
    max-width: min(44rem, 90vw);
    translate: -50%;
  }

  .notice {
    display: flex;
    align-items: center;
    gap: 0.75rem;
    border-radius: 4px;
    box-shadow: var(--shadow);
  }
</style>
