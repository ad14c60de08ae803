<script lang="ts">
  import { EACH_COLUMN } from '@shared/groups';
  import { formatFixed } from '@shared/fixed-values';
  import type { SeriesEntry } from '@shared/project';
  import { scenarioNames } from '@shared/futures';
  import { counted } from '@shared/report/text';
  import { isRefitted } from '@shared/steps';
  import { outlineText } from '../series/outline-text';
  import type { ModelDraft } from './draft';
  import { FUTURES } from './regressors';

  let { draft, series, by }: { draft: ModelDraft; series: SeriesEntry | undefined; by: string | undefined } = $props();

  const lines = $derived.by(() => {
    const {
      log,
      holdout,
      horizon,
      level,
      seed,
      backtest,
      threshold,
      average,
      fixed,
      future = {},
      scenarios = [],
    } = draft.settings;
    const refits =
      backtest && isRefitted(backtest)
        ? `, refitted every ${backtest.refitEvery} on ${backtest.window === 'rolling' ? 'a rolling' : 'an expanding'} window`
        : backtest?.window === 'origin'
          ? ', in one forecast'
          : '';
    const whole = series && !draft.isBatch ? outlineText(series.outline) : 'Each whole series';
    return [
      [
        'Series',
        draft.groupId
          ? 'Each one of the group'
          : draft.isBatch
            ? `One for each ${by === EACH_COLUMN ? 'column of numbers' : by}`
            : series?.name,
      ],
      ['Sample', draft.from || draft.to ? `${draft.from || 'The start'} to ${draft.to || 'the end'}` : whole],
      ['Model', `${draft.model}${log ? ', on logs' : ''}`],
      ['Held parameters', formatFixed(fixed ?? {})],
      [
        'Hold-out',
        holdout > 0
          ? `The last ${counted(holdout, 'observation')}${refits}`
          : 'None: every observation is used to estimate',
      ],
      ['Forecast', horizon > 0 ? `${counted(horizon, 'step')}, with ${level}% limits` : 'None'],
      ...Object.entries(future).map(([column, rule]) => [
        `Future of ${column}`,
        Array.isArray(rule) ? rule.join(', ') : FUTURES[rule][0],
      ]),
      ['Scenarios', scenarioNames(scenarios).join('; ')],
      ['Chance of passing', threshold?.toString()],
      ['Mean price over', average && `${average.from} to ${average.to}`],
      ['Seed', String(seed)],
    ].filter(([, text]) => text);
  });
</script>

<dl>
  {#each lines as [name, text] (name)}
    <dt class="muted">{name}</dt>
    <dd>{text}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.6rem 1.5rem;
    margin: 0;
  }

  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
