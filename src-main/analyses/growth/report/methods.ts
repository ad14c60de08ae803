import type { Methods } from '@shared/report/report';
import { citing } from '../../../report/references';
import type { Growth } from '../engine/analyse';

const withReferences = citing({
  'Bai and Perron 2003':
    'Bai, J. and Perron, P. (2003). Computation and analysis of multiple structural change models. Journal of Applied Econometrics 18, 1–22.',
  'Chow 1960':
    'Chow, G. C. (1960). Tests of equality between sets of coefficients in two linear regressions. Econometrica 28, 591–605.',
  'Hamed and Rao 1998':
    'Hamed, K. H. and Rao, A. R. (1998). A modified Mann-Kendall trend test for autocorrelated data. Journal of Hydrology 204, 182–196.',
  'Mann 1945': 'Mann, H. B. (1945). Nonparametric tests against trend. Econometrica 13, 245–259.',
  'Pettitt 1979':
    'Pettitt, A. N. (1979). A non-parametric approach to the change-point problem. Applied Statistics 28, 126–135.',
  'Santer et al. 2000':
    'Santer, B. D. et al. (2000). Statistical significance of trends and trend differences in layer-average atmospheric temperature time series. Journal of Geophysical Research 105(D6), 7337–7356.',
  'Sen 1968':
    "Sen, P. K. (1968). Estimates of the regression coefficient based on Kendall's tau. Journal of the American Statistical Association 63, 1379–1389.",
});

/** Names only what was computed for some series. */
export function growthMethods(results: Growth[]): Methods {
  const some = (holds: (growth: Growth) => unknown): boolean => results.some(holds);
  const breaks = results.find((growth) => growth.breaks)?.breaks;
  const sentences = [
    some(({ whole }) => whole.compound) &&
      'The compound growth rate is 100 (exp(b) − 1), where b is the least-squares slope of the logs on time, per year where the series has dates.',
    'Slopes were tested by t, both as usual and with an effective sample size that allows for first-order autocorrelation (Santer et al. 2000).',
    some(({ chow }) => chow && !chow.linear.reason) &&
      'The trends of the sub-periods were compared by the F test of Chow (1960).',
    some(({ curves }) => curves.length > 1) &&
      'Trend curves were fitted by least squares and compared by BIC, on the scale of the values.',
    'A monotone trend was tested by the Mann–Kendall test (Mann 1945), with its variance also corrected for autocorrelation (Hamed and Rao 1998), and measured by the slope of Sen (1968).',
    'A single shift was tested as in Pettitt (1979).',
    breaks &&
      `Breaks in the ${breaks.kind}${breaks.log ? ' of the logs' : ''} were dated by the method of Bai and Perron (2003), with at least 15% of the values in each regime, and their number was chosen by BIC.`,
    some(({ whole }) => !whole.instability.reason) &&
      "Instability was measured by the index of Cuddy and Della Valle (1978) and by Coppock's index.",
  ];
  return withReferences(sentences.filter(Boolean).join(' '));
}
