<script lang="ts">
  import { marked } from 'marked';
  import Dialog from '../controls/Dialog.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { anchorOf, PAGES, PARTS, searchManual } from './pages';

  let query = $state('');

  const [name, anchor] = $derived((overlays.manualPage ?? '').split('#'));
  const page = $derived(PAGES.get(name) ?? PARTS[0].pages[0]);
  const hits = $derived(query.trim() ? searchManual(query) : null);

  /** The pages are the product's own, so their markup is trusted. A link leads only to another page. */
  function show(article: HTMLElement): void {
    article.innerHTML = marked.parse(page.text, { async: false });
    for (const link of article.querySelectorAll('a')) {
      const [, file, section = ''] = /^(?:([\w-]+)\.md)?(#.*)?$/.exec(link.getAttribute('href') ?? '') ?? [];
      if (file ? !PAGES.has(file) : !section) link.replaceWith(...link.childNodes);
      link.onclick = (event) => {
        event.preventDefault();
        overlays.manualPage = (file ?? page.name) + section;
      };
    }
    const heading = [...article.querySelectorAll('h2, h3')].find(({ textContent }) => anchorOf(textContent) === anchor);
    // The dialog has no layout until it has been shown.
    requestAnimationFrame(() => (heading ? heading.scrollIntoView() : (article.scrollTop = 0)));
  }
</script>

{#snippet entry(place: string, title: string, isCurrent: boolean, within?: string)}
  <button type="button" class="button quiet" aria-current={isCurrent} onclick={() => (overlays.manualPage = place)}>
    <span>
      {title}{#if within && within !== title}<br /><span class="small-print">{within}</span>{/if}
    </span>
  </button>
{/snippet}

<Dialog title="Manual" size="full" readOnly onclose={() => (overlays.manualPage = null)}>
  <div class="manual">
    <nav aria-label="Pages of the manual">
      <input type="search" aria-label="Search the manual" placeholder="Search" bind:value={query} />
      {#if hits}
        {#each hits as hit, index (index)}
          {@render entry(hit.place, hit.title, hit.place === overlays.manualPage, hit.page)}
        {:else}
          <p class="muted">No section has all those words.</p>
        {/each}
      {:else}
        {#each PARTS as part (part.title)}
          <p class="small-print">{part.title}</p>
          {#each part.pages as each (each.name)}{@render entry(each.name, each.title, each.name === page.name)}{/each}
        {/each}
      {/if}
    </nav>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <article class="page" tabindex="0" aria-label={page.title} {@attach show}></article>
  </div>
</Dialog>

<style>
  .manual {
    display: flex;
    height: 100%;
  }

  nav {
    width: 17rem;
    padding: 0.6rem;
    overflow: auto;
    border-right: 1px solid var(--border);
  }

  nav p {
    margin: 0.7rem 0.8rem 0.1rem;
  }

  nav button {
    justify-content: start;
    width: 100%;
    text-align: left;
  }

  nav .button[aria-current='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  article :global {
    & > * {
      max-width: 52rem;
      margin: 0 0 0.8rem;
      line-height: 1.6;
    }

    h2 {
      margin-top: 1.6rem;
    }

    pre {
      padding: 0.6rem 0.8rem;
      background: var(--sunken);
      white-space: pre-wrap;
    }

    table {
      border-collapse: collapse;
    }

    :is(th, td) {
      padding: 0.25rem 1rem 0.25rem 0;
      border-bottom: 1px solid var(--border);
      vertical-align: top;
    }

    th:not([align]) {
      text-align: left;
    }
  }
</style>
