<script lang="ts">
  import { withoutExtension } from '@shared/file-name';
  import { baseName, openPath, openSample, runMenuAction } from '../actions';
  import Card from '../controls/Card.svelte';
  import { app } from '../state/app.svelte';

  const recent = $derived(app.recent.filter((path) => path !== app.project?.path));
</script>

<main class="page">
  <div class="start">
    <div>
      <h1>{app.project ? app.project.name : 'Agrivol'}</h1>
      <p class="muted">
        {app.project
          ? 'This project is empty. Bring in a spreadsheet of prices to begin.'
          : 'Models and forecasts of volatile agricultural prices, from the spreadsheet you already have.'}
      </p>
    </div>

    <section class="drop" aria-label="Bring in data">
      <button class="button primary" onclick={() => runMenuAction('open-spreadsheet')}>Open a spreadsheet…</button>
      <p>or drop a file here, or paste cells from Excel.</p>
      <p class="small-print">
        Excel, OpenDocument, CSV or an Agmarknet download, just as it is. It stays on this computer.
      </p>
    </section>

    <section class="stack">
      <h2>Try a sample</h2>
      <div class="cards">
        {#each app.about.samples as sample (sample.id)}
          {@const { title, description, credit } = sample}
          <Card {title} text={description} {credit} onclick={() => openSample(sample)} />
        {/each}
      </div>
    </section>

    <section class="stack">
      <div class="row">
        <h2 class="spacer">Recent projects</h2>
        <button class="button" onclick={() => runMenuAction('new-project')}>New project…</button>
        <button class="button" onclick={() => runMenuAction('open-project')}>Open project…</button>
      </div>
      <ul class="plain-list">
        {#each recent as path (path)}
          <li>
            <button class="button quiet" onclick={() => openPath(path)}>
              <strong class="one-line">{withoutExtension(baseName(path))}</strong>
              <span class="small-print one-line">{path}</span>
            </button>
          </li>
        {:else}
          <li class="muted">None yet. A project is made for you when you open a spreadsheet.</li>
        {/each}
      </ul>
    </section>
  </div>
</main>

<style>
  .start {
    display: flex;
    flex-direction: column;
    gap: 1.5rem;
    max-width: 52rem;
    margin: 2vh auto 0;
  }

  h1 {
    font-size: 2em;
    letter-spacing: -0.01em;
  }

  .drop {
    display: grid;
    justify-items: center;
    gap: 0.4rem;
    padding: 1.5rem;
    border: 1.5px dashed var(--control-border);
    border-radius: 8px;
    background: var(--surface);
  }

  .drop .button {
    min-height: 38px;
    padding: 0 1.4rem;
    font-size: 1.05em;
  }

  li .button {
    justify-content: space-between;
    gap: 2rem;
    width: 100%;
  }

  li strong {
    flex: none;
    max-width: 50%;
    color: var(--accent);
    font-weight: 560;
  }
</style>
