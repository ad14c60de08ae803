import { tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { likelihoodRatio, type LikelihoodRatio } from '../../../engine/estimation/likelihood-ratio';
import { commonInSampleScores, type InSampleScores } from '../../../engine/evaluation/in-sample';
import { familyNamed } from '../../../families/registry';
import { inSampleTable } from '../../../report/in-sample-table';
import { noteText } from '../../../report/note-wording';
import { integerColumn, numberColumn, pValueColumn, textColumn } from '../../../report/wording';
import type { Compared } from './compared';
import { criteriaTable } from './ranking-table';

const MOST_SHOWN_PAIRS = 12;

interface NestedPair extends LikelihoodRatio {
  smaller: string;
  larger: string;
}

/** Every pair of ranked models of which one is a special case of the other, nearest pairs first. */
export function nestedPairs({ series, ranked }: Compared): NestedPair[] {
  const fits = ranked.map(({ fit }) => fit);
  const hasGaps = series.values.subarray(0, fits[0]?.estimationLength).some(Number.isNaN);
  const pairs = fits.flatMap((smaller) =>
    fits.flatMap((larger) => {
      const test = likelihoodRatio(smaller.fitted, larger.fitted, familyNamed(larger.fitted.family), hasGaps);
      return test ? [{ smaller: smaller.model, larger: larger.model, ...test }] : [];
    }),
  );
  return pairs.sort((a, b) => a.df - b.df);
}

export function nestedTable(pairs: NestedPair[]): Table {
  const caveat = ({ reason, unidentified, onBoundary }: NestedPair): string =>
    reason ? `not tested: ${noteText(reason)}` : unidentified ? 'a guide' : onBoundary ? 'edge' : '';
  const caveats = pairs.map(caveat);
  const tested = pairs.filter(({ reason }) => !reason);
  return {
    id: 'nested',
    title: 'Likelihood-ratio tests of nested models',
    columns: [
      textColumn('Simpler model'),
      textColumn('Larger model'),
      numberColumn('Statistic', 2),
      integerColumn('df'),
      pValueColumn(),
      textColumn('Note'),
    ],
    rows: pairs.map(({ smaller, larger, statistic, df, pValue }, i) => [
      smaller,
      larger,
      statistic,
      df,
      pValue,
      caveats[i],
    ]),
    notes: [
      'A small p-value favours the larger model.',
      ...(tested.some(({ onBoundary, unidentified }) => onBoundary && !unidentified)
        ? ['"Edge" marks a restriction on the edge of its range, tested by a mixture of χ² laws.']
        : []),
      ...(tested.some(({ unidentified }) => unidentified)
        ? ['The p-value is only "a guide" where some parameters have no effect in the simpler model.']
        : []),
    ],
    detail: pairs.length > MOST_SHOWN_PAIRS,
  };
}

export function rankedInSampleScores({ series, ranked }: Compared): InSampleScores[] {
  return commonInSampleScores(
    series,
    ranked.map(({ fit }) => fit),
  );
}

function errorTable(comparison: Compared): Table {
  const rows = rankedInSampleScores(comparison).map((scores, i) => [comparison.ranked[i].fit.model, scores] as const);
  return inSampleTable(rows, [
    'Every model is scored on the same observations, so these can differ from those of a single fit.',
  ]);
}

/** The criteria, unless they already are the ranking, the errors, and the tests of any nested pairs. */
export function inSampleSections(comparison: Compared): Section[] {
  const pairs = nestedPairs(comparison);
  const tables = [
    ...(comparison.ranked[0].steps.length > 0 ? [criteriaTable(comparison)] : []),
    errorTable(comparison),
    ...(pairs.length > 0 ? [nestedTable(pairs)] : []),
  ];
  return [{ id: 'in-sample', title: 'In sample', blocks: tables.map(tableBlock) }];
}
