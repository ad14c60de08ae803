import type { Methods } from '@shared/report/report';
import type { ArimaDetails } from '../../../engine/models/arima/details';
import type { FittedModel } from '../../../engine/models/family';
import type { ReportedFit } from '../../family-reporter';
import { listed } from '../../fit/wording';
import { withReferences } from '../../references';
import { meanSentence } from '../mean';

function estimation({ parameters }: FittedModel): string {
  const held = parameters.filter(({ role }) => role === 'fixed').map(({ name }) => name);
  const filter = 'computed by the Kalman filter (Durbin and Koopman 2001)';
  if (held.length === parameters.length) {
    return `Every parameter was held at a given value, and the exact likelihood was ${filter}.`;
  }
  return (
    `The parameters were estimated by maximising the exact likelihood, ${filter}` +
    `${held.length > 0 ? `, with ${listed(held)} held fixed` : ''}. Standard errors come from the Hessian, and robust ones from the sandwich estimator.`
  );
}

function selection({ searches }: FittedModel): string[] {
  const tested = searches.some(({ notes }) => notes.some((text) => /differences? (is|are) taken/.test(text)));
  const differencing =
    'Differencing was chosen by seasonal strength and KPSS tests, after Hyndman and Khandakar (2008).';
  const choices = searches
    .filter(({ candidates }) => candidates.length > 1)
    .map(
      ({ title, criterion, candidates }) =>
        `The ${title.replace(/^Seasonal/, 'seasonal')} were chosen by ${criterion.replace(/^.ic/, (name) => name.toUpperCase())} among ${candidates.length} models fitted to the same observations.`,
    );
  return [...(tested ? [differencing] : []), ...choices];
}

export function arimaMethods({ model, details, settings }: ReportedFit<null, ArimaDetails>): Methods {
  const sentences = [
    `${meanSentence(model.spec, settings.log)} Shocks were normal with constant variance (Box and Jenkins 1976).`,
    ...selection(model),
    estimation(model),
    details.gaps.indices.length > 0 &&
      'The filter skipped missing values, with an exact diffuse start for any differenced levels (Koopman 1997), and they were then estimated by smoothing.',
    !settings.log &&
      details.returnVariances.length > 0 &&
      'Return variances were derived from the price forecasts as log(1 + variance / mean²), adapting Saini and Mittal (2014).',
  ];
  return withReferences(sentences.filter(Boolean).join(' '));
}
