import { countOfPeriods, periodNoun } from '@shared/calendar';
import { caption, chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import { sum } from '../../../engine/math/statistics';
import { capitalised, integerColumn, numberColumn, textColumn } from '../../../report/wording';
import type { ShockKind } from '../../../systems/engine/responses';
import type { JointStudy, MarketStudy } from '../engine/result';
import { namesOf, squareLabels } from './wording';

const SHOCK_NAMES: Record<ShockKind, string> = { cholesky: 'Cholesky', generalised: 'generalised' };

function responseTable(study: MarketStudy, { system }: JointStudy, kind: ShockKind): Table {
  const names = namesOf(study);
  const { level } = study.settings;
  return {
    id: `responses-${kind}`,
    title: `${capitalised(SHOCK_NAMES[kind])} responses`,
    columns: [
      textColumn('Shock'),
      textColumn('Response'),
      integerColumn('Step'),
      ...['Estimate', `Lower ${level}%`, `Upper ${level}%`].map((label) => numberColumn(label)),
    ],
    rows: system.responses[kind].flatMap((row, shock) =>
      row.flatMap(({ estimate, lower, upper }, i) =>
        Array.from(estimate, (value, step) => [names[shock], names[i], step, value, lower[step], upper[step]]),
      ),
    ),
    detail: true,
  };
}

export function responseSection(study: MarketStudy, joint: JointStudy): Section {
  const { system } = joint;
  const { shocks, level, ahead, log } = study.settings;
  const names = namesOf(study);
  const shares = system.shares[shocks];
  const sent = names.map((_, j) => (sum(shares.map((row) => row[j])) - shares[j][j]) / (names.length - 1));
  const largest = sent.indexOf(Math.max(...sent));
  const ordering =
    shocks === 'cholesky'
      ? `Cholesky shocks credit whatever moves together within a ${periodNoun(study.calendar)} to the series that comes first, so these figures depend on the order: ${listed(names)}.`
      : 'Generalised shocks do not depend on the order of the series.';
  const percent = (values: Float64Array): Float64Array => (log ? values.map((value) => 100 * value) : values);
  const subject = system.spec.differences > 0 ? 'the changes of each row' : 'each row';
  const labels = squareLabels(names);
  const table: Table = {
    id: 'variance-shares',
    title: `Shares of the forecast variance ${countOfPeriods(study.calendar, ahead)} ahead, in per cent`,
    columns: [textColumn('Variance of'), ...labels.columns.map((name) => numberColumn(name, 1))],
    rows: labels.rows.map((name, i) => [name, ...shares[i]]),
    notes: [`Each column is a ${SHOCK_NAMES[shocks]} shock, and each row sums to 100.`],
  };
  return {
    id: 'responses',
    title: 'Impulse responses',
    blocks: [
      lead(
        `Shocks to ${names[largest]} explain the largest share of the others' forecast variance: ${sent[largest].toFixed(0)}% on average, ${countOfPeriods(study.calendar, ahead)} ahead. ${ordering}`,
      ),
      chartBlock({
        kind: 'curveGrid',
        id: 'responses',
        title: `Response of ${subject} to a shock in each column${log ? ', in per cent' : ''}`,
        rows: names,
        columns: names,
        curves: names.map((_, i) =>
          system.responses[shocks].map(({ [i]: band }) => ({
            y: percent(band.estimate),
            lower: percent(band.lower),
            upper: percent(band.upper),
          })),
        ),
        xLabel: `${capitalised(periodNoun(study.calendar))}s after the shock`,
      }),
      caption(
        `${capitalised(SHOCK_NAMES[shocks])} shocks of one standard deviation, with ${level}% bands from ${system.replications} bootstrap replications. Such bands tend to be too narrow at later steps.${log ? ' Per cent is 100 times the change in logs.' : ''}`,
      ),
      tableBlock(table),
      tableBlock(responseTable(study, joint, 'cholesky')),
      tableBlock(responseTable(study, joint, 'generalised')),
    ],
  };
}
