<script lang="ts">
  import { untrack } from 'svelte';
  import { OUTLOOK_LEVEL, OUTLOOK_MODEL, outlookSettingsSchema, type OutlookRequest } from '@shared/analyses/outlook';
  import type { ReplayRequest } from '@shared/analyses/replay';
  import { startAnalysis } from '../actions';
  import { invoke } from '../bridge/transport';
  import Dialog from '../controls/Dialog.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { app } from '../state/app.svelte';
  import { overlays } from '../state/overlays.svelte';
  import { tryModel } from '../wizard/draft';
  import LogsField from '../wizard/LogsField.svelte';

  let { request }: { request: OutlookRequest | ReplayRequest } = $props();

  const start = untrack(() => structuredClone(request));
  const isOutlook = start.kind === 'outlook';
  const initial: OutlookRequest['settings'] = start.settings;
  /** A group has one current outlook, so new settings take its place. Issues are not affected. */
  const replaced = app.analysesOf(start.groupId ?? 0, 'group').findLast((entry) => entry.request.kind === start.kind);

  let settings = $state(initial);
  let model = $state(start.model ?? '');
  let meanWindow = $state({ from: '', to: '', ...initial.average });

  const error = $derived(model.trim() ? tryModel(model).error : undefined);

  async function run(): Promise<void> {
    const [from, to] = [meanWindow.from.trim(), meanWindow.to.trim()];
    const asked = {
      average: from || to ? { from: from || to, to: to || from } : undefined,
      direction: settings.threshold === undefined ? undefined : settings.direction,
    };
    const changed = { ...start, model: model.trim() || undefined, settings: { ...settings, ...(isOutlook && asked) } };
    if (!replaced) return startAnalysis(changed);
    const id = await invoke('analysis.replace', { id: replaced.id, request: changed });
    overlays.close();
    app.selectNew({ kind: 'analysis', id });
  }
</script>

<Dialog
  title={isOutlook ? 'Outlook' : 'Replay'}
  size="medium"
  manualPage="monthly-outlook"
  onclose={overlays.close}
  onsubmit={run}
>
  <div class="stack">
    <div class="fields">
      <NumberField
        label="Months ahead"
        min={1}
        max={outlookSettingsSchema.shape.horizon.unwrap().maxValue ?? undefined}
        blank="12"
        bind:value={settings.horizon}
      />
      <NumberField
        label="Limits, %"
        decimal
        min={1}
        max={99.99}
        blank={String(OUTLOOK_LEVEL)}
        bind:value={settings.level}
      />
    </div>
    {#if isOutlook}
      <fieldset>
        <legend>Chance of passing a price, such as a support price</legend>
        <div class="fields">
          <SelectField
            label="Chance of being"
            options={[
              ['below', 'Below'],
              ['above', 'Above'],
            ] as const}
            bind:value={() => settings.direction ?? 'below', (direction) => (settings.direction = direction)}
          />
          <NumberField label="Price" decimal blank="None" bind:value={settings.threshold} />
        </div>
      </fieldset>
      <fieldset>
        <legend>Mean price over a window, such as the harvest</legend>
        <div class="fields">
          <TextField label="From" placeholder="None" help="Such as Apr 2027." bind:value={meanWindow.from} />
          <TextField label="To" help="Once over, it moves on a year." bind:value={meanWindow.to} />
        </div>
      </fieldset>
    {/if}
    <details open={start.model !== undefined}>
      <summary>Choose the model</summary>
      <div class="fields">
        <TextField
          wide
          label="Model text"
          placeholder={OUTLOOK_MODEL}
          {error}
          help="Left empty, models are combined for you and learn from the whole group."
          bind:value={model}
        />
        <LogsField bind:log={settings.log} />
      </div>
    </details>
  </div>
  {#snippet actions()}
    <button class="button primary">{isOutlook ? 'Make the outlook' : 'Replay'}</button>
  {/snippet}
</Dialog>
