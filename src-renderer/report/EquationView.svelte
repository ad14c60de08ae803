<script lang="ts">
  import katex from 'katex';
  import 'katex/dist/katex.min.css';
  import type { Attachment } from 'svelte/attachments';
  import type { Notation } from '@shared/report/report';
  import { focusableWhenScrolling } from './attachments';

  let { equations }: { equations: Notation[] } = $props();

  function typeset({ tex, plain }: Notation): Attachment<HTMLElement> {
    return (element) => {
      try {
        // Inline mathematics breaks after a sign; display mathematics never breaks.
        katex.render(`\\displaystyle ${tex}`, element, { strict: 'ignore' });
      } catch {
        element.textContent = plain;
      }
    };
  }
</script>

<div class="equations" role="group" aria-label="Equations" {@attach focusableWhenScrolling}>
  {#each equations as equation, index (index)}
    <div class="equation" {@attach typeset(equation)}></div>
  {/each}
</div>

<style>
  .equations {
    position: relative;
    overflow: auto hidden;
    padding: 0.25rem 0;
  }

  .equation {
    padding: 0.15rem 0 0.15rem 3.5rem;
    text-indent: -2.5rem;
  }

  .equation :global(.katex) {
    font-family: KaTeX_Main, 'Noto Sans Devanagari Variable', serif;
    font-size: 1.15em;
  }

  .equation :global(.katex-html > span) {
    margin-block: 0.15em;
  }
</style>
