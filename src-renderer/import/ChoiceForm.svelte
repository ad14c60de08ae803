<!-- Each control shows what was used, guessed or chosen. Changing one records the user's own choice. -->
<script lang="ts">
  import { MONTH_NAMES } from '@shared/calendar';
  import type { SeriesChoice } from '@shared/import/choice';
  import type { Interpretation } from '@shared/import/interpretation';
  import Check from '../controls/Check.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import FilterField from './FilterField.svelte';

  interface Props {
    choice: SeriesChoice;
    reading: Interpretation;
    onchoose(choice: SeriesChoice): void;
    encoding?: string;
    /** Reads a text file again in another encoding. */
    onencoding?: (encoding: string | undefined) => void;
  }

  let { choice, reading, onchoose, encoding, onencoding }: Props = $props();

  type Options<Key extends keyof SeriesChoice> = (readonly [SeriesChoice[Key], string])[];

  const ENCODINGS = ['utf-8', 'utf-16le', 'windows-1252', 'windows-1250', 'windows-1251', 'windows-1256', 'gb18030'];
  const MONTHS = MONTH_NAMES.map((name, index) => [index + 1, name] as const);
  const DATE_PARTS = ['Dates in', 'Second part of the date', 'Third part of the date'];

  const used = $derived({ ...reading.resolved, ...choice });
  const columns = $derived(reading.table?.columns ?? []);
  const variables = $derived((reading.table?.variables ?? []).map((name) => [name, name] as const));
  const measures = $derived((reading.table?.measures ?? []).map((name) => [name, name] as const));
  /** Where the dates run across, a row may have been named as the value. It is shown in its own column's list alone. */
  const labelColumn = $derived(
    reading.table?.layout === 'dates-down' || measures.some(([name]) => name === used.value)
      ? undefined
      : columns.find(({ values }) => values.some((label) => label.toLowerCase() === used.value?.toLowerCase()))?.name,
  );
  const measure = $derived(labelColumn === undefined ? used.value : undefined);
  const filters = $derived(
    columns.filter(({ role, distinct, name }) => role === 'text' && (distinct > 1 || filterOn(name))),
  );
  const dates = $derived(used.date ?? []);
  const noDates = $derived(used.date ? 'No column' : 'Detect');
  const frequency = $derived(reading.series?.calendar.frequency);
  const isWeighted = $derived(used.aggregate === 'weighted' || used.duplicates === 'weighted');

  function set<Key extends keyof SeriesChoice>(key: Key, value: SeriesChoice[Key]): void {
    // Choices about one table mean nothing in another.
    const rest = key === 'sheet' ? {} : key === 'headerRow' || key === 'layout' ? tableChoice() : choice;
    onchoose(Object.fromEntries(Object.entries({ ...rest, [key]: value }).filter(([, kept]) => kept !== undefined)));
  }

  function tableChoice(): SeriesChoice {
    return { sheet: choice.sheet, headerRow: choice.headerRow, layout: choice.layout, missing: choice.missing };
  }

  function filterOn(column: string): string | undefined {
    if (column === labelColumn) return used.value;
    return used.where?.find((filter) => filter.column.toLowerCase() === column.toLowerCase())?.value;
  }

  function setFilter(column: string, value: string | undefined): void {
    const others = (used.where ?? []).filter((filter) => filter.column.toLowerCase() !== column.toLowerCase());
    const where = value === undefined ? others : [...others, { column, value }];
    if (column === labelColumn) onchoose({ ...choice, where, value: undefined });
    else set('where', where);
  }

  function setMeasure(value: string | undefined): void {
    if (labelColumn === undefined || used.value === undefined) return set('value', value);
    onchoose({ ...choice, value, where: [...(used.where ?? []), { column: labelColumn, value: used.value }] });
  }

  function setDatePart(part: number, name: string | undefined): void {
    set('date', name === undefined ? dates.slice(0, part) : dates.toSpliced(part, 1, name));
  }
</script>

