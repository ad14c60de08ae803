import type { Methods } from '@shared/report/report';
import { listed } from '@shared/report/text';
import { isFromOneOrigin, rankedRange } from '@shared/steps';
import { RESAMPLES } from '../../../engine/evaluation/confidence-set';
import { dataMethods, holdoutMethods, mergeMethods, modelMethods } from '../../fit/report/methods';
import { noteText } from '../../../report/note-wording';
import { withReferences } from '../../../report/references';
import { rankedAhead } from '../../../report/wording';
import type { Compared } from './compared';
import { contenders } from './passed-over';
import { SET_NAME } from './recommendation';

function rankingMethods({ series, ranked, plan }: Compared): Methods[] {
  const [{ fit, deciding, criteria }] = ranked;
  const common = `AIC and BIC were computed from the one-step predictive densities of the same ${criteria.nObs} observations, in the units of the data.`;
  if (!deciding) return [withReferences(`${common} Models were ranked by BIC.`)];
  if (ranked.length === 1) return [];
  const basis = `${common} Models were ranked by their mean CRPS ${rankedAhead(series, fit)}`;
  if (isFromOneOrigin(plan.settings)) return [withReferences(`${basis}.`)];
  const { from, to } = rankedRange(plan.settings);
  const weights = from < to ? ', with equal weight on each step; the tests took one loss from each origin' : '';
  const tests = withReferences(
    `${basis}${weights}. Each was tested against the first by the test of ` +
      'Diebold and Mariano (1995), with the correction of Harvey, Leybourne and Newbold (1997).',
  );
  const set = withReferences(
    `The ${SET_NAME} (Hansen, Lunde and Nason 2011) used the CRPS, the range statistic with a Student-t adjustment for ` +
      `short samples, and ${RESAMPLES} circular block bootstrap resamples (seed ${plan.settings.seed}).`,
  );
  return Number.isNaN(deciding.setPValue) ? [tests] : [tests, set];
}

export function comparisonMethods(comparison: Compared): Methods {
  const { series, plan, ranked, unranked } = comparison;
  const [{ fit }] = ranked;
  const passedOver = ranked.length - contenders(comparison).length;
  const last =
    passedOver > 0
      ? ` The last ${passedOver > 1 ? `${passedOver} were` : 'was'} placed there, whatever the score, for implausible or conditional forecasts.`
      : '';
  const left = unranked.length > 0 ? ` ${listed(unranked.map(({ model }) => model))} could not be ranked.` : '';
  return mergeMethods([
    dataMethods(series, fit),
    withReferences(
      [
        ...plan.reasons.map(noteText),
        `The models ranked, best first, were ${listed(ranked.map((entry) => entry.fit.model))}.${last}${left}`,
      ].join(' '),
    ),
    ...holdoutMethods(series, fit),
    ...rankingMethods(comparison),
    withReferences(`The forecasts reported are those of ${fit.model}.`),
    ...modelMethods(series, fit),
  ]);
}
