import {
  chartBlock,
  lead,
  note,
  tableBlock,
  warning,
  type Block,
  type Report,
  type Section,
} from '@shared/report/report';
import type { Series } from '@shared/series';
import { listed } from '@shared/report/text';
import { regressorSections } from '../../../report/forecast/regressor-sections';
import { isFromOneOrigin } from '@shared/steps';
import { averageSections } from '../../../report/forecast/average-section';
import { noteText } from '../../../report/note-wording';
import { parameterTable } from '../../../report/parameter-table';
import type { ComparisonPlan } from '../engine/plan';
import type { Ranking } from '../engine/rank';
import type { FitOutcome } from '../../../engine/evaluation/result';
import { equationsBlock } from '../../fit/report/parameter-section';
import { fitWarnings } from '../../fit/report/status';
import { span } from '../../../report/wording';
import { forecastSections } from '../../../report/forecast/forecast-section';
import { riskSections } from '../../../report/forecast/risk-section';
import { coefficientTables } from './coefficient-table';
import { compared, type Compared } from './compared';
import { holdoutSection, leaders, overlayChart } from './holdout-section';
import { inSampleSections } from './in-sample-section';
import { comparisonMethods } from './methods';
import { paperReport } from './papers';
import { passedOverWarnings } from './passed-over';
import { rankingTable } from './ranking-table';
import { recommendation } from './recommendation';
import { accuracySection, testSection } from './score-sections';
import { stepSections } from './step-section';

/** One warning for each reason, naming the models that share it. */
function unrankedWarnings({ unranked }: Compared): Block[] {
  return [...new Set(unranked.map(({ reason }) => reason))].map((reason) => {
    const models = unranked.filter((entry) => entry.reason === reason).map(({ model }) => model);
    return warning(`${listed(models)} ${models.length > 1 ? 'are' : 'is'} not ranked. ${reason}`);
  });
}

function comparisonSection(comparison: Compared): Section {
  const { series, plan, ranked } = comparison;
  return {
    id: 'comparison',
    title: 'Comparison',
    blocks: [
      lead(recommendation(comparison)),
      ...(ranked[0]?.steps.length ? [chartBlock(overlayChart(series, leaders(comparison)))] : []),
      tableBlock(rankingTable(comparison)),
      ...passedOverWarnings(comparison),
      ...unrankedWarnings(comparison),
      ...plan.reasons.map(noteText).map(note),
    ],
  };
}

function parameterSection(comparison: Compared): Section {
  const [{ fit }, ...others] = comparison.ranked;
  const rest = others.map((entry, i) => {
    const table = parameterTable(entry.fit, `parameters-${i + 2}`);
    return tableBlock({ ...table, notes: [...(table.notes ?? []), ...entry.fit.warnings.map(noteText)], detail: true });
  });
  return {
    id: 'parameters',
    title: 'Parameters',
    blocks: [
      equationsBlock(fit),
      tableBlock(parameterTable(fit)),
      ...(fit.settings.horizon === 0 ? fitWarnings(fit) : []),
      ...coefficientTables(comparison).map(tableBlock),
      ...rest,
    ],
  };
}

function resultSections(comparison: Compared): Section[] {
  const { series, ranked } = comparison;
  const [{ fit, steps }] = ranked;
  const scored = steps.length > 0;
  return [
    ...stepSections(comparison),
    ...forecastSections(series, fit).map((section) => ({
      ...section,
      blocks: section.blocks.toSpliced(2, 0, ...fitWarnings(fit)),
    })),
    ...averageSections(series, fit),
    ...riskSections(series, fit, fit.risk),
    ...regressorSections(series, fit),
    ...(scored ? [holdoutSection(comparison), accuracySection(comparison)] : []),
    ...(scored && ranked.length > 1 && !isFromOneOrigin(fit.settings) ? [testSection(comparison)] : []),
    ...inSampleSections(comparison),
    parameterSection(comparison),
  ];
}

export function comparisonReport(
  series: Series,
  plan: ComparisonPlan,
  outcomes: FitOutcome[],
  ranking: Ranking,
): Report {
  const comparison = compared(series, plan, outcomes, ranking);
  const [best] = comparison.ranked;
  if (plan.paper && best && comparison.pending === 0) return paperReport(plan.paper, comparison);
  return {
    title: `Comparison of models for ${series.name}`,
    subtitle: span(series, 0, best?.fit.length ?? series.values.length),
    sections: [comparisonSection(comparison), ...(best ? resultSections(comparison) : [])],
    ...(best ? { methods: comparisonMethods(comparison) } : {}),
  };
}
