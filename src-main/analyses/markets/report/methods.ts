import { countOfPeriods } from '@shared/calendar';
import type { Methods } from '@shared/report/report';
import { counted } from '@shared/report/text';
import { CASE_NAMES } from '@shared/systems';
import { citing } from '../../../report/references';
import type { JointStudy, MarketStudy } from '../engine/result';
import { gapSentences } from './sample';
import { inWords, namesOf, someOf, spanText } from './wording';

const withReferences = citing({
  'Chan 1993':
    'Chan, K. S. (1993). Consistency and limiting distribution of the least squares estimator of a threshold autoregressive model. Annals of Statistics 21, 520–533.',
  'Diebold and Yilmaz 2012':
    'Diebold, F. X. and Yilmaz, K. (2012). Better to give than to receive: predictive directional measurement of volatility spillovers. International Journal of Forecasting 28, 57–66.',
  'Doornik 1998':
    'Doornik, J. A. (1998). Approximations to the asymptotic distributions of cointegration tests. Journal of Economic Surveys 12, 573–593.',
  'Enders and Siklos 2001':
    'Enders, W. and Siklos, P. L. (2001). Cointegration and threshold adjustment. Journal of Business and Economic Statistics 19, 166–176.',
  'Engle 2002':
    'Engle, R. F. (2002). Dynamic conditional correlation: a simple class of multivariate generalized autoregressive conditional heteroskedasticity models. Journal of Business and Economic Statistics 20, 339–350.',
  'Engle and Granger 1987':
    'Engle, R. F. and Granger, C. W. J. (1987). Co-integration and error correction: representation, estimation, and testing. Econometrica 55, 251–276.',
  'Granger 1969':
    'Granger, C. W. J. (1969). Investigating causal relations by econometric models and cross-spectral methods. Econometrica 37, 424–438.',
  'Granger and Lee 1989':
    'Granger, C. W. J. and Lee, T. H. (1989). Investigation of production, sales and inventory relationships using multicointegration and non-symmetric error correction models. Journal of Applied Econometrics 4, S145–S159.',
  'Hansen 1996':
    'Hansen, B. E. (1996). Inference when a nuisance parameter is not identified under the null hypothesis. Econometrica 64, 413–430.',
  'Johansen 1995':
    'Johansen, S. (1995). Likelihood-Based Inference in Cointegrated Vector Autoregressive Models. Oxford University Press.',
  'Lütkepohl 2005': 'Lütkepohl, H. (2005). New Introduction to Multiple Time Series Analysis. Springer.',
  'Pesaran and Shin 1998':
    'Pesaran, M. H. and Shin, Y. (1998). Generalized impulse response analysis in linear multivariate models. Economics Letters 58, 17–29.',
  'Reinsel and Ahn 1992':
    'Reinsel, G. C. and Ahn, S. K. (1992). Vector autoregressive models with unit roots and reduced rank structure: estimation, likelihood ratio test, and forecasting. Journal of Time Series Analysis 13, 353–375.',
  'Toda and Yamamoto 1995':
    'Toda, H. Y. and Yamamoto, T. (1995). Statistical inference in vector autoregressions with possibly integrated processes. Journal of Econometrics 66, 225–250.',
});

const UNIT_ROOTS =
  'Orders of integration were assessed by the augmented Dickey–Fuller test (Dickey and Fuller 1979), the ' +
  'Phillips–Perron test (Phillips and Perron 1988) and the KPSS test (Kwiatkowski et al. 1992).';
const PAIRS =
  'Pairs were tested for cointegration by the method of Engle and Granger (1987), and for causality in the sense of ' +
  'Granger (1969), in levels, in changes and by the method of Toda and Yamamoto (1995).';

