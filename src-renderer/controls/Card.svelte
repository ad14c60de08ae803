<script lang="ts">
  let { title, text, credit, onclick }: { title: string; text: string; credit?: string; onclick(): unknown } = $props();
</script>

<button type="button" {onclick}>
  <strong>{title}</strong>
  <span>{text}</span>
  {#if credit}<span class="small-print">{credit}</span>{/if}
</button>

<style>
  button {
    display: flex;
    flex-direction: column;
    gap: 0.25rem;
    padding: 0.7rem 0.85rem;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--surface);
    text-align: left;
    cursor: pointer;
  }

  button:hover {
    border-color: var(--accent);
  }

  strong {
    color: var(--accent);
    font-weight: 600;
  }

  .small-print {
    margin-top: auto;
  }
</style>
