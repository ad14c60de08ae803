<script lang="ts">
  import type { SeriesChoice } from '@shared/import/choice';
  import type { Finding } from '@shared/import/interpretation';
  import Remedies from './Remedies.svelte';

  interface Props {
    findings: Finding[];
    onchoose(choice: SeriesChoice): unknown;
    /** Whether a finding's places are its spreadsheet rows or its times. */
    places: 'rows' | 'times';
    onshow(place: number): void;
  }

  let { findings, onchoose, places, onshow }: Props = $props();

  let turn = 0;
  const showNext = (finding: Finding): void => onshow(finding[places][turn++ % finding[places].length]);
</script>

{#each findings as finding, index (index)}
  <Remedies
    message={finding.message}
    tone={finding.kind === 'guess' ? 'plain' : 'warning'}
    remedies={finding.remedies}
    {onchoose}
    onshow={finding[places].length > 0 ? () => showNext(finding) : undefined}
  />
{/each}
