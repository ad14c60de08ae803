import { traitsOf } from '@shared/model/spec';
import type { Cell, Column, Table } from '@shared/report/table';
import { isFromOneOrigin, rankedRange } from '@shared/steps';
import { integerColumn, numberColumn, pointName, rankedAhead, textColumn } from '../../../report/wording';
import type { Compared, Ranked } from './compared';
import { cautionMark } from './passed-over';
import { inConfidenceSet, SET_NAME } from './recommendation';

function holdoutCells({ deciding: standing }: Ranked): Cell[] {
  if (!standing) return [];
  const { crps, rmse, mae, mape, coverage } = standing.accuracy;
  const member = Number.isNaN(standing.setPValue) ? null : inConfidenceSet(standing) ? 'yes' : 'no';
  return [crps, rmse, mae, mape, coverage, member];
}

function holdoutColumns(level: number): Column[] {
  return [
    ...['CRPS', 'RMSE', 'MAE'].map((label) => numberColumn(label)),
    numberColumn('MAPE %', 2),
    { label: `In ${level}%`, kind: 'percent' },
    textColumn('Best set'),
  ];
}

const CRITERIA_COLUMNS: Column[] = [
  integerColumn('Parameters'),
  ...['Log-likelihood', 'AIC', 'BIC'].map((label) => numberColumn(label, 2)),
];

function criteriaCells({ criteria, fit }: Ranked): Cell[] {
  return [fit.fitted.parameterCount, criteria.logLik, criteria.aic, criteria.bic];
}

function criteriaNotes({ ranked }: Compared): string[] {
  if (ranked.length === 0) return [];
  const notes = [
    `Log-likelihood, AIC and BIC are of the same ${ranked[0].criteria.nObs} observations in the units of the file, ` +
      "whatever a model's logs, differencing or method, so they differ from those of a single fit.",
  ];
  if (ranked.some(({ fit }) => traitsOf(fit.fitted.spec).combination && fit.fitted.parameterCount === 0)) {
    notes.push(
      'auto is scored on forecasts that it made before seeing each value, so it is charged for no parameters.',
    );
  }
  if (ranked.some(({ fit }) => fit.fitted.likelihood === 'none')) notes.push('A method with no likelihood has blanks.');
  return notes;
}

export function criteriaTable(comparison: Compared): Table {
  const { ranked } = comparison;
  const lowest = Math.min(...ranked.map(({ criteria }) => criteria.bic).filter(Number.isFinite));
  return {
    id: 'criteria',
    title: 'Fit in the estimation sample',
    columns: [textColumn('Model'), ...CRITERIA_COLUMNS, textColumn('Status')],
    rows: ranked.map((entry) => [entry.fit.model, ...criteriaCells(entry), entry.fit.fitted.status]),
    highlight: [ranked.findIndex(({ criteria }) => criteria.bic === lowest)].filter((row) => row >= 0),
    notes: criteriaNotes(comparison),
  };
}

function holdoutNotes({ series, plan, ranked }: Compared): string[] {
  if (ranked.length === 0) return [];
  const { from, to } = rankedRange(plan.settings);
  const single = isFromOneOrigin(plan.settings);
  const blankSet = Number.isNaN(ranked[0].deciding?.setPValue) ? ' It needs more forecasts or more models.' : '';
  const searched = ranked.filter(({ fit }) => fit.model !== fit.requested);
  return [
    `Ranked by CRPS ${rankedAhead(series, ranked[0].fit)}, which scores the whole predictive distribution in the units of the file; ` +
      `lower is better. RMSE, MAE and MAPE are of the ${pointName(plan.settings)}.${from < to && !single ? ' Each step counts equally.' : ''}`,
    ...(single
      ? []
      : [`"Best set" is the ${SET_NAME}: the models that the hold-out cannot rule out as the best.${blankSet}`]),
    ...searched.map(({ fit }) => `${fit.model} was chosen by ${fit.requested}.`),
  ];
}

export function rankingTable(comparison: Compared): Table {
  const { plan, ranked, unranked } = comparison;
  const scored = ranked.length > 0 ? ranked[0].deciding !== null : plan.settings.holdout > 0;
  // Forecasts from one origin have no confidence set, which is the last column.
  const kept = isFromOneOrigin(plan.settings) ? -1 : undefined;
  const columns = scored ? holdoutColumns(plan.settings.level).slice(0, kept) : CRITERIA_COLUMNS;
  const cautions = ranked.some(cautionMark) ? [textColumn('Caution')] : [];
  return {
    id: 'ranking',
    title: scored ? 'Ranking on the hold-out' : 'Ranking by BIC',
    columns: [textColumn('Model'), integerColumn('Rank'), ...columns, ...cautions],
    rows: [
      ...ranked.map((entry, place) => [
        entry.fit.model,
        place + 1,
        ...(scored ? holdoutCells(entry).slice(0, kept) : criteriaCells(entry)),
        ...cautions.map(() => cautionMark(entry)),
      ]),
      ...unranked.map(({ model }) => [model, null, ...[...columns, ...cautions].map(() => null)]),
    ],
    highlight: ranked.length > 0 ? [0] : [],
    notes: scored ? holdoutNotes(comparison) : criteriaNotes(comparison),
  };
}
