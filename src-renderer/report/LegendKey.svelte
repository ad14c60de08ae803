<script lang="ts">
  import type { Look } from '@shared/charts/style';
  import type { Layer } from '@shared/report/chart';

  let { kind, look }: { kind: Layer['kind']; look: Look } = $props();
</script>

<svg width="20" height="10" fill={look.colour} opacity={look.opacity} aria-hidden="true">
  {#if kind === 'line'}
    <path d="M0 5H20" stroke={look.colour} stroke-width="2" stroke-dasharray={look.dash.join(' ') || undefined} />
  {:else if kind !== 'points'}
    <rect x="2" width="16" height="10" />
  {:else if look.symbol === 'circle'}
    <circle cx="10" cy="5" r="3.5" />
  {:else if look.symbol === 'rect'}
    <rect x="6.5" y="1.5" width="7" height="7" />
  {:else}
    <path d={look.symbol === 'diamond' ? 'M10 1l4 4-4 4-4-4z' : 'M10 1l4 8H6z'} />
  {/if}
</svg>

<style>
  svg {
    flex: none;
  }
</style>
