// A batch's scores at each step that its hold-outs were forecast.

import { countOfPeriods } from '@shared/calendar';
import { formatPercent } from '@shared/report/format';
import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import type { Accuracy } from '../../../engine/evaluation/accuracy';
import { median, sum } from '../../../engine/math/statistics';
import { integerColumn, MOST_SHOWN_ROWS, numberColumn, textColumn } from '../../../report/wording';
import type { Fitted } from '../summary';

/** Only scores that have no units can be put together across series. */
function pooled(scores: Accuracy[]): { n: number; mape: number; mase: number; coverage: number } {
  const n = sum(scores.map((each) => each.n));
  const middle = (key: 'mape' | 'mase'): number =>
    median(Float64Array.from(scores, (each) => each[key]).filter(Number.isFinite));
  return {
    n,
    mape: middle('mape'),
    mase: middle('mase'),
    coverage: sum(scores.map((each) => each.n * each.coverage)) / n,
  };
}

export function stepSections(fitted: Fitted[]): Section[] {
  const scored = fitted.flatMap(({ name, summary }) =>
    summary.status === 'failed'
      ? []
      : (summary.steps ?? []).filter(({ n }) => n > 0).map((scores) => ({ name, ...scores })),
  );
  if (scored.length === 0) return [];
  const { level, calendar } = fitted[0].summary;
  const inLimits: Column = { label: `In ${level}%`, kind: 'percent' };
  const steps = [...new Set(scored.map(({ step }) => step))]
    .sort((a, b) => a - b)
    .map((step) => {
      const scores = scored.filter((each) => each.step === step);
      return { step, series: scores.length, ...pooled(scores) };
    });
  const together: Table = {
    id: 'step-scores',
    title: 'All the series, by step',
    columns: [
      ...['Steps ahead', 'Series', 'Forecasts'].map(integerColumn),
      numberColumn('Median MAPE %', 2),
      numberColumn('Median MASE', 3),
      inLimits,
    ],
    rows: steps.map(({ step, series, n, mape, mase, coverage }) => [step, series, n, mape, mase, coverage]),
    notes: ['MASE is the MAE over that of the one-step naive forecast in the estimation sample.'],
  };
  const each: Table = {
    id: 'series-step-scores',
    title: 'Each series, by step',
    columns: [
      textColumn('Series'),
      ...['Steps ahead', 'N'].map(integerColumn),
      ...['RMSE', 'MAE'].map((label) => numberColumn(label)),
      numberColumn('MAPE %', 2),
      numberColumn('MASE', 3),
      ...['CRPS', 'Interval score'].map((label) => numberColumn(label)),
      inLimits,
    ],
    rows: scored.map((row) => [
      row.name,
      row.step,
      row.n,
      row.rmse,
      row.mae,
      row.mape,
      row.mase,
      row.crps,
      row.intervalScore,
      row.coverage,
    ]),
    detail: scored.length > MOST_SHOWN_ROWS,
  };
  const last = steps[steps.length - 1];
  const missed = Number.isFinite(last.mape)
    ? `the middle series was missed by ${formatPercent(last.mape / 100)} on average, and `
    : '';
  const sentence = `Forecasting ${countOfPeriods(calendar, last.step)} ahead, ${missed}the ${level}% limits held ${formatPercent(last.coverage)} of the values.`;
  return [{ id: 'by-step', title: 'By horizon', blocks: [lead(sentence), tableBlock(together), tableBlock(each)] }];
}
