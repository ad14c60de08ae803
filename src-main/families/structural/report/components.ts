import { countOfPeriods } from '@shared/calendar';
import type { Chart, Layer } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, paragraph, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import { halfLifeAt } from '../../../engine/math/statistics';
import { firstObserved } from '../../../engine/series/gaps';
import { amount, dateColumn, numberColumn, periods, span, textColumn, timeAxes } from '../../../report/wording';
import { driftName } from '../engine/design';
import { NOTABLE_RATIO } from '../engine/details';
import { effectSize, estimateOf, listOf, type Curve, type Curves, type StructuralReport } from './curves';

function curveChart({ series, settings }: StructuralReport, { id, name, axis, values, lower, upper }: Curve): Chart {
  const x = series.times;
  const actual: Layer[] = id === 'level' ? [{ kind: 'line', name: 'Actual', tone: 'muted', x, y: series.values }] : [];
  return {
    id: `smoothed-${id}`,
    title: name,
    ...timeAxes(series, axis),
    layers: [
      { kind: 'band', name: `${settings.level}% limits`, tone: 'model', x, lower, upper },
      ...actual,
      { kind: 'line', name: 'Estimate', tone: 'model', x, y: values },
    ],
    ...(id !== 'level' && { guides: [{ axis: 'y', at: 0 }], size: 'half' }),
  };
}

function levelSentence(fit: StructuralReport, { level, slope, cycle }: Curves): string {
  const { series } = fit;
  const last = level.values.length - 1;
  const clauses = [`the underlying level stood at ${amount(series, level.values[last])}`];
  if (slope) {
    const rate = `${effectSize(fit, slope.values[last])} per ${periods(series, 1)}`;
    const clear = slope.lower[last] > 0 || slope.upper[last] < 0;
    clauses.push(clear ? `was ${slope.values[last] > 0 ? 'rising' : 'falling'} by ${rate}` : 'had no clear direction');
  }
  const swing =
    cycle && estimateOf(fit, 'sigma2_cycle') > 0
      ? `; the cycle ${cycle.values[last] > 0 ? 'added' : 'took off'} ${effectSize(fit, cycle.values[last])}`
      : '';
  return `In ${span(series, last, last + 1)} ${listed(clauses)}${swing}.`;
}

function fixedSentences({ model: { parameters, spec } }: StructuralReport): string[] {
  const slopes = spec.components.includes('slope') || spec.mean.trend;
  const subjects = [
    ['sigma2_level', slopes ? 'the level (but for its slope)' : 'the level'],
    ['sigma2_slope', 'the slope'],
    ['sigma2_season', 'the seasonal pattern'],
    ...spec.drifting.map((column) => [driftName(column), `the coefficient of ${column}`]),
  ];
  const zeros = parameters.filter(({ role, estimate }) => role === 'estimated' && estimate === 0);
  const fixed = subjects.filter(([name]) => zeros.some((zero) => zero.name === name)).map(([, subject]) => subject);
  const whose = fixed.length > 1 ? 'their variances are' : 'its variance is';
  return fixed.length > 0 ? [`No change over time is found in ${listed(fixed)}: ${whose} estimated at zero.`] : [];
}

function cycleSentences(fit: StructuralReport): string[] {
  if (!(estimateOf(fit, 'sigma2_cycle') > 0)) return [];
  const [damping, period] = ['cycle_damping', 'cycle_period'].map((name) => estimateOf(fit, name));
  const about = (count: number): string =>
    `about ${countOfPeriods(fit.series.calendar, Math.max(1, Math.round(count)))}`;
  const fades = `half of a swing dies away in ${about(halfLifeAt(damping))}`;
  const measured = !fit.model.warnings.some(({ code }) => code === 'structural-long-cycle');
  // A swing that has all but died before it turns is not seen to recur.
  const recurs = damping ** (period / 2) > 0.05;
  return [`The cycle has ${measured && recurs ? `a period of ${about(period)}` : 'no clear period'}, and ${fades}.`];
}

function coefficientSentences({ series, model }: StructuralReport, { coefficients }: Curves): string[] {
  return coefficients.map(({ values }, k) => {
    const [first, last] = [firstObserved(values), values.length - 1];
    const [from, to] = [first, last].map((t) => formatNumber(values[t], 3));
    const subject = `The coefficient of ${model.spec.drifting[k]}`;
    if (from === to) return `${subject} is ${to} throughout.`;
    return `${subject} went from ${from} in ${span(series, first, first + 1)} to ${to} in ${span(series, last, last + 1)}.`;
  });
}

function latestTable({ series, settings, model }: StructuralReport, curves: Curve[]): Table {
  const last = curves[0].values.length - 1;
  const regressed = model.spec.drifting.length + model.spec.mean.regressors.length > 0;
  return {
    id: 'latest-components',
    title: `Components in ${span(series, last, last + 1)}`,
    columns: [
      textColumn('Component'),
      ...['Estimate', `Lower ${settings.level}%`, `Upper ${settings.level}%`].map(
        (label) => ({ label, kind: 'significant' }) as const,
      ),
    ],
    rows: curves.map(({ label, values, lower, upper }) => [label, values[last], lower[last], upper[last]]),
    notes: [
      'Components are estimated from the whole series, so new observations will revise the latest ones. The limits treat the parameters as known.',
      ...(regressed ? ['The level is that with the regressors at their means.'] : []),
    ],
  };
}

function everyDateTable({ series, settings }: StructuralReport, curves: Curve[]): Table {
  const limits = [`lower ${settings.level}%`, `upper ${settings.level}%`];
  const labels = curves.flatMap(({ name, label }) => [label, ...limits.map((limit) => `${name}, ${limit}`)]);
  return {
    id: 'components',
    title: 'Smoothed components',
    columns: [dateColumn(series), ...['Actual', ...labels].map((label) => numberColumn(label))],
    rows: Array.from(curves[0].values, (_, t) => [
      series.times[t],
      series.values[t],
      ...curves.flatMap(({ values, lower, upper }) => [values[t], lower[t], upper[t]]),
    ]),
    detail: true,
  };
}

function eventBlocks({ details: { events }, series }: StructuralReport): Block[] {
  if (events.length === 0) return [];
  const readings = { outlier: ['One low value', 'One high value'], shift: ['A lasting fall', 'A lasting rise'] };
  const table: Table = {
    id: 'unusual-dates',
    title: 'Dates that the components do not explain',
    columns: [dateColumn(series), textColumn('Looks like'), numberColumn('t-ratio', 2)],
    rows: events.map(({ index, kind, statistic }) => [
      series.times[index],
      readings[kind][Number(statistic > 0)],
      statistic,
    ]),
    notes: [
      `Each is the t-ratio that a pulse or a step at that date would have. Those below ${NOTABLE_RATIO} in size are not shown.`,
    ],
  };
  return [tableBlock(table)];
}

export function componentSection(fit: StructuralReport, curves: Curves): Section {
  const all = listOf(curves);
  const [level, ...others] = all.map((curve) => chartBlock(curveChart(fit, curve)));
  const findings = [...cycleSentences(fit), ...coefficientSentences(fit, curves), ...fixedSentences(fit)];
  return {
    id: 'components',
    title: 'Components',
    blocks: [
      lead(levelSentence(fit, curves)),
      level,
      ...(findings.length > 0 ? [paragraph(findings.join(' '))] : []),
      ...others,
      tableBlock(latestTable(fit, all)),
      ...eventBlocks(fit),
      tableBlock(everyDateTable(fit, all)),
    ],
  };
}
