import type { Column, Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import type { FitResult } from '../engine/evaluation/result';
import type { Parameter } from '../engine/family';
import { normalPValue } from '../engine/math/special';
import { noteText } from './note-wording';
import { numberColumn, textColumn } from './wording';

const ERROR_COLUMNS: Column[] = [
  { label: 'Standard error', kind: 'significant' },
  numberColumn('z', 2),
  { label: 'p-value', kind: 'pValue' },
];
const ROBUST_COLUMNS: Column[] = [
  { label: 'Robust SE', kind: 'significant' },
  { label: 'Robust p-value', kind: 'pValue' },
];

/** One note for each reason, naming the parameters that share it. */
function parameterNotes(parameters: Parameter[]): string[] {
  const reasonOf = ({ note: own, role }: Parameter): string | undefined =>
    (own && noteText(own)) ??
    { estimated: undefined, fixed: 'Held at the value given.', derived: 'Follows from the other parameters.' }[role];
  return [...new Set(parameters.map(reasonOf))].flatMap((reason) => {
    const names = parameters.filter((parameter) => reasonOf(parameter) === reason).map(({ name }) => name);
    return reason ? [`${listed(names)}: ${reason}`] : [];
  });
}

export function parameterTable(
  { fitted: { parameters }, model }: Pick<FitResult, 'model' | 'fitted'>,
  id: string = 'parameters',
): Table {
  const plain = parameters.some(({ se }) => Number.isFinite(se));
  const robust = parameters.some(({ robustSe }) => Number.isFinite(robustSe));
  return {
    id,
    title: `Parameters of ${model}`,
    columns: [
      textColumn('Parameter'),
      { label: 'Estimate', kind: 'significant', digits: 5 },
      ...(plain ? ERROR_COLUMNS : []),
      ...(robust ? ROBUST_COLUMNS : []),
    ],
    rows: parameters.map(({ name, estimate, se, robustSe }) => [
      name,
      estimate,
      ...(plain ? [se, estimate / se, normalPValue(estimate / se)] : []),
      ...(robust ? [robustSe, normalPValue(estimate / robustSe)] : []),
    ]),
    notes: parameterNotes(parameters),
  };
}
