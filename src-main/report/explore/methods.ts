import type { Methods } from '@shared/report/report';
import type { Description, SeriesTests } from '../../engine/diagnostics/describe';
import { listed } from '../fit/wording';
import { subjectName } from './wording';

/** Each test as a paper would name it, with the work to cite. */
const CITED: [keyof SeriesTests, name: string, reference: string][] = [
  [
    'adf',
    'the augmented Dickey–Fuller test (Dickey and Fuller 1979)',
    'Dickey, D. A. and Fuller, W. A. (1979). Distribution of the estimators for autoregressive time series with a unit root. Journal of the American Statistical Association 74, 427–431.',
  ],
  [
    'phillipsPerron',
    'the unit-root test of Phillips and Perron (1988)',
    'Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression. Biometrika 75, 335–346.',
  ],
  [
    'kpss',
    'the KPSS test of stationarity (Kwiatkowski et al. 1992)',
    'Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null hypothesis of stationarity against the alternative of a unit root. Journal of Econometrics 54, 159–178.',
  ],
  [
    'ljungBox',
    'the portmanteau test of Ljung and Box (1978)',
    'Ljung, G. M. and Box, G. E. P. (1978). On a measure of lack of fit in time series models. Biometrika 65, 297–303.',
  ],
  [
    'archLm',
    'the ARCH-LM test (Engle 1982)',
    'Engle, R. F. (1982). Autoregressive conditional heteroscedasticity with estimates of the variance of United Kingdom inflation. Econometrica 50, 987–1007.',
  ],
  [
    'lumsdaineNg',
    'the ARCH test on recursive residuals of Lumsdaine and Ng (1999)',
    'Lumsdaine, R. L. and Ng, S. (1999). Testing for ARCH in the presence of a possibly misspecified conditional mean. Journal of Econometrics 93, 257–279.',
  ],
  [
    'jarqueBera',
    'the normality test of Jarque and Bera (1980)',
    'Jarque, C. M. and Bera, A. K. (1980). Efficient tests for normality, homoscedasticity and serial independence of regression residuals. Economics Letters 6, 255–259.',
  ],
  [
    'bds',
    'the BDS test of independence (Brock et al. 1996)',
    'Brock, W. A., Dechert, W. D., Scheinkman, J. A. and LeBaron, B. (1996). A test for independence based on the correlation dimension. Econometric Reviews 15, 197–235.',
  ],
];

const OCSB =
  'Osborn, D. R., Chui, A. P. L., Smith, J. P. and Birchenhall, C. R. (1988). Seasonality and the order of integration for consumption. Oxford Bulletin of Economics and Statistics 50, 361–377.';
const CUDDY =
  'Cuddy, J. D. A. and Della Valle, P. A. (1978). Measuring the instability of time series data. Oxford Bulletin of Economics and Statistics 40, 79–85.';

/** Names only what could be computed. */
export function exploreMethods({ tests, settings, statistics, seasonalIndices, instability }: Description): Methods {
  const run = CITED.filter(([key]) => !tests[key].reason);
  const names = listed(run.map(([, name]) => name));
  const comparison = seasonalIndices.kind === 'ratio' ? 'ratios to' : 'differences from';
  const sentences = [
    run.length > 0 && `We applied ${names} to ${subjectName(settings)} (${statistics.n} values).`,
    !tests.ocsb.reason && 'Seasonal unit roots were tested as in Osborn et al. (1988), with simulated p-values.',
    !seasonalIndices.reason && `Seasonal indices are mean ${comparison} a centred moving average.`,
    !instability.reason && 'Instability around a trend was measured by the index of Cuddy and Della Valle (1978).',
  ].filter(Boolean);
  const references = [
    ...run.map(([, , reference]) => reference),
    !tests.ocsb.reason && OCSB,
    !instability.reason && CUDDY,
  ];
  return {
    paragraphs: sentences.length > 0 ? [sentences.join(' ')] : [],
    references: references.filter((reference) => reference !== false).sort(),
  };
}
