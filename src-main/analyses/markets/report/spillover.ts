import type { SpilloverSubject } from '@shared/analyses/markets';
import { countOfPeriods } from '@shared/calendar';
import { chartBlock, lead, note, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { counted } from '@shared/report/text';
import { sum } from '../../../engine/math/statistics';
import { capitalised, dateColumn, numberColumn, textColumn } from '../../../report/wording';
import type { JointStudy, MarketStudy } from '../engine/result';
import type { SpilloverResult } from '../engine/volatility';
import { namesOf, squareLabels } from './wording';

const SUBJECT_NAMES: Record<SpilloverSubject, string> = {
  returns: 'returns',
  volatilities: 'volatilities',
  system: 'the system',
};

function flows({ table }: SpilloverResult): Record<'sent' | 'received' | 'net', number[]> {
  const sent = table.map((row, j) => sum(table.map((each) => each[j])) - row[j]);
  const received = table.map((row, i) => 100 - row[i]);
  return { sent, received, net: sent.map((value, i) => value - received[i]) };
}

export function spilloverSentence({ series }: MarketStudy, result: SpilloverResult): string {
  const { net } = flows(result);
  const sender = series[net.indexOf(Math.max(...net))].name;
  return `In ${SUBJECT_NAMES[result.subject]}, ${result.total.toFixed(0)}% of the forecast variance comes from other series, and ${sender} is the largest net sender.`;
}

function spilloverTable(study: MarketStudy, result: SpilloverResult): Table {
  const { rows: names, columns } = squareLabels(namesOf(study));
  const { sent, received, net } = flows(result);
  const { log, ahead } = study.settings;
  const changes = log ? 'changes in logs' : 'changes';
  const model = {
    system: 'the fitted system',
    returns: `a VAR of the ${changes} with ${counted(result.lags, 'lag')}`,
    volatilities: `a VAR of the absolute ${changes} with ${counted(result.lags, 'lag')}`,
  }[result.subject];
  return {
    id: `spillover-${result.subject}`,
    title: `Spillovers in ${SUBJECT_NAMES[result.subject]}, in per cent`,
    columns: [textColumn('To'), ...[...columns, 'From others'].map((name) => numberColumn(name, 1))],
    rows: [
      ...names.map((name, i) => [name, ...result.table[i], received[i]]),
      ['To others', ...sent, null],
      ['Net', ...net, null],
    ],
    notes: [
      `Each row shares the forecast variance of one series, ${countOfPeriods(study.calendar, ahead)} ahead, among generalised shocks to the columns, in ${model}. The total spillover index, the mean of the last column, is ${result.total.toFixed(1)}%.`,
    ],
  };
}

function rollingBlocks(study: MarketStudy, { spillovers, common }: JointStudy): Block[] {
  const rolled = spillovers.flatMap(({ subject, rolling }) =>
    rolling ? [{ subject, ...rolling, x: rolling.ends.map((end) => common.times[end]) }] : [],
  );
  if (rolled.length === 0) return [note('The sample is too short for a rolling index.')];
  const name = ({ subject, window }: (typeof rolled)[number]): string =>
    `${capitalised(SUBJECT_NAMES[subject])}, over ${countOfPeriods(study.calendar, window)}`;
  return [
    chartBlock({
      id: 'rolling-spillover',
      title: `Total spillover in rolling windows${rolled.length === 1 ? ` of ${countOfPeriods(study.calendar, rolled[0].window)}` : ''}, dated by their end`,
      x: { kind: 'time', calendar: study.calendar },
      y: { kind: 'number', label: 'Total spillover, %' },
      layers: rolled.map((each, i) => ({
        kind: 'line',
        name: name(each),
        tone: rolled.length > 1 ? i : 'model',
        x: each.x,
        y: each.totals,
      })),
    }),
    tableBlock({
      id: 'rolling-spillover',
      title: 'Rolling spillover index',
      columns: [textColumn('Of'), dateColumn(study, 'End of the window'), numberColumn('Total, %', 2)],
      rows: rolled.flatMap((each) => each.x.map((time, at) => [name(each), time, each.totals[at]])),
      detail: true,
    }),
  ];
}

export function spilloverSections(study: MarketStudy, joint: JointStudy): Section[] {
  const { spillovers } = joint;
  if (spillovers.length === 0) return [];
  const blocks = [
    lead(spillovers.map((each) => spilloverSentence(study, each)).join(' ')),
    ...spillovers.map((each) => tableBlock(spilloverTable(study, each))),
    ...rollingBlocks(study, joint),
  ];
  return [{ id: 'spillover', title: 'Spillovers', blocks }];
}
