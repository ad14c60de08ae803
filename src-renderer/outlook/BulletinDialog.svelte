<script lang="ts">
  import { untrack } from 'svelte';
  import { LARGEST_LOGO_BYTES, type Bulletin } from '@shared/bulletin';
  import { namedMembers, type GroupEntry } from '@shared/groups';
  import { pictureOf } from '@shared/picture-file';
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import Field from '../controls/Field.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';

  let { group, bulletin }: { group: GroupEntry; bulletin: Bulletin } = $props();

  const { logo: savedLogo, marketComments = [], ...saved } = untrack(() => bulletin);
  const names = $derived(namedMembers(group, app.project?.series ?? []).map(({ name }) => name));

  let texts = $state({ institute: '', title: '', unit: '', signatory: '', comment: '', ...saved });
  let logo = $state.raw(savedLogo);
  let logoError: string | undefined = $state();
  let comments = $state(marketComments);
  let market = $derived(names[0]);

  const commentOn = (name: string): string => comments.find((each) => each.market === name)?.text ?? '';

  function setComment(text: string): void {
    comments = [...comments.filter((each) => each.market !== market), ...(text ? [{ market, text }] : [])];
  }

  async function chooseLogo(file: File | undefined): Promise<void> {
    const bytes = file && new Uint8Array(await file.arrayBuffer());
    const isUsable = bytes && bytes.length <= LARGEST_LOGO_BYTES && pictureOf(bytes);
    logoError = bytes && !isUsable ? 'Choose a PNG or JPEG picture under 2 MB.' : undefined;
    if (isUsable) logo = bytes;
  }

  function showLogo(image: HTMLImageElement): () => void {
    image.src = URL.createObjectURL(new Blob([logo as Uint8Array<ArrayBuffer>]));
    return () => URL.revokeObjectURL(image.src);
  }

  async function save(): Promise<void> {
    const given = Object.entries(texts).filter(([, text]) => text.trim() !== '');
    const written = {
      ...Object.fromEntries(given),
      logo,
      marketComments: comments.length > 0 ? $state.snapshot(comments) : undefined,
    };
    await invoke('bulletin.set', { groupId: group.id, bulletin: written });
    overlays.close();
  }
</script>

<Dialog
  title="Your words in the bulletin"
  size="medium"
  manualPage="monthly-outlook"
  onclose={overlays.close}
  onsubmit={save}
>
  <div class="stack">
    <div class="fields" style:--field-width="16rem">
      <TextField label="Institute" bind:value={texts.institute} />
      <TextField label="Title" placeholder="Price outlook: {group.name}" bind:value={texts.title} />
      <TextField label="Unit of the prices" placeholder="As in the file" bind:value={texts.unit} />
      <TextField label="Signed by" placeholder="No signature" bind:value={texts.signatory} />
      <Field label="Logo" error={logoError}>
        {#snippet children(attributes)}
          <input
            {...attributes}
            type="file"
            accept=".png,.jpg,.jpeg"
            onchange={({ currentTarget }) => chooseLogo(currentTarget.files?.[0])}
          />
        {/snippet}
      </Field>
      {#if logo}
        <div class="row">
          <img alt="The logo" {@attach showLogo} />
          <button type="button" class="button small" onclick={() => (logo = undefined)}>Remove the logo</button>
        </div>
      {/if}
    </div>
    <Field
      label="Comment after the summary"
      help="Comments are kept from month to month, so read them again before each issue."
    >
      {#snippet children(attributes)}<textarea {...attributes} rows="3" maxlength="10000" bind:value={texts.comment}
        ></textarea>{/snippet}
    </Field>
    <div class="market">
      <SelectField
        label="Market"
        options={names.map((name) => [name, commentOn(name) ? `${name} ✎` : name])}
        bind:value={market}
      />
      <Field label="Comment on that market">
        {#snippet children(attributes)}
          <textarea {...attributes} rows="2" maxlength="10000" bind:value={() => commentOn(market), setComment}
          ></textarea>
        {/snippet}
      </Field>
    </div>
  </div>
  {#snippet actions()}
    <button class="button primary">Save</button>
  {/snippet}
</Dialog>

<style>
  img {
    max-width: 9rem;
    max-height: 3.2rem;
  }

  .market {
    display: grid;
    grid-template-columns: 1fr 2fr;
    align-items: start;
    gap: 0.9rem;
  }
</style>
