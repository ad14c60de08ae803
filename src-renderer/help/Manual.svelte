<script lang="ts">
  import { marked } from 'marked';
  import { withoutExtension } from '@shared/file-name';
  import { definitionNamed, FAMILY_NAMES } from '@shared/model/spec';
  import { baseName } from '../actions';
  import Dialog from '../controls/Dialog.svelte';
  import { overlays } from '../state/overlays.svelte';

  const SOURCES = import.meta.glob<string>('../../docs/manual/*.md', { query: '?raw', import: 'default', eager: true });
  const READING_ORDER = [
    'first-forecast',
    'importing',
    'appending',
    'diagnostics',
    'growth',
    'choosing-a-model',
    'forecasting',
    'regressors',
    ...FAMILY_NAMES.map((name) => definitionNamed(name).manualPage),
    'exporting',
    'projects',
    'command-line',
    'installing',
  ];

  const texts = new Map(Object.entries(SOURCES).map(([path, text]) => [withoutExtension(baseName(path)), text]));
  // A page that has no place in the order comes last.
  const pages = [...new Set([...READING_ORDER, ...texts.keys()])].flatMap((name) => {
    const text = texts.get(name);
    return text ? [{ name, text, title: /^# (.*)/m.exec(text)?.[1] ?? name }] : [];
  });
  const page = $derived(pages.find(({ name }) => name === overlays.manualPage) ?? pages[0]);

  /** The pages are the product's own, so their markup is trusted. A link leads only to another page. */
  function show(article: HTMLElement): void {
    article.innerHTML = marked.parse(page.text, { async: false });
    article.scrollTop = 0;
    for (const link of article.querySelectorAll('a')) {
      const target = pages.find(({ name }) => link.getAttribute('href')?.startsWith(`${name}.md`));
      if (!target) link.replaceWith(...link.childNodes);
      link.onclick = (event) => {
        event.preventDefault();
        overlays.manualPage = target?.name ?? page.name;
      };
    }
  }
</script>

<Dialog title="Manual" size="full" readOnly onclose={() => (overlays.manualPage = null)}>
  <div class="manual">
    <nav aria-label="Pages of the manual">
      {#each pages as { name, title } (name)}
        <button
          type="button"
          class="button quiet"
          aria-current={name === page.name}
          onclick={() => (overlays.manualPage = name)}
        >
          {title}
        </button>
      {/each}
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
