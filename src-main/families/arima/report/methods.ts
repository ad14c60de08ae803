import type { Methods } from '@shared/report/report';
import type { ArimaDetails } from '../engine/details';
import type { FittedModel } from '../../../engine/family';
import type { ReportedFit } from '../../../report/family-reporter';
import { withReferences } from '../../../report/references';
import { meanSentence } from '../../../report/mean';

function estimation({ parameterCount }: FittedModel): string {
  const filter = 'computed by the Kalman filter (Durbin and Koopman 2001)';
  return parameterCount === 0
    ? `Every parameter was held at a given value, and the exact likelihood was ${filter}.`
    : `The parameters were estimated by maximising the exact likelihood, ${filter}. Standard errors come from the Hessian, and robust ones from the sandwich estimator.`;
}

export function arimaMethods({ model, details, settings }: ReportedFit<null, ArimaDetails>): Methods {
  const sentences = [
    `${meanSentence(model.spec, settings.log)} Shocks were normal with constant variance (Box and Jenkins 1976).`,
    estimation(model),
    details.gaps.indices.length > 0 &&
      'The filter skipped missing values, with an exact diffuse start for any differenced levels (Koopman 1997), and they were then estimated by smoothing.',
    !settings.log &&
      details.returnVariances.length > 0 &&
      'Return variances were derived from the price forecasts as log(1 + variance / mean²), adapting Saini and Mittal (2014).',
  ];
  return withReferences(sentences.filter(Boolean).join(' '));
}
