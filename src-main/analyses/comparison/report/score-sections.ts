import { chartBlock, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { isFromOneOrigin, rankedRange } from '@shared/steps';
import type { DieboldMariano } from '../../../engine/evaluation/diebold-mariano';
import { realisedVolatility, volatilityAccuracy } from '../../../engine/evaluation/volatility-accuracy';
import { volatilityChart } from '../../fit/report/holdout-section';
import { densityScoreTable, pitChart, pointScoreTable, volatilityScoreTables } from '../../fit/report/score-tables';
import { ahead, numberColumn, pValueColumn, rankedAhead, scoredAhead, textColumn } from '../../../report/wording';
import type { StepStanding } from '../engine/standing';
import type { Compared } from './compared';
import { leaders } from './holdout-section';
import { SET_NAME } from './recommendation';

function scoreTables({ series, plan, ranked }: Compared, stepIndex: number): Table[] {
  const { step } = ranked[0].steps[stepIndex].accuracy;
  const when = scoredAhead(series, ranked[0].fit, step);
  const models = {
    heading: 'Model',
    rows: ranked.map(({ fit, steps }) => ({ label: fit.model, scores: steps[stepIndex].accuracy })),
  };
  return [
    pointScoreTable(`point-scores-${step}`, `Point forecasts, ${when}`, models),
    densityScoreTable(`density-scores-${step}`, `Predictive distributions, ${when}`, models, plan.settings.level),
  ];
}

function oneStepBlocks(comparison: Compared): Block[] {
  const { series, ranked } = comparison;
  const realised = realisedVolatility(series, ranked[0].fit);
  const rows = ranked.map(({ fit }) => ({ label: fit.model, scores: volatilityAccuracy(fit, realised) }));
  return [
    chartBlock(pitChart(ranked[0].fit)),
    chartBlock(volatilityChart(series, leaders(comparison))),
    ...volatilityScoreTables({ heading: 'Model', rows }, realised).map(tableBlock),
  ];
}

export function accuracySection(comparison: Compared): Section {
  const { plan, ranked } = comparison;
  return {
    id: 'accuracy',
    title: 'Accuracy',
    blocks: [
      ...ranked[0].steps.flatMap((_, stepIndex) => scoreTables(comparison, stepIndex)).map(tableBlock),
      ...(isFromOneOrigin(plan.settings) ? [] : oneStepBlocks(comparison)),
    ],
  };
}

function testCells(test: DieboldMariano | undefined): Cell[] {
  if (!test) return [null, null];
  return test.kind === 'identical' || test.kind === 'untestable' ? [test.kind, null] : [test.statistic, test.pValue];
}

function testTable({ ranked }: Compared, standings: StepStanding[], id: string, when: string): Table {
  const bartlett = standings.some(
    ({ tests }) => tests && [tests.crps.kind, tests.squaredError.kind].includes('bartlett'),
  );
  return {
    id,
    title: `Is the difference real, ${when}?`,
    columns: [
      textColumn('Model'),
      numberColumn('DM, CRPS', 2),
      pValueColumn(),
      numberColumn('DM, squared error', 2),
      pValueColumn(),
      pValueColumn('Set p-value'),
    ],
    rows: standings.map(({ tests, setPValue }, i) => [
      ranked[i].fit.model,
      ...testCells(tests?.crps),
      ...testCells(tests?.squaredError),
      setPValue,
    ]),
    highlight: [0],
    notes: [
      `DM is the Diebold–Mariano statistic against ${ranked[0].fit.model}, with the small-sample correction; it is ` +
        'positive where the row did worse. Its two-sided p-values ignore that the winner was picked from many.',
      Number.isNaN(standings[0].setPValue)
        ? `The hold-out is too short for the ${SET_NAME} at this step.`
        : `The ${SET_NAME} allows for that, and keeps the models whose set p-value is 0.10 or more.`,
      ...(bartlett ? ['A long-run variance was negative, and was replaced by one with Bartlett weights.'] : []),
    ],
  };
}

export function testSection(comparison: Compared): Section {
  const { series, plan, ranked } = comparison;
  const { from, to } = rankedRange(plan.settings);
  const deciding = ranked.flatMap((entry) => entry.deciding ?? []);
  const tables = [
    ...(from < to ? [testTable(comparison, deciding, 'tests-ranked', rankedAhead(series, ranked[0].fit))] : []),
    ...ranked[0].steps.map(({ accuracy: { step } }, i) =>
      testTable(
        comparison,
        ranked.map(({ steps }) => steps[i]),
        `tests-${step}`,
        ahead(series, step),
      ),
    ),
  ];
  return { id: 'forecast-tests', title: 'Forecast tests', blocks: tables.map(tableBlock) };
}
