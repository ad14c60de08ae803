import type { Methods } from '@shared/report/report';
import type { ArimaDetails } from '../../../engine/models/arima/details';
import type { FittedModel } from '../../../engine/models/family';
import type { ReportedFit } from '../../family-reporter';
import { listed } from '../../fit/wording';
import { meanSentence } from '../mean';

const REFERENCES = {
  boxJenkins:
    'Box, G. E. P. and Jenkins, G. M. (1976). Time Series Analysis: Forecasting and Control, revised edition. Holden-Day.',
  durbinKoopman:
    'Durbin, J. and Koopman, S. J. (2001). Time Series Analysis by State Space Methods. Oxford University Press.',
  koopman:
    'Koopman, S. J. (1997). Exact initial Kalman filtering and smoothing for nonstationary time series models. Journal of the American Statistical Association 92, 1630–1638.',
  hyndmanKhandakar:
    'Hyndman, R. J. and Khandakar, Y. (2008). Automatic time series forecasting: the forecast package for R. Journal of Statistical Software 27(3), 1–22.',
  sainiMittal:
    'Saini, N. and Mittal, A. K. (2014). Forecasting volatility in Indian stock market using state space models. Journal of Statistical and Econometric Methods 3(1), 115–136.',
};

/** A sentence, and the works that it cites. */
type Statement = [sentence: string, ...references: string[]];

function estimation({ parameters }: FittedModel): Statement {
  const held = parameters.filter(({ role }) => role === 'fixed').map(({ name }) => name);
  const filter = 'computed by the Kalman filter (Durbin and Koopman 2001)';
  if (held.length === parameters.length) {
    return [
      `Every parameter was held at a given value, and the exact likelihood was ${filter}.`,
      REFERENCES.durbinKoopman,
    ];
  }
  return [
    `The parameters were estimated by maximising the exact likelihood, ${filter}` +
      `${held.length > 0 ? `, with ${listed(held)} held fixed` : ''}. Standard errors come from the Hessian, and robust ones from the sandwich estimator.`,
    REFERENCES.durbinKoopman,
  ];
}

function selection({ searches }: FittedModel): Statement[] {
  const tested = searches.some(({ notes }) => notes.some((text) => /differences? (is|are) taken/.test(text)));
  const differencing: Statement = [
    'Differencing was chosen by seasonal strength and KPSS tests, after Hyndman and Khandakar (2008).',
    REFERENCES.hyndmanKhandakar,
  ];
  const choices = searches
    .filter(({ candidates }) => candidates.length > 1)
    .map(({ title, criterion, candidates }): Statement => [
      `The ${title.replace(/^Seasonal/, 'seasonal')} were chosen by ${criterion.replace(/^.ic/, (name) => name.toUpperCase())} among ${candidates.length} models fitted to the same observations.`,
    ]);
  return [...(tested ? [differencing] : []), ...choices];
}

export function arimaMethods({ model, details, settings }: ReportedFit<null, ArimaDetails>): Methods {
  const statements: Statement[] = [
    [
      `${meanSentence(model.spec, settings.log)} Shocks were normal with constant variance (Box and Jenkins 1976).`,
      REFERENCES.boxJenkins,
    ],
    ...selection(model),
    estimation(model),
  ];
  if (details.gaps.indices.length > 0) {
    statements.push([
      'The filter skipped missing values, with an exact diffuse start for any differenced levels (Koopman 1997), and they were then estimated by smoothing.',
      REFERENCES.koopman,
    ]);
  }
  if (!settings.log && details.returnVariances.length > 0) {
    statements.push([
      'Return variances were derived from the price forecasts as log(1 + variance / mean²), adapting Saini and Mittal (2014).',
      REFERENCES.sainiMittal,
    ]);
  }
  return {
    paragraphs: [statements.map(([sentence]) => sentence).join(' ')],
    references: statements.flatMap(([, ...references]) => references),
  };
}
