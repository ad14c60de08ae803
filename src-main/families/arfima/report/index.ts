import type { ComposedSpec } from '@shared/model/spec';
import type { Methods } from '@shared/report/report';
import type { FamilyReporter } from '../../../report/family-reporter';
import { gapSections } from '../../../report/gaps';
import { meanSentence } from '../../../report/mean';
import { citing } from '../../../report/references';
import { reporter as arima } from '../../arima/report';
import type { ArfimaDetails } from '../engine/details';
import { memorySections, type ArfimaReport } from './memory';

const withReferences = citing({
  'Sowell 1992':
    'Sowell, F. (1992). Maximum likelihood estimation of stationary univariate fractionally integrated time series models. Journal of Econometrics 53, 165–188.',
});

function methods({ model, details, settings }: ArfimaReport): Methods {
  const likelihood = 'the exact likelihood (Sowell 1992)';
  const sentences = [
    `${meanSentence(model.spec, settings.log)} Shocks were normal with constant variance.`,
    model.parameterCount === 0
      ? `Every parameter was held at a given value, and ${likelihood} was computed by the Durbin–Levinson recursion.`
      : `The parameters were estimated jointly by maximising ${likelihood}, computed by the Durbin–Levinson recursion, with d between −0.5 and 0.5. Standard errors come from the Hessian, and robust ones from the sandwich estimator.`,
    details.gaps.indices.length > 0 && 'Missing values were integrated out of the likelihood exactly.',
    details.restricted &&
      'To reduce its bias, d was also estimated by restricted maximum likelihood, with limits from the profile likelihood.',
    details.shortMemory && 'The hypothesis d = 0 was tested by likelihood ratio.',
  ];
  return withReferences(sentences.filter(Boolean).join(' '));
}

export const reporter: FamilyReporter<null, ArfimaDetails, ComposedSpec> = {
  equations: arima.equations,
  sections: (fit) => [...memorySections(fit), ...gapSections(fit)],
  methods,
  json: ({ details }) => ({
    shortMemoryTest: details.shortMemory?.test ?? null,
    restricted: details.restricted,
    response: details.response,
  }),
};
