import { chartBlock, lead, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { counted } from '@shared/report/text';
import { CASE_NAMES, DETERMINISTIC_CASES } from '@shared/systems';
import { pValueCell } from '../../../report/explore/test-table';
import { noteText } from '../../../report/note-wording';
import {
  capitalised,
  integerColumn,
  MOST_SHOWN_ROWS,
  numberColumn,
  pValueColumn,
  textColumn,
} from '../../../report/wording';
import { LAG_CRITERIA } from '../../../systems/var/engine/lag-order';
import { rankFound } from '../../../systems/vecm/engine/johansen';
import type { JointStudy, MarketStudy } from '../engine/result';
import { inWords, namesOf, pairsOf, relations } from './wording';

function lagTable({ lagSelection: { orders, best, nObs }, lags }: JointStudy): Table {
  return {
    id: 'lag-order',
    title: 'Choice of the lag order',
    columns: [
      integerColumn('Lags'),
      ...LAG_CRITERIA.map((name) => numberColumn(name.toUpperCase(), 3)),
      textColumn('Chosen by'),
    ],
    rows: orders.map((order) => [
      order.lags,
      ...LAG_CRITERIA.map((name) => order[name]),
      LAG_CRITERIA.filter((name) => best[name] === order.lags)
        .join(', ')
        .toUpperCase(),
    ]),
    highlight: lags <= orders.length ? [lags - 1] : [],
    notes: [
      `Lags of the VAR in levels, each order on the same ${nObs} dates; lower is better. HQ is the Hannan–Quinn criterion. The tests use ${counted(lags, 'lag')}.`,
    ],
  };
}

function johansenTable({ settings }: MarketStudy, { johansen, lags, rank }: JointStudy): Table {
  return {
    id: 'johansen',
    title: "Johansen's tests of the cointegrating rank",
    columns: [
      integerColumn('Rank at most'),
      numberColumn('Eigenvalue', 4),
      numberColumn('Trace', 2),
      numberColumn('Trace 5%', 2),
      pValueColumn('Trace p'),
      pValueColumn('Trace p*'),
      numberColumn('λ-max', 2),
      numberColumn('λ-max 5%', 2),
      pValueColumn('λ-max p'),
      pValueColumn('λ-max p*'),
    ],
    rows: johansen.map((test) => [
      test.rank,
      test.eigenvalue,
      test.trace,
      test.traceCritical,
      test.tracePValue,
      test.correctedPValue,
      test.maxEigen,
      test.maxEigenCritical,
      test.maxEigenPValue,
      test.correctedMaxEigenPValue,
    ]),
    highlight: rank < johansen.length ? [rank] : [],
    notes: [
      `With ${CASE_NAMES[settings.deterministic]}${settings.seasonal ? ', centred seasonal dummies' : ''} and ${counted(lags, 'lag')} in levels (${counted(lags - 1, 'lagged difference')}).`,
      'λ-max is the maximum-eigenvalue statistic, and the 5% columns are critical values. p is asymptotic, as other programs print it; p* is corrected for the size of the sample. The trace test’s p* decides the rank.',
    ],
  };
}

function caseTable({ settings }: MarketStudy, { ranksByCase }: JointStudy): Table {
  return {
    id: 'rank-by-case',
    title: "The rank in each of Johansen's five cases",
    columns: [textColumn('Deterministic terms'), integerColumn('Rank')],
    rows: DETERMINISTIC_CASES.map((name) => [capitalised(CASE_NAMES[name]), ranksByCase[name]]),
    highlight: [DETERMINISTIC_CASES.indexOf(settings.deterministic)],
    notes: ['By the corrected trace test at 5%.'],
  };
}

function engleGrangerBlocks(study: MarketStudy): Block[] {
  const names = namesOf(study);
  const { engleGranger, nObs } = study.pairs;
  const pairs = pairsOf(names.length);
  const table: Table = {
    id: 'engle-granger',
    title: 'Engle–Granger tests of pairs',
    columns: [
      textColumn('Dependent'),
      textColumn('Regressor'),
      integerColumn('Dates'),
      numberColumn('Slope', 3),
      integerColumn('Lags'),
      numberColumn('ADF', 3),
      pValueColumn(),
    ],
    rows: pairs.map(([i, j]) => {
      const test = engleGranger[i][j];
      return [
        names[j],
        names[i],
        nObs[i][j],
        ...(test ? [test.slope, test.lags ?? null, test.statistic, pValueCell(test)] : []),
      ];
    }),
    notes: [
      `A small p-value means that the gap between the two is stationary. That is cointegration only if neither series is stationary itself.${study.settings.log ? ' The slope is the long-run elasticity of transmission.' : ''}`,
    ],
    detail: pairs.length > MOST_SHOWN_ROWS,
  };
  const map = chartBlock({
    kind: 'heatMap',
    id: 'engle-granger-map',
    title: 'Engle–Granger tests of each column regressed on each row: darker is stronger evidence of a stationary gap',
    rows: names,
    columns: names,
    values: engleGranger.map((row) => row.map((test) => -(test?.statistic ?? NaN))),
    label: 'Minus the ADF statistic; about 3.4 is significant at 5%',
    decimals: 1,
  });
  return [...(table.detail ? [map] : []), tableBlock(table)];
}

function rankSentence({ series, reasons }: MarketStudy, { johansen, rank }: JointStudy): string {
  const found =
    rank === series.length
      ? 'The rank is full, which means that every series is stationary. That says nothing of whether the markets are linked.'
      : rank === 0
        ? 'The trace test finds no cointegration.'
        : `The rank is ${rank}: ${relations(rank)}, and so ${inWords(series.length - rank)} common trend${series.length - rank === 1 ? '' : 's'}.`;
  const [trace, maxEigen] = [rankFound(johansen, 'tracePValue'), rankFound(johansen, 'correctedMaxEigenPValue')];
  const other = `The maximum-eigenvalue test ${maxEigen === rank ? 'agrees' : `gives a rank of ${maxEigen}`}.`;
  const overruled = reasons.find(({ code }) => code === 'markets-rank-without-drift');
  if (overruled) return `${noteText(overruled)} ${other}`;
  return `${found} ${other}${trace === rank ? '' : ` By its asymptotic p-values the trace test would give ${trace}.`}`;
}

export function cointegrationSection(study: MarketStudy): Section {
  const { joint } = study;
  const tables = joint ? [johansenTable(study, joint), lagTable(joint), caseTable(study, joint)] : [];
  const blocks = [
    ...(joint ? [lead(rankSentence(study, joint))] : []),
    ...tables.map(tableBlock),
    ...engleGrangerBlocks(study),
  ];
  return { id: 'cointegration', title: 'Cointegration', blocks };
}