function testParagraph(study: MarketStudy, joint: JointStudy): string {
  const { settings, calendar } = study;
  const { lags, lagSelection, common, length } = joint;
  const chosen = study.reasons.some(({ code }) => code === 'markets-lags');
  const longer =
    lags > lagSelection.best.hq ? ' and lengthened until the residuals showed no autocorrelation at the 1% level' : '';
  return [
    `The data are ${settings.log ? 'the natural logarithms of ' : ''}${inWords(study.series.length)} series (${someOf(namesOf(study))}) over their common sample, ${spanText(calendar, common.times, length)}.`,
    ...gapSentences(study, joint, false),
    UNIT_ROOTS,
    `The cointegrating rank was tested by the trace and maximum-eigenvalue statistics (Johansen 1995), in a VAR with ${CASE_NAMES[settings.deterministic]}${settings.seasonal ? ', centred seasonal dummies' : ''} and ${counted(lags, 'lag')} in levels${chosen ? `, chosen by the criterion of Hannan and Quinn (1979)${longer}` : ''}.`,
    'The p-values follow Doornik (1998), and the rank was decided at 5% after the small-sample correction of Reinsel and Ahn (1992).',
    PAIRS,
  ].join(' ');
}

function systemParagraph({ settings }: MarketStudy, { system }: JointStudy): string {
  const { mean, differences } = system.spec;
  return [
    mean.kind === 'vecm'
      ? `A vector error-correction model of rank ${mean.rank}, with ${counted(mean.lags - 1, 'lagged difference')}, was estimated by maximum likelihood. The law of one price and weak exogeneity were tested by likelihood ratio, the first with a bootstrap p-value and the second with a correction for degrees of freedom.`
      : `A VAR of the ${differences > 0 ? 'changes' : 'levels'}, with ${counted(mean.lags, 'lag')}, was estimated by least squares (Lütkepohl 2005).`,
    `Impulse responses and variance shares use ${settings.shocks === 'cholesky' ? 'the Cholesky factor, with the series in the order given' : 'generalised shocks (Pesaran and Shin 1998)'}.`,
    `Their ${settings.level}% bands are percentiles of ${system.replications} replications of a residual bootstrap.`,
  ].join(' ');
}

function transmissionParagraph(
  study: MarketStudy,
  { transmission, source, spillovers, dcc, backtest }: JointStudy,
): string {
  const volatilities = spillovers.some(({ subject }) => subject === 'volatilities');
  return [
    transmission.length > 0 &&
      `Asymmetric transmission from ${study.series[source].name} was tested by an asymmetric error-correction model (Granger and Lee 1989) with heteroskedasticity-consistent standard errors, and by the threshold and momentum-threshold tests of Enders and Siklos (2001), with thresholds of zero or estimated (Chan 1993). Their p-values were simulated, for symmetry by a wild bootstrap (Hansen 1996).`,
    spillovers.length > 0 &&
      `Spillovers are those of Diebold and Yilmaz (2012), ${countOfPeriods(study.calendar, study.settings.ahead)} ahead${volatilities ? ', with volatility measured by the absolute change' : ''}.`,
    dcc &&
      'Conditional correlations of the residuals come from a DCC-GARCH(1,1) model (Engle 2002), estimated in two steps by Gaussian quasi-likelihood. Their constancy was tested by a robust score test of whether products of the jointly standardised residuals follow their last five values.',
    backtest &&
      `Forecasts were scored on the last ${countOfPeriods(study.calendar, backtest.holdout)}, with parameters from the earlier ones, and compared by the test of Diebold and Mariano (1995).`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function marketsMethods(study: MarketStudy): Methods {
  const { joint, settings } = study;
  if (joint) {
    return withReferences(
      ...[testParagraph, systemParagraph, transmissionParagraph].map((write) => write(study, joint)).filter(Boolean),
    );
  }
  const lags = settings.lags
    ? counted(settings.lags, 'lag')
    : 'lags chosen for each pair by the criterion of Hannan and Quinn (1979)';
  return withReferences(
    `The data are ${settings.log ? 'the natural logarithms of ' : ''}${study.series.length} series, each pair over the dates that both have. ${UNIT_ROOTS} ${PAIRS} The causality tests use ${lags}.`,
  );
}
