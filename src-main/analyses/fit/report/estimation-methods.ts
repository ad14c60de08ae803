// What a paper must say of any fit, whatever its family: how the model was chosen, and what limits its estimates.

import { parseModel } from '@shared/model/parse';
import { meanOf, type SearchedOrder } from '@shared/model/spec';
import { listed } from '@shared/report/text';
import type { FitResult } from '../../../engine/evaluation/result';
import type { OrderSearch } from '../../../engine/family';
import { reporterOf } from '../../../families/registry';
import { CRITERION_NAMES } from '../../../report/wording';

function differencingSentences(open: SearchedOrder[]): string[] {
  const rules = [
    ...(open.includes('d') ? ['ordinary differences by KPSS tests'] : []),
    ...(open.includes('seasonal') ? ['any seasonal difference by seasonal strength'] : []),
  ];
  return rules.length > 0 ? [`Differencing was chosen after Hyndman and Khandakar (2008): ${listed(rules)}.`] : [];
}

function searchSentence({ title, criterion, candidates }: OrderSearch): string {
  const subject = title.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
  return `The ${subject} were chosen by ${CRITERION_NAMES[criterion]} among ${candidates.length} models fitted to the same observations.`;
}

function selection({ fitted: { searches, family }, requested }: FitResult): string[] {
  const compared = searches.filter(({ candidates }) => candidates.length > 1);
  const open = meanOf(parseModel(requested))?.search ?? [];
  const meanFirst = reporterOf(family).meanChosenFirst && compared.length > 0 && open.some((order) => order !== 'd');
  return [
    ...differencingSentences(open),
    ...compared.map(searchSentence),
    ...(meanFirst ? ['The mean was chosen first, under constant variance.'] : []),
  ];
}

function outcome({ fitted: { status, degenerate } }: FitResult): string[] {
  if (status === 'failed') return ['The estimation did not converge.'];
  if (degenerate) return ['A variance collapsed onto a few or repeated values, which inflates the likelihood.'];
  return status === 'boundary'
    ? ['The estimates lie on the edge of the parameter space, where the usual standard errors are only a guide.']
    : [];
}

export function estimationSentences(fit: FitResult, hasGaps: boolean): string[] {
  const { family, parameters, parameterCount } = fit.fitted;
  const held = parameters.filter(({ role }) => role === 'fixed').map(({ name }) => name);
  return [
    ...selection(fit),
    ...(parameterCount > 0 && held.length > 0 ? [`The fit held ${listed(held)} at given values.`] : []),
    ...((hasGaps && reporterOf(family).gapSentences) || []),
    ...outcome(fit),
  ];
}
