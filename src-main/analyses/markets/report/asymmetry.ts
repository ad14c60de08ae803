import { periodNoun } from '@shared/calendar';
import { formatNumber } from '@shared/report/format';
import { lead, note, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { counted, listed } from '@shared/report/text';
import { rejects, SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import { estimateColumn, numberColumn, pValueColumn, textColumn } from '../../../report/wording';
import type { JointStudy, MarketStudy } from '../engine/result';
import { LEAST_FOR_ASYMMETRY, type Transmission } from '../engine/transmission';
import { panels } from './panels';
import { inWords } from './wording';

const CLOSELY_CORRELATED = 0.7;

/** Error correction means something only where the gap from the source comes back. */
function isTied(
  { pairs }: MarketStudy,
  { source, rank, johansen }: JointStudy,
  { series, thresholds }: Transmission,
): boolean {
  // Between stationary series every gap comes back, linked or not.
  if (rank === johansen.length) return pairs.correlation.levels[source][series] > CLOSELY_CORRELATED;
  const linear = pairs.engleGranger[source][series];
  return (linear !== null && rejects(linear)) || thresholds.some(({ phi, searched }) => searched && rejects(phi));
}

/** By the speeds of the error-correction model, with 5% shared among the pairs, so that many tests do not make a finding. */
export function asymmetrySentence(study: MarketStudy, joint: JointStudy): string | null {
  const source = study.series[joint.source].name;
  const tested = joint.transmission.flatMap((each) => {
    const { ecm, series } = each;
    const slope = study.pairs.engleGranger[joint.source][series]?.slope ?? 0;
    return ecm && slope > 0 && isTied(study, joint, each) ? [{ name: study.series[series].name, ...ecm.speed }] : [];
  });
  if (tested.length === 0) return null;
  const uneven = tested.filter(({ test }) => test.pValue < SIGNIFICANCE / tested.length);
  const marginal = tested.filter(({ test }) => rejects(test)).map(({ name }) => name);
  if (uneven.length === 0 && marginal.length > 0) {
    return `There is only weak evidence that rises in ${source} are passed on at another speed than falls: the difference is significant for ${listed(marginal)}, but not once ${inWords(tested.length)} tests are allowed for.`;
  }
  if (uneven.length === 0)
    return `The gaps that follow rises and falls in ${source} close at speeds that do not differ significantly.`;
  const clauses = [true, false].flatMap((faster) => {
    const names = uneven.filter(({ rise, fall }) => rise.estimate > fall.estimate === faster).map(({ name }) => name);
    return names.length > 0 ? `${faster ? 'faster' : 'more slowly'} than falls to ${listed(names)}` : [];
  });
  const rest = uneven.length < tested.length ? '; elsewhere there is no clear difference' : '';
  return `Rises in ${source} are passed on ${clauses.join(', and ')}${rest}.`;
}

function ecmTable({ series, calendar }: MarketStudy, { transmission, source }: JointStudy): Table {
  const period = periodNoun(calendar);
  const lags = transmission.find(({ ecm }) => ecm)?.ecm?.lags ?? 0;
  const effects = [
    ['speed', `Gap closed in a ${period}`],
    ['impact', `Passed on in the same ${period}`],
    ...(lags > 0 ? [['cumulative', `Summed over ${counted(lags + 1, period)}`] as const] : []),
  ] as const;
  return {
    id: 'asymmetric-ecm',
    title: `Asymmetric error correction after a rise or a fall in ${series[source].name}`,
    columns: [
      textColumn('Series'),
      textColumn('Effect'),
      estimateColumn('After a rise', 3),
      estimateColumn('After a fall', 3),
      numberColumn('F', 2),
      pValueColumn(),
    ],
    rows: transmission.flatMap(({ series: i, ecm }) =>
      ecm
        ? effects.map(([key, label]) => [
            series[i].name,
            label,
            ecm[key].rise,
            ecm[key].fall,
            ecm[key].test.statistic,
            ecm[key].test.pValue,
          ])
        : [],
    ),
    notes: [
      `F tests that the two are equal. Standard errors, in brackets, allow for changing variance. A gap counts as following a rise when the series is below its long-run relation with ${series[source].name}.`,
    ],
  };
}

function thresholdTable({ series, settings }: MarketStudy, { transmission, source, system }: JointStudy): Table {
  return {
    id: 'thresholds',
    title: `Enders–Siklos tests of each series' gap from ${series[source].name}`,
    columns: [
      textColumn('Series'),
      textColumn('Model'),
      numberColumn('τ', settings.log ? 2 : undefined),
      estimateColumn('ρ above', 2),
      estimateColumn('ρ below', 2),
      numberColumn('Φ', 1),
      numberColumn('Φ p', 3),
      numberColumn('F', 2),
      numberColumn('F p', 3),
    ],
    rows: transmission.flatMap(({ series: i, thresholds }) =>
      thresholds.map(({ momentum, searched, threshold, above, below, phi, symmetry }) => [
        series[i].name,
        `${momentum ? 'M-TAR' : 'TAR'}${searched ? '*' : ''}`,
        threshold,
        above,
        below,
        phi.statistic,
        phi.pValue,
        symmetry.statistic,
        symmetry.pValue,
      ]),
    ),
    notes: [
      'TAR splits by the level of the gap and M-TAR by its last change; * marks an estimated threshold τ. The more negative ρ is, the faster a gap closes. Φ tests for no cointegration, and F for equal ρ.',
      `Standard errors in brackets. The p-values come from ${system.replications - 1} simulations that repeat any search for the threshold, so none is below ${formatNumber(1 / system.replications, 1)}.`,
    ],
  };
}

function gapCharts({ series, settings }: MarketStudy, { transmission, source, common }: JointStudy): Block[] {
  const curves = transmission.map(({ series: i, gaps }) => ({
    title: `Long-run gap of ${series[i].name} from ${series[source].name}`,
    values: gaps,
  }));
  return panels('gap', common, settings.log ? 'Gap, in logs' : 'Gap', curves, 0);
}

/** The tests that the first sentence does not rest on. */
function otherTestsSentence({ transmission }: JointStudy): string {
  const pValues = transmission.flatMap(({ ecm, thresholds }) => [
    ...(ecm ? [ecm.impact, ...(ecm.lags > 0 ? [ecm.cumulative] : [])].map(({ test }) => test.pValue) : []),
    ...thresholds.map(({ symmetry }) => symmetry.pValue),
  ]);
  const count = pValues.filter((pValue) => pValue < SIGNIFICANCE).length;
  return `Of the ${pValues.length} other tests of symmetry below, ${count === 0 ? 'none' : count} ${count > 1 ? 'reject' : 'rejects'} at 5%.`;
}

export function asymmetrySection(study: MarketStudy, joint: JointStudy): Section {
  const { transmission, leader, source } = joint;
  const name = study.series[source].name;
  if (transmission.length === 0) {
    return {
      id: 'asymmetry',
      title: 'Asymmetry',
      blocks: [note(`Asymmetry is not tested, because that needs ${LEAST_FOR_ASYMMETRY} dates.`)],
    };
  }
  const loose = transmission
    .filter((each) => !isTied(study, joint, each))
    .map(({ series }) => study.series[series].name);
  const why =
    study.settings.source !== undefined
      ? 'as was asked'
      : leader
        ? 'because it leads'
        : 'because its shocks explain the most of the others’ variance';
  const sentences = [
    asymmetrySentence(study, joint),
    otherTestsSentence(joint),
    loose.length > 0 &&
      `No close long-run relation ties ${listed(loose)} to ${name}, so ${loose.length > 1 ? 'their' : 'its'} speeds of adjustment mean little.`,
    `${name} is taken as the source, ${why}.`,
  ];
  return {
    id: 'asymmetry',
    title: 'Asymmetry',
    blocks: [
      lead(sentences.filter(Boolean).join(' ')),
      // An error-correction model has drawn its own gaps.
      ...(joint.system.longRun ? [] : gapCharts(study, joint)),
      tableBlock(ecmTable(study, joint)),
      tableBlock(thresholdTable(study, joint)),
    ],
  };
}
