// The answer: whether the markets move together, which leads, and how fast the others follow.

import { periodNoun } from '@shared/calendar';
import { formatPercent, pValuePhrase } from '@shared/report/format';
import { caption, chartBlock, lead, note, paragraph, warning, type Block, type Section } from '@shared/report/report';
import { listed } from '@shared/report/text';
import { rejects, SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import { studentPValue } from '../../../engine/math/special';
import { noteText, wordingOf } from '../../../report/note-wording';
import type { TestMatrix } from '../engine/granger';
import type { JointStudy, MarketStudy } from '../engine/result';
import { followersOf } from '../engine/transmission';
import { mayOweRankToStationarity } from '../engine/unit-roots';
import { afterEarlier } from '../notes';
import { asymmetrySentence } from './asymmetry';
import { SUITED_TESTS } from './causality';
import { spilloverSentence } from './spillover';
import { inWords, namesOf, pairsOf, relations, someOf } from './wording';

const STRONG_EVIDENCE = 0.01;

function longRunSentence(study: MarketStudy, { rank, system, common }: JointStudy): string {
  const { series, pairs } = study;
  const count = inWords(series.length);
  // Series that can be negative, such as returns or log variances, are not the prices of markets.
  const arePrices = common.values.every((values) => !values.some((value) => value <= 0));
  const subject = `The ${count} ${arePrices ? 'markets' : 'series'}`;
  if (rank === series.length) {
    return arePrices
      ? `The prices of the ${count} markets are stationary: each returns to its own ${series[0].unitRoots.deterministic === 'trend' ? 'trend' : 'usual level'}, so cointegration does not apply.`
      : `${subject} are stationary, so cointegration does not apply.`;
  }
  if (rank === 0) return `${subject} show no long-run relation: the tests cannot rule out that they drift apart.`;
  const onePrice = system.longRun?.beta.length === rank ? system.longRun.onePrice : null;
  const hasOneTrend = rank === series.length - 1;
  if (hasOneTrend && onePrice && !rejects(onePrice)) return `${subject} share one long-run price.`;
  if (mayOweRankToStationarity(study.series, rank)) {
    const stationary = namesOf({ series: series.filter(({ unitRoots }) => unitRoots.order === 0) });
    return `${subject} are not shown to move together: the ${relations(rank)} found may mean only that ${listed(stationary)} ${stationary.length > 1 ? 'are' : 'is'} stationary.`;
  }
  if (!hasOneTrend) {
    return `${subject} are only partly integrated, with ${relations(rank)} and ${inWords(series.length - rank)} separate trends.`;
  }
  if (pairs.correlation.levels[0].some((correlation) => correlation < 0)) {
    return `${subject} are tied in the long run, but some fall as others rise.`;
  }
  return `${subject} move together in the long run${onePrice ? ', though not one for one' : ''}.`;
}

function leaderClause(study: MarketStudy, { leader }: JointStudy): string {
  const names = namesOf(study);
  if (leader) return `${names[leader.series]} leads`;
  const tests = study.pairs.granger[study.grangerForm];
  if (names.length > 2) return 'No single one leads';
  return names.every((_, i) => followersOf(tests, i).length > 0)
    ? 'Each helps to forecast the other'
    : 'Neither clearly leads';
}

/** The tests that found the leader, or that show any link at all. */
function shownTests(
  { pairs, grangerForm }: MarketStudy,
  { causality, leader }: JointStudy,
): { tests: TestMatrix; inPairs: boolean } {
  const isEmpty = causality.every((_, i) => followersOf(causality, i).length === 0);
  const inPairs = causality.length > 2 && (leader?.basis === 'pairs' || isEmpty);
  return { tests: inPairs || leader?.basis === 'pairs' ? pairs.granger[grangerForm] : causality, inPairs };
}

/** The fastest and the slowest of the followers whose adjustment is significant. */
function speedClause(study: MarketStudy, { system, leader, rank }: JointStudy): string | null {
  // Without a relation there is no gap, and a stationary series would close one all by itself.
  if (rank === 0 || rank === study.series.length || mayOweRankToStationarity(study.series, rank)) return null;
  const adjusting = (system.speeds ?? [])
    .map((speed, i) => ({ ...speed, name: study.series[i].name }))
    .filter(
      ({ estimate, se }, i) =>
        i !== leader?.series && estimate > 0 && studentPValue(estimate / se, system.residualDf) < SIGNIFICANCE,
    )
    .sort((a, b) => b.estimate - a.estimate);
  if (adjusting.length === 0) return null;
  const [fastest, slowest] = [adjusting[0], adjusting[adjusting.length - 1]].map(({ name, estimate }) => ({
    name,
    share: estimate >= 0.995 ? 'all' : formatPercent(estimate, estimate < 0.095 ? 1 : 0),
  }));
  const first = `${fastest.name} closes ${fastest.share} of a gap in a ${periodNoun(study.calendar)}`;
  return adjusting.length > 1 ? `${first}, and ${slowest.name} ${slowest.share}` : first;
}

export function headline(study: MarketStudy): string {
  const { joint, pairs, series } = study;
  if (joint) {
    const clauses = [leaderClause(study, joint), speedClause(study, joint)].filter(Boolean);
    return `${longRunSentence(study, joint)} ${clauses.join('; ')}.`;
  }
  const tested = pairsOf(series.length, true).filter(([i, j]) => pairs.engleGranger[i][j]?.reason === undefined);
  if (tested.length === 0) return 'No pair of these series has enough dates in common to be tested.';
  const linked = tested.filter(([i, j]) =>
    [pairs.engleGranger[i][j], pairs.engleGranger[j][i]].every((test) => test && rejects(test)),
  );
  const stationary = series.filter(({ unitRoots }) => unitRoots.order === 0).length;
  const caveat = ` But ${stationary} of the ${series.length} series ${stationary === 1 ? 'is' : 'are'} stationary, and a pair of such series passes that test whether or not they are linked.`;
  return `In ${linked.length} of ${tested.length} pairs the gap between the two prices is stationary, by the Engle–Granger test in both directions.${stationary > 1 ? caveat : ''}`;
}

function leaderEvidence(study: MarketStudy, joint: JointStudy): string | null {
  const { leader, system } = joint;
  const { tests: causality, inPairs } = shownTests(study, joint);
  if (!leader) return null;
  const names = namesOf(study);
  const name = names[leader.series];
  const exogeneity = system.longRun?.weakExogeneity[leader.series];
  if (leader.basis === 'exogenous' && exogeneity) {
    return `${name} leads in the long run: it is the only price with no significant adjustment to the others (${pValuePhrase(exogeneity.pValue)}).`;
  }
  const followers = followersOf(causality, leader.series).map((i) => names[i]);
  const leaders = names.filter((_, i) => followersOf(causality, i).includes(leader.series));
  const back =
    leaders.length === 0
      ? 'no other helps to forecast it'
      : `${listed(leaders)} in turn ${leaders.length === 1 ? 'helps' : 'help'} to forecast it`;
  const evidence = `values of ${name} help to forecast ${someOf(followers)}, and ${back}.`;
  const adjusts = exogeneity && rejects(exogeneity) ? ' In the long run it too adjusts to the others.' : '';
  return inPairs
    ? `Taken in pairs, past ${evidence} With all the series in one equation that lead is not clear.${adjusts}`
    : `Past ${evidence}${adjusts}`;
}

function diagramBlocks(study: MarketStudy, joint: JointStudy): Block[] {
  const { leader } = joint;
  const { tests: causality, inPairs } = shownTests(study, joint);
  const given = inPairs ? ' taken in pairs,' : causality.length > 2 ? ' given all the rest,' : '';
  const arrows = causality.flatMap((row, from) =>
    followersOf(causality, from).map((to) => ({ from, to, weak: (row[to]?.pValue ?? 1) >= STRONG_EVIDENCE })),
  );
  const nodes = namesOf(study).map((name, i) => ({ name, stressed: i === leader?.series }));
  return [
    chartBlock({ kind: 'leadDiagram', id: 'lead-diagram', title: 'Who leads whom', nodes, arrows }),
    caption(
      `An arrow means that one series helps to forecast the other,${given} by ${SUITED_TESTS[study.grangerForm]}: ` +
        `solid at the 1% level, dashed at 5%.${leader ? ' The leader is shaded.' : ''}`,
    ),
  ];
}

export function summarySection(study: MarketStudy): Section {
  const { joint } = study;
  const findings = joint
    ? [
        leaderEvidence(study, joint),
        asymmetrySentence(study, joint),
        ...joint.spillovers.map((each) => spilloverSentence(study, each)),
      ].filter(Boolean)
    : [];
  const warnings = study.warnings
    .map(wordingOf)
    .map(({ remedy, ...wording }) => warning({ ...wording, remedy: remedy && afterEarlier(remedy, study.settings) }));
  return {
    id: 'summary',
    title: 'Findings',
    blocks: [
      lead(headline(study)),
      ...(joint ? diagramBlocks(study, joint) : []),
      ...(findings.length > 0 ? [paragraph(findings.join(' '))] : []),
      ...warnings,
      ...(study.reasons.length > 0 ? [note(study.reasons.map(noteText).join(' '))] : []),
    ],
  };
}
