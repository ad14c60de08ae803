// The report of a fit saved by version 1 of auto.

import { formatModel } from '@shared/model/format';
import { formatPercent } from '@shared/report/format';
import { lead, tableBlock, type Notation, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import type { PoolState, Member } from '../engine/pool/estimate';
import { LEAST_NU } from '../engine/pool/constrain';
import type { Parameter } from '../../../engine/family';
import { equation, notation } from '../../../report/equation';
import type { FamilyReporter, ReportedFit } from '../../../report/family-reporter';
import { parameterTable } from '../../../report/parameter-table';
import { numberColumn, textColumn } from '../../../report/wording';
import { withReferences } from '../../../report/references';

/** Empty unless some member had to be constrained. */
function constraints(members: Member[]): string[] {
  const heldTails = members.some(({ model }) =>
    model.parameters.some(({ name, role }) => name === 'nu' && role === 'fixed'),
  );
  const integrated = members.some(({ model, candidate }) => formatModel(model.spec) !== formatModel(candidate));
  return [
    ...(heldTails
      ? [`The degrees of freedom of t errors (nu) were held at ${LEAST_NU} where their estimate was lower.`]
      : []),
    ...(integrated ? ['IGARCH took the place of any GARCH whose persistence was above 1.'] : []),
  ];
}

function memberTable({ members, candidates }: PoolState): Table {
  const kept = members.map(({ candidate }) => formatModel(candidate));
  const leftOut = candidates.map(formatModel).filter((text) => !kept.includes(text));
  return {
    id: 'members',
    title: 'Members of the combination',
    columns: [
      textColumn('Model'),
      { label: 'Weight', kind: 'percent' },
      { label: 'Parameters', kind: 'integer' },
      numberColumn('AIC', 2),
      textColumn('Status'),
    ],
    rows: members.map(({ model, weight, aic }) => [
      formatModel(model.spec),
      weight,
      model.parameterCount,
      aic,
      model.status,
    ]),
    notes: [
      'Weights fall slowly with AIC, which is of the same observations for all. Fit a member by itself for its full report.',
      ...constraints(members),
      ...(leftOut.length > 0 ? [`Left out, for a poor fit or none: ${listed(leftOut)}.`] : []),
    ],
  };
}

function memberSection({ model: { state } }: ReportedFit<PoolState, null>): Section {
  const { members } = state;
  const [heaviest] = members;
  const name = formatModel(heaviest.model.spec);
  const sentence =
    members.length === 1
      ? `All the weight goes to ${name}.`
      : `The forecast combines ${members.length} models, and gives the most weight, ${formatPercent(heaviest.weight, 0)}, to ${name}.`;
  const parameters = members.map(({ model }, k) => ({
    ...parameterTable({ model: formatModel(model.spec), fitted: model }, `member-${k + 1}`),
    detail: true,
  }));
  return {
    id: 'members',
    title: 'Members',
    blocks: [lead(sentence), ...[memberTable(state), ...parameters].map(tableBlock)],
  };
}

export function poolEquations(parameters: Parameter[]): Notation[] {
  const summands = parameters.map(({ name }, k) => ({
    coefficient: { name, tex: `w_{${k + 1}}` },
    factor: notation(`F_{${k + 1}}(y_t)`, `F${k + 1}(y(t))`),
  }));
  return [equation(notation('F(y_t)', 'F(y(t))'), summands, parameters)];
}

export const poolReporter: Required<Pick<FamilyReporter<PoolState, null>, 'sections' | 'methods' | 'json'>> = {
  sections: (fit) => [memberSection(fit)],
  methods({ model }) {
    const members = model.state.members.map(
      ({ model, weight }) => `${formatModel(model.spec)} (${formatPercent(weight, 0)})`,
    );
    const pool =
      `The predictive distribution was a linear pool (Stone 1961) of those of ${listed(members)}. Each member was ` +
      'estimated by maximum likelihood. The weights were proportional to exp(−AIC / (4√n)), with AIC computed on the ' +
      'same n observations of the estimation sample, and any seasonal harmonics were chosen by the criterion of ' +
      'Hannan and Quinn (1979).';
    return withReferences([pool, ...constraints(model.state.members)].join(' '));
  },
  json: ({ model }) => ({
    members: model.state.members.map(({ model, weight }) => ({ model: formatModel(model.spec), weight })),
  }),
};
