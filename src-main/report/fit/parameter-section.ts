import { seasonalPeriod } from '@shared/calendar';
import { note, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import type { Series } from '@shared/series';
import { ownCriteria } from '../../engine/evaluation/criteria';
import type { FitResult } from '../../engine/evaluation/result';
import { normalPValue } from '../../engine/math/special';
import type { Parameter } from '../../engine/family';
import { noteText } from '../note-wording';
import { reporterOf } from '../reporters';
import { numberColumn, span, textColumn } from '../wording';

const LIKELIHOOD_LABELS = {
  exact: 'Log-likelihood',
  conditional: 'Log-likelihood',
  simulated: 'Simulated log-likelihood',
  quasi: 'Quasi-log-likelihood',
};

const ERROR_COLUMNS: Column[] = [
  { label: 'Standard error', kind: 'significant' },
  numberColumn('z', 2),
  { label: 'p-value', kind: 'pValue' },
];
const ROBUST_COLUMNS: Column[] = [
  { label: 'Robust SE', kind: 'significant' },
  { label: 'Robust p-value', kind: 'pValue' },
];

export function equationsBlock({ fitted, settings }: FitResult): Block {
  return {
    kind: 'equations',
    equations: reporterOf(fitted.family).equations(fitted.spec, settings.log, fitted.parameters),
  };
}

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

function criteriaTable(fit: FitResult): Table {
  const { nObs, logLik, aic, bic } = ownCriteria(fit);
  const { likelihood, parameterCount, status } = fit.fitted;
  return {
    id: 'criteria',
    title: 'Fit in the estimation sample',
    columns: [
      { label: 'Observations', kind: 'integer' },
      { label: 'Parameters', kind: 'integer' },
      numberColumn(LIKELIHOOD_LABELS[likelihood], 3),
      numberColumn('AIC', 2),
      numberColumn('BIC', 2),
      textColumn('Status'),
    ],
    rows: [[nObs, parameterCount, logLik, aic, bic, status]],
    notes: [
      likelihood === 'quasi'
        ? 'This likelihood is of log squared shocks, and cannot be set against that of any other model. A comparison uses the exact likelihood at these estimates.'
        : 'These are of the series as modelled. To rank models that differ in logs, differencing or family, run a comparison.',
    ],
  };
}

/** The coefficients of a trend or a wave mean nothing without the origin of time, nor a seasonal lag without its length. */
function symbolNotes(series: Series, { fitted: { spec, parameters }, settings }: FitResult): Block[] {
  const timed = parameters.some(({ name }) => name === 'trend' || name === 'cos1');
  const seasonal = spec.kind === 'composed' ? spec.mean.harmonics > 0 && !spec.mean.seasonal : spec.kind === 'snaive';
  const sentences = [
    ...(timed ? [`Time t is 0 at ${span(series, 0, 1)}.`] : []),
    ...(seasonal ? [`The seasonal period s is ${settings.period ?? seasonalPeriod(series.calendar)}.`] : []),
  ];
  return sentences.length > 0 ? [note(sentences.join(' '))] : [];
}

export function parameterSection(series: Series, fit: FitResult): Section {
  return {
    id: 'parameters',
    title: 'Parameters',
    blocks: [
      equationsBlock(fit),
      ...symbolNotes(series, fit),
      tableBlock(parameterTable(fit)),
      tableBlock(criteriaTable(fit)),
    ],
  };
}
