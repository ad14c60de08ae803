import { seasonalPeriod } from '@shared/calendar';
import { meanOf, traitsOf } from '@shared/model/spec';
import { note, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { ownCriteria } from '../../../engine/evaluation/criteria';
import type { FitResult } from '../../../engine/evaluation/result';
import { calendarCycle, DAYS_PER_YEAR } from '../../../engine/mean/cycle';
import { hasTrend } from '../../../engine/mean/design';
import { reporterOf } from '../../../families/registry';
import { parameterTable } from '../../../report/parameter-table';
import { integerColumn, numberColumn, span, textColumn } from '../../../report/wording';

const LIKELIHOOD_LABELS = {
  exact: 'Log-likelihood',
  conditional: 'Log-likelihood',
  simulated: 'Simulated log-likelihood',
  quasi: 'Quasi-log-likelihood',
};

export function equationsBlock({ fitted, settings }: FitResult): Block {
  return {
    kind: 'equations',
    equations: reporterOf(fitted.family).equations(fitted.spec, settings.log, fitted.parameters),
  };
}

function criteriaTable(fit: FitResult): Table {
  const { nObs, logLik, aic, bic } = ownCriteria(fit);
  const { likelihood, parameterCount, status } = fit.fitted;
  if (likelihood === 'none') {
    return {
      id: 'criteria',
      title: 'Fit in the estimation sample',
      columns: [integerColumn('Observations'), textColumn('Status')],
      rows: [[nObs, status]],
      notes: ['This method has no likelihood, and so no AIC or BIC. Judge it by its forecasts of a hold-out.'],
    };
  }
  return {
    id: 'criteria',
    title: 'Fit in the estimation sample',
    columns: [
      integerColumn('Observations'),
      integerColumn('Parameters'),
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
function yearSentence({ calendar }: Series): string {
  return calendar.frequency === 'weekly'
    ? `The harmonics follow the calendar: their period is ${DAYS_PER_YEAR} / 7 weeks.`
    : `The harmonics follow the calendar: in them, t counts days, traded or not, and the period is ${DAYS_PER_YEAR}.`;
}

function symbolNotes(series: Series, { fitted: { spec }, settings }: FitResult): Block[] {
  const mean = meanOf(spec);
  const timed = mean !== null && (hasTrend(mean) || mean.harmonics > 0);
  const period = mean?.seasonal?.period ?? settings.period ?? seasonalPeriod(series.calendar);
  const byYear =
    Boolean(mean?.harmonics) && settings.harmonics !== 'counted' && calendarCycle(series.calendar, period) === 'year';
  const sentences = [
    ...(timed ? [`Time t is 0 at ${span(series, 0, 1)}.`] : []),
    ...(byYear ? [yearSentence(series)] : traitsOf(spec).usesPeriod ? [`The seasonal period s is ${period}.`] : []),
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
