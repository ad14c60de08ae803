import type { ErrorLawName, GarchModel } from '@shared/model/spec';
import { formatPercent } from '@shared/report/format';
import type { Methods } from '@shared/report/report';
import { meanSentence } from '../mean';
import type { ReportedGarch } from './fit';

/** By their citation in the text. */
const WORKS = {
  'Bollerslev 1986':
    'Bollerslev, T. (1986). Generalized autoregressive conditional heteroskedasticity. Journal of Econometrics 31, 307–327.',
  'Bollerslev 1987':
    'Bollerslev, T. (1987). A conditionally heteroskedastic time series model for speculative prices and rates of return. Review of Economics and Statistics 69, 542–547.',
  'Bollerslev and Wooldridge 1992':
    'Bollerslev, T. and Wooldridge, J. M. (1992). Quasi-maximum likelihood estimation and inference in dynamic models with time-varying covariances. Econometric Reviews 11, 143–172.',
  'Ding, Granger and Engle 1993':
    'Ding, Z., Granger, C. W. J. and Engle, R. F. (1993). A long memory property of stock market returns and a new model. Journal of Empirical Finance 1, 83–106.',
  'Engle 1982':
    'Engle, R. F. (1982). Autoregressive conditional heteroscedasticity with estimates of the variance of United Kingdom inflation. Econometrica 50, 987–1007.',
  'Engle and Bollerslev 1986':
    'Engle, R. F. and Bollerslev, T. (1986). Modelling the persistence of conditional variances. Econometric Reviews 5, 1–50.',
  'Engle, Lilien and Robins 1987':
    'Engle, R. F., Lilien, D. M. and Robins, R. P. (1987). Estimating time varying risk premia in the term structure: the ARCH-M model. Econometrica 55, 391–407.',
  'Engle and Ng 1993':
    'Engle, R. F. and Ng, V. K. (1993). Measuring and testing the impact of news on volatility. Journal of Finance 48, 1749–1778.',
  'Fiorentini, Calzolari and Panattoni 1996':
    'Fiorentini, G., Calzolari, G. and Panattoni, L. (1996). Analytic derivatives and the computation of GARCH estimates. Journal of Applied Econometrics 11, 399–417.',
  'Glosten, Jagannathan and Runkle 1993':
    'Glosten, L. R., Jagannathan, R. and Runkle, D. E. (1993). On the relation between the expected value and the volatility of the nominal excess return on stocks. Journal of Finance 48, 1779–1801.',
  'Hansen 1994':
    'Hansen, B. E. (1994). Autoregressive conditional density estimation. International Economic Review 35, 705–730.',
  'Nelson 1991':
    'Nelson, D. B. (1991). Conditional heteroskedasticity in asset returns: a new approach. Econometrica 59, 347–370.',
  'Self and Liang 1987':
    'Self, S. G. and Liang, K.-Y. (1987). Asymptotic properties of maximum likelihood estimators and likelihood ratio tests under nonstandard conditions. Journal of the American Statistical Association 82, 605–610.',
};

const cite = (work: keyof typeof WORKS): string => `(${work})`;

const MODELS: Record<GarchModel, [name: string, source: string]> = {
  arch: ['an ARCH', cite('Engle 1982')],
  garch: ['a GARCH', cite('Bollerslev 1986')],
  gjr: ['a GJR-GARCH', cite('Glosten, Jagannathan and Runkle 1993')],
  egarch: ['an EGARCH', cite('Nelson 1991')],
  igarch: ['an IGARCH', cite('Engle and Bollerslev 1986')],
  aparch: ['an APARCH', cite('Ding, Granger and Engle 1993')],
};

const LAWS: Record<ErrorLawName, string> = {
  normal: 'normal errors',
  t: `Student t errors ${cite('Bollerslev 1987')}`,
  ged: `errors from the generalised error distribution ${cite('Nelson 1991')}`,
  skewt: `skewed t errors ${cite('Hansen 1994')}`,
};

function varianceSentence({ model }: ReportedGarch): string {
  const { variance, errors, mean } = model.spec;
  if (variance.family !== 'garch' || variance.orders === 'auto')
    return `The variance was constant, with ${LAWS[errors]}.`;
  const [name, source] = MODELS[variance.model];
  const { q, p } = variance.orders;
  const orders = variance.model === 'arch' ? `(${q})` : `(${q},${p})`;
  const which = variance.model === 'arch' || q === p ? '' : ', the ARCH order first,';
  const regressors =
    variance.regressors.length > 0
      ? ` and ${new Intl.ListFormat('en-GB').format(variance.regressors)} in the variance equation`
      : '';
  const inMean = mean.inMean
    ? ` The conditional standard deviation of the same date entered the mean ${cite('Engle, Lilien and Robins 1987')}.`
    : '';
  return `The conditional variance followed ${name}${orders} model ${source}${which} with ${LAWS[errors]}${regressors}.${inMean}`;
}

function estimationSentences({ model }: ReportedGarch): string[] {
  const varies = model.spec.variance.family === 'garch';
  const presample = `Presample shocks of the mean were zero${varies ? `, and the variance recursion started from the mean squared shock ${cite('Fiorentini, Calzolari and Panattoni 1996')}` : ''}.`;
  if (model.parameterCount === 0)
    return ['Every parameter was held at a given value, and the series was only filtered.', presample];
  return [
    `The parameters were estimated jointly by conditional maximum likelihood on ${model.nObs} observations, by a bounded quasi-Newton search with analytic gradients.`,
    presample,
    `Standard errors are from the Hessian, and robust ones from the sandwich estimator ${cite('Bollerslev and Wooldridge 1992')}.`,
  ];
}

function inferenceSentences({ details }: ReportedGarch): string[] {
  const { restrictions, newsImpact, cappedShare, shockVariances } = details;
  const edge = restrictions.some(({ onBoundary }) => onBoundary)
    ? `, with mixtures of chi-squared laws for those on the edge of the parameter space ${cite('Self and Liang 1987')}`
    : '';
  return [
    ...(restrictions.length > 0 ? [`Restrictions were tested by likelihood ratio${edge}.`] : []),
    ...(newsImpact
      ? [`The response of the variance to a shock is shown by the news impact curve ${cite('Engle and Ng 1993')}.`]
      : []),
    ...(cappedShare > 0 && shockVariances.length > 1
      ? [
          `In forecasts beyond one step, the effect of the most extreme ${formatPercent(cappedShare)} of shocks on the variance was capped, since the tails of the errors would otherwise dominate its expectation.`,
        ]
      : []),
  ];
}

export function garchMethods(fit: ReportedGarch): Methods {
  const paragraphs = [
    [meanSentence(fit.model.spec, fit.settings.log), varianceSentence(fit), ...estimationSentences(fit)],
    inferenceSentences(fit),
  ]
    .filter((sentences) => sentences.length > 0)
    .map((sentences) => sentences.join(' '));
  const cited = Object.entries(WORKS).filter(([work]) =>
    paragraphs.some((paragraph) => paragraph.includes(`(${work})`)),
  );
  return { paragraphs, references: cited.map(([, reference]) => reference) };
}
