<!-- An empty screen that says what belongs here and how to get it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, text, children }: { title: string; text: string; children: Snippet } = $props();
</script>

<div class="stack empty-state">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  <div class="row">{@render children()}</div>
</div>

<style>
  .empty-state {
    align-items: center;
    max-width: 36rem;
    margin: 14vh auto 0;
    text-align: center;
    text-wrap: balance;
  }
</style>
