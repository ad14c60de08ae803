<script lang="ts">
  import type { Snippet } from 'svelte';
  import { notices } from '../state/notices.svelte';
  import { overlays } from '../state/overlays.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    title: string;
    size?: 'small' | 'medium' | 'large' | 'full';
    onclose: () => void;
    /** The dialog is a form, so every button in it but the one that submits needs `type="button"`. */
    onsubmit?: () => unknown;
    /** The page of the manual that Help opens, or `page#section`. */
    manualPage?: string;
    /** For something to read, which needs no footer. */
    readOnly?: boolean;
    children: Snippet;
    /** At the left of the footer. */
    aside?: Snippet;
    /** The buttons after Cancel. */
    actions?: Snippet;
  }

  let { title, size = 'small', onclose, onsubmit, manualPage, readOnly, children, aside, actions }: Props = $props();

  const id = $props.id();
  let submitting = false;

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    notices.current = null;
    dialog.showModal();
    const first = dialog.querySelector<HTMLElement>('.body :is(input, textarea, select)');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => setTimeout(() => document.activeElement === document.body && opener?.focus());
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (submitting) return;
    submitting = true;
    try {
      await onsubmit?.();
    } finally {
      submitting = false;
    }
  }
</script>

<dialog class={size} aria-labelledby={id} {onclose} {@attach showModal}>
  <form onsubmit={submit}>
    <div class="heading">
      <h2 {id} class="one-line">{title}</h2>
      <button type="button" class="button quiet small" aria-label="Close" onclick={onclose}>✕</button>
    </div>
    <div class="body">{@render children()}</div>
    {#if !readOnly}
      <div class="footer row">
        {#if manualPage}
          <button type="button" class="button quiet" onclick={() => (overlays.manualPage = manualPage)}>Help</button>
        {/if}
        {@render aside?.()}
        <span class="spacer"></span>
        <button type="button" class="button" onclick={onclose}>Cancel</button>
        {@render actions?.()}
      </div>
    {/if}
  </form>
  <Notice />
</dialog>

<style>
  dialog {
    width: 30rem;
    max-width: calc(100vw - 2rem);
    max-height: none;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog::backdrop {
    background: rgb(0 0 0 / 35%);
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 2rem);
  }

  .medium {
    width: 54rem;
  }

  .large {
    width: 76rem;
  }

  .large form {
    height: 37rem;
  }

  .full {
    width: 96rem;
  }

  .full form {
    height: min(58rem, calc(100vh - 2rem));
  }

  .heading,
  .footer {
    display: flex;
    align-items: center;
    padding: 0.6rem 1.1rem;
  }

  .heading {
    justify-content: space-between;
    border-bottom: 1px solid var(--border);
  }

  .footer {
    border-top: 1px solid var(--border);
  }

  .body {
    flex: 1;
    min-height: 0;
    padding: 1rem 1.1rem;
    overflow: auto;
  }

  .large .body,
  .full .body {
    padding: 0;
    overflow: hidden;
  }
</style>