{#snippet pick<Key extends keyof SeriesChoice>(key: Key, label: string, options: Options<Key>)}
  <SelectField {label} {options} bind:value={() => used[key], (value) => set(key, value)} />
{/snippet}

{#snippet datePart(part: number)}
  <SelectField
    label={DATE_PARTS[part]}
    options={[[undefined, part === 0 ? noDates : 'None'], ...columns.map(({ name }) => [name, name] as const)]}
    bind:value={() => dates.at(part), (name) => setDatePart(part, name)}
  />
{/snippet}

<div class="fields">
  {#if reading.sheets.length > 1}
    {@render pick(
      'sheet',
      'Sheet',
      reading.sheets.map(({ name, rows }) => [name, rows ? name : `${name} (empty)`]),
    )}
  {/if}
  {#if measures.length > (reading.table?.layout === 'dates-down' ? 0 : 1)}
    <SelectField
      label="Prices in"
      options={[
        ...(measure === undefined ? [[undefined, 'Detect'] as const] : []),
        ...measures.map(
          ([name]) => [name, name === 'value' && reading.table?.layout === 'grid' ? 'Each period' : name] as const,
        ),
      ]}
      bind:value={() => measure, setMeasure}
    />
  {/if}
  {#each filters as column (column.name)}
    <FilterField {column} bind:value={() => filterOn(column.name), (value) => setFilter(column.name, value)} />
  {/each}
  {#if reading.table?.layout === 'dates-down'}
    {#each { length: Math.max(1, dates.length) }, part}{@render datePart(part)}{/each}
  {/if}
  {#if frequency !== 'none'}
    {@render pick('resample', 'Resample to', [
      [undefined, 'Keep as it is'],
      ['weekly', 'Weeks'],
      ['monthly', 'Months'],
      ['quarterly', 'Quarters'],
      ['annual', 'Calendar years'],
      ['fiscal', 'Fiscal or crop years'],
    ])}
  {/if}
  {#if used.resample === 'fiscal'}{@render pick('fiscalStart', 'Years start in', MONTHS)}{/if}
  {#if used.resample}
    <SelectField
      label="Resample by"
      options={[
        ['mean', 'Mean'],
        ['last', 'Last value'],
        ['sum', 'Sum'],
        ['weighted', 'Weighted mean'],
      ] as const}
      bind:value={() => used.aggregate ?? 'mean', (value) => set('aggregate', value)}
    />
  {/if}
  {#if used.resample === 'weekly' || frequency === 'weekly'}
    <SelectField
      label="Weeks"
      options={[
        ['seven-day', 'Seven days'],
        ['48', '48 in a year'],
        ['52', '52 in a year'],
      ] as const}
      bind:value={() => used.weekScheme ?? 'seven-day', (value) => set('weekScheme', value)}
    />
  {/if}
  {#if isWeighted}{@render pick('weight', 'Weighted by', [[undefined, 'Choose…'], ...variables])}{/if}
</div>

<details>
  <summary>More choices, and the other guesses</summary>
  <div class="fields">
    <TextField
      label="From"
      placeholder="The start"
      whenDone
      bind:value={() => used.from ?? '', (text) => set('from', text || undefined)}
    />
    <TextField
      label="To"
      placeholder="The end"
      whenDone
      bind:value={() => used.to ?? '', (text) => set('to', text || undefined)}
    />
    <TextField
      label="Also missing"
      placeholder="Such as 0; 999"
      whenDone
      bind:value={
        () => used.missing?.join('; ') ?? '',
        (text) => set('missing', text.trim() ? text.split(';').map((token) => token.trim()) : undefined)
      }
    />
    {@render pick('duplicates', 'Rows that share a date', [
      [undefined, 'Ask'],
      ['mean', 'Average'],
      ['weighted', 'Weighted average'],
    ])}
    {@render pick('deflate', 'Deflate by', [[undefined, 'Nothing'], ...variables])}
    <NumberField
      label="Header row (0: none)"
      min={0}
      blank="Detect"
      bind:value={() => used.headerRow, (row) => set('headerRow', row)}
    />
    {@render pick('layout', 'Layout', [
      [undefined, 'Detect'],
      ['dates-down', 'Dates down'],
      ['dates-across', 'Dates across'],
      ['grid', 'Years by months'],
    ])}
    {#if reading.table?.layout === 'dates-down' && dates.length > 0 && dates.length < DATE_PARTS.length}
      {@render datePart(dates.length)}
    {/if}
    {@render pick('dateOrder', 'Date order', [
      [undefined, 'Detect'],
      ['dmy', 'Day first'],
      ['mdy', 'Month first'],
      ['ymd', 'Year first'],
    ])}
    {@render pick('frequency', 'Frequency in the file', [
      [undefined, 'Detect'],
      ['daily', 'Daily'],
      ['weekly', 'Weekly'],
      ['monthly', 'Monthly'],
      ['quarterly', 'Quarterly'],
      ['annual', 'Annual'],
    ])}
    {@render pick('yearStart', 'Crop year starts in', [[undefined, 'Detect'], ...MONTHS])}
    {@render pick('decimal', 'Decimal mark', [
      [undefined, 'Detect'],
      ['point', 'Point: 1,234.5'],
      ['comma', 'Comma: 1.234,5'],
    ])}
    {#if onencoding}
      <SelectField
        label="Text encoding"
        options={[[undefined, 'Detect'], ...ENCODINGS.map((name) => [name, name] as const)]}
        bind:value={() => encoding, onencoding}
      />
    {/if}
    <div class="wide">
      {#if used.resample}
        <Check
          label="Leave out the last period until it is complete"
          bind:checked={() => used.completeEnd ?? false, (checked) => set('completeEnd', checked || undefined)}
        />
      {/if}
      <Check
        label="Take dates as written, without repairing those that Excel has garbled"
        bind:checked={() => used.datesAsWritten ?? false, (checked) => set('datesAsWritten', checked || undefined)}
      />
    </div>
  </div>
</details>
