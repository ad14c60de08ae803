// The tables and figures that more than one paper has, and how each takes its number.

import { familyOf, type ModelSpec } from '@shared/model/spec';
import { isChart, type Chart } from '@shared/report/chart';
import { chartBlock, note, paragraph, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Cell, Column, Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { accuracyOf, scoredPositions, type Accuracy } from '../../../../engine/evaluation/accuracy';
import { commonCriteria } from '../../../../engine/evaluation/criteria';
import type { FitResult } from '../../../../engine/evaluation/result';
import { reporterOf } from '../../../../families/registry';
import { correlogramTable } from '../../../../report/explore/correlogram';
import { textColumn } from '../../../../report/wording';
import { fittedChart } from '../../../fit/report/fitted-section';
import { reportedFit } from '../../../fit/report/methods';
import { equationsBlock } from '../../../fit/report/parameter-section';
import { coefficientTables } from '../coefficient-table';
import type { Compared } from '../compared';
import { forecastTable } from '../holdout-section';

export interface PaperResults {
  series: Series;
  /** Those that converged without a collapse, in the order that they were asked for. */
  fits: FitResult[];
  comparison: Compared;
}

export interface Layout {
  /** What the results say on the paper's own question; null where they cannot say. */
  finding(results: PaperResults): string | null;
  /** Its question is volatility, so tests of the price forecasts are beside the point. */
  isOfVolatility?: true;
  sections(results: PaperResults): Section[];
}

export const hasConstantVariance = ({ fitted }: FitResult): boolean => fitted.family === 'arima';

const varianceModelOf = (spec: ModelSpec): string =>
  spec.kind === 'composed' && 'model' in spec.variance ? spec.variance.model : familyOf(spec);

/** The user may change the orders, so a paper's model is known by the name of its variance term. */
export function fitNamed(fits: FitResult[], name: string): FitResult | undefined {
  return fits.find(({ fitted }) => varianceModelOf(fitted.spec) === name);
}

/** Without the plain ARIMA models that a paper starts from, unless there is no other. */
export function volatilityFits(fits: FitResult[]): FitResult[] {
  const own = fits.filter((fit) => !hasConstantVariance(fit));
  return own.length > 0 ? own : fits;
}

/** An exhibit under the paper's number, or a word on why it is absent. `needs` is what it is made from. */
export function numbered(number: string, needs: string, made: Table | Chart | undefined | false): Block {
  if (!made) return note(`The paper's ${number} is left out, since it needs ${needs}.`);
  const named = { id: number.toLowerCase().replace(/\W+/g, '-'), title: `${made.title} (the paper's ${number})` };
  return 'rows' in made ? tableBlock({ ...made, ...named, detail: false }) : chartBlock({ ...made, ...named });
}

/** A table or chart of the family's own report. */
export function familyExhibit(series: Series, fit: FitResult | undefined, id: string): Table | Chart | undefined {
  const blocks = fit
    ? reporterOf(fit.fitted.family)
        .sections(reportedFit(series, fit))
        .flatMap((each) => each.blocks)
    : [];
  const exhibit = blocks
    .flatMap((block): (Table | Chart)[] =>
      block.kind === 'table' ? [block.table] : block.kind === 'chart' && isChart(block.chart) ? [block.chart] : [],
    )
    .find((each) => each.id === id);
  return exhibit && { ...exhibit, title: `${exhibit.title}: ${fit?.model}` };
}

/** Models as columns, with a row for each measure. */
export function byModel(
  title: string,
  fits: FitResult[],
  rows: [label: string, cells: Cell[]][],
  { kind = 'significant', notes = [] }: { kind?: 'significant' | 'estimate'; notes?: string[] } = {},
): Table {
  return {
    id: title.toLowerCase().replace(/\W+/g, '-'),
    title,
    columns: [
      textColumn('Criterion'),
      ...fits.map(({ model }): Column =>
        kind === 'estimate' ? { label: model, kind } : { label: model, kind, digits: 5 },
      ),
    ],
    rows: rows.map(([label, cells]) => [label, ...cells]),
    notes,
  };
}

export function equationBlocks(fits: FitResult[]): Block[] {
  return fits.flatMap((fit) => [paragraph(`${fit.model}:`), equationsBlock(fit)]);
}

/** With their standard errors, which an equation shows only where it is typeset. */
export const estimateBlocks = ({ comparison }: PaperResults, fits: FitResult[]): Block[] => [
  ...equationBlocks(fits),
  ...coefficientTables(comparison).map(tableBlock),
];

export function criteriaByModel(fits: FitResult[]): Table {
  const criteria = commonCriteria(fits);
  const rows = (['aic', 'bic'] as const).map((key): [string, Cell[]] => [
    key.toUpperCase(),
    criteria.map((each) => each[key]),
  ]);
  return byModel('Goodness of fit', fits, rows, {
    notes: [
      `From the one-step densities of the same ${criteria[0].nObs} observations, in the units of the file. Lower is better.`,
    ],
  });
}

export function residualCorrelogram({ model, residuals: { checks } }: FitResult): Table {
  return correlogramTable('residual', `the residuals of ${model}`, checks.correlogram, checks.squaresCorrelogram);
}

export function fittedFigure(series: Series, fit: FitResult): Chart {
  return { ...fittedChart(series, fit), title: `${fit.model}, fitted against actual` };
}

/** Of each fit at one step of the hold-out, on the dates that all of them forecast. Null if that step was not scored. */
export function accuracyAt(series: Series, fits: FitResult[], step: number): Accuracy[] | null {
  const sets = fits.flatMap(({ holdout }) => holdout.filter((set) => set.step === step));
  if (sets.length < fits.length) return null;
  const positions = scoredPositions(sets);
  return positions.length > 0 ? fits.map((fit, i) => accuracyOf(series, fit, sets[i], positions)) : null;
}

export function oneStepTable(series: Series, fits: FitResult[]): Table | false {
  return fits[0].holdout.length > 0 && forecastTable(series, fits, 1, false);
}

/** Under the names that the papers of Ghosh, Gurung and Prajneshu use, and the usual ones. */
export function errorsByModel(series: Series, fits: FitResult[]): Table | false {
  const scores = accuracyAt(series, fits, 1);
  if (!scores) return false;
  return byModel('Errors of the hold-out forecasts', fits, [
    ['MAPE (mean absolute error)', scores.map(({ mae }) => mae)],
    ['MSPE (mean square error)', scores.map(({ mse }) => mse)],
    ['RMAPE (mean absolute percentage error)', scores.map(({ mape }) => mape)],
  ]);
}

/** The model with the lowest value; undefined unless at least two have one. */
export function lowest(fits: FitResult[], values: number[] | undefined): string | undefined {
  const finite = values?.filter(Number.isFinite) ?? [];
  return values && finite.length > 1 ? fits[values.indexOf(Math.min(...finite))].model : undefined;
}

/** Which model fits best, and which forecasts best. */
export function fitAndForecastFinding({ series, fits: all }: PaperResults): string | null {
  const fits = volatilityFits(all);
  const among = fits.length < all.length ? 'Plain ARIMA aside, ' : '';
  const scores = accuracyAt(series, fits, 1);
  const byBic = lowest(
    fits,
    commonCriteria(fits).map(({ bic }) => bic),
  );
  const byError = lowest(
    fits,
    scores?.map(({ mse }) => mse),
  );
  if (!byBic) return null;
  if (!byError) return `${among}${byBic} has the lowest BIC.`;
  const forecasts = `the lowest mean square error in ${scores?.[0].n} hold-out forecasts`;
  return byBic === byError
    ? `${among}${byBic} has the lowest BIC and ${forecasts}.`
    : `${among}${byBic} has the lowest BIC, and ${byError} ${forecasts}.`;
}
