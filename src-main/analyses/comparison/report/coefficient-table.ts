import type { Cell, Column, Table } from '@shared/report/table';
import type { FitResult } from '../../../engine/evaluation/result';
import { normalPValue } from '../../../engine/math/special';
import { textColumn } from '../../../report/wording';
import type { Compared } from './compared';

const MOST_MODELS = 8;
const CRITERIA = [
  ['logLik', 'Log-likelihood'],
  ['aic', 'AIC'],
  ['bic', 'BIC'],
] as const;

function estimateCell({ fitted }: FitResult, name: string): Cell {
  const parameter = fitted.parameters.find((each) => each.name === name);
  if (!parameter) return null;
  const { estimate, se } = parameter;
  return { estimate, se, pValue: normalPValue(estimate / se) };
}

/** Each name once, before the one that it precedes in its own model, so that the mean's stay above the variance's. */
function parameterNames(fits: FitResult[]): string[] {
  const names: string[] = [];
  for (const parameters of fits.map(({ fitted }) => fitted.parameters).sort((a, b) => a.length - b.length)) {
    let place = names.length;
    for (const { name } of parameters.toReversed()) {
      if (names.includes(name)) place = names.indexOf(name);
      else names.splice(place, 0, name);
    }
  }
  return names;
}

/** The best models as columns, as journals print them. Nothing unless two have parameters. */
export function coefficientTables({ ranked }: Compared): Table[] {
  const all = ranked.filter(({ fit }) => fit.fitted.parameters.length > 0);
  const shown = all.slice(0, MOST_MODELS);
  const fits = shown.map(({ fit }) => fit);
  if (fits.length < 2) return [];
  const rows = [
    ...parameterNames(fits).map((name) => [name, ...fits.map((fit) => estimateCell(fit, name))]),
    ...CRITERIA.map(([key, name]) => [name, ...shown.map(({ criteria }) => criteria[key])]),
  ];
  const notes = [
    'Standard errors are in brackets. * p < 0.10, ** p < 0.05, *** p < 0.01.',
    'A name such as omega or alpha has the meaning that its own model gives it. The log-likelihood, AIC and BIC are of the same observations, in the units of the file.',
    ...(all.length > fits.length
      ? [`These are the best ${fits.length} of the ${all.length} models with parameters.`]
      : []),
  ];
  const columns = fits.map(({ model }): Column => ({
    label: model,
    kind: 'significant',
    digits: 3,
    leastDecimals: 2,
    stacked: true,
  }));
  return [
    { id: 'coefficients', title: 'Estimates by model', columns: [textColumn('Parameter'), ...columns], rows, notes },
  ];
}
