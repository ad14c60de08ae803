// The works that reports share. Users publish these, so check a new entry against a source before adding it.

import type { Methods } from '@shared/report/report';

/** By their citation in the text, without its brackets. */
const WORKS: Record<string, string> = {
  'Baillie, Bollerslev and Mikkelsen 1996':
    'Baillie, R. T., Bollerslev, T. and Mikkelsen, H. O. (1996). Fractionally integrated generalized autoregressive conditional heteroskedasticity. Journal of Econometrics 74, 3–30.',
  'Bollerslev 1986':
    'Bollerslev, T. (1986). Generalized autoregressive conditional heteroskedasticity. Journal of Econometrics 31, 307–327.',
  'Bollerslev 1987':
    'Bollerslev, T. (1987). A conditionally heteroskedastic time series model for speculative prices and rates of return. Review of Economics and Statistics 69, 542–547.',
  'Bollerslev and Wooldridge 1992':
    'Bollerslev, T. and Wooldridge, J. M. (1992). Quasi-maximum likelihood estimation and inference in dynamic models with time-varying covariances. Econometric Reviews 11, 143–172.',
  'Box and Jenkins 1976':
    'Box, G. E. P. and Jenkins, G. M. (1976). Time Series Analysis: Forecasting and Control, revised edition. Holden-Day.',
  'Brock et al. 1996':
    'Brock, W. A., Dechert, W. D., Scheinkman, J. A. and LeBaron, B. (1996). A test for independence based on the correlation dimension. Econometric Reviews 15, 197–235.',
  'Conrad and Haag 2006':
    'Conrad, C. and Haag, B. R. (2006). Inequality constraints in the fractionally integrated GARCH model. Journal of Financial Econometrics 4, 413–449.',
  'Cuddy and Della Valle 1978':
    'Cuddy, J. D. A. and Della Valle, P. A. (1978). Measuring the instability of time series data. Oxford Bulletin of Economics and Statistics 40, 79–85.',
  'Dickey and Fuller 1979':
    'Dickey, D. A. and Fuller, W. A. (1979). Distribution of the estimators for autoregressive time series with a unit root. Journal of the American Statistical Association 74, 427–431.',
  'Diebold and Mariano 1995':
    'Diebold, F. X. and Mariano, R. S. (1995). Comparing predictive accuracy. Journal of Business and Economic Statistics 13, 253–263.',
  'Ding, Granger and Engle 1993':
    'Ding, Z., Granger, C. W. J. and Engle, R. F. (1993). A long memory property of stock market returns and a new model. Journal of Empirical Finance 1, 83–106.',
  'Durbin and Koopman 2001':
    'Durbin, J. and Koopman, S. J. (2001). Time Series Analysis by State Space Methods. Oxford University Press.',
  'Engle 1982':
    'Engle, R. F. (1982). Autoregressive conditional heteroscedasticity with estimates of the variance of United Kingdom inflation. Econometrica 50, 987–1007.',
  'Engle and Bollerslev 1986':
    'Engle, R. F. and Bollerslev, T. (1986). Modelling the persistence of conditional variances. Econometric Reviews 5, 1–50.',
  'Engle and Ng 1993':
    'Engle, R. F. and Ng, V. K. (1993). Measuring and testing the impact of news on volatility. Journal of Finance 48, 1749–1778.',
  'Engle, Lilien and Robins 1987':
    'Engle, R. F., Lilien, D. M. and Robins, R. P. (1987). Estimating time varying risk premia in the term structure: the ARCH-M model. Econometrica 55, 391–407.',
  'Fiorentini, Calzolari and Panattoni 1996':
    'Fiorentini, G., Calzolari, G. and Panattoni, L. (1996). Analytic derivatives and the computation of GARCH estimates. Journal of Applied Econometrics 11, 399–417.',
  'Fuller 1996': 'Fuller, W. A. (1996). Introduction to Statistical Time Series, 2nd edition. Wiley.',
  'Geweke and Porter-Hudak 1983':
    'Geweke, J. and Porter-Hudak, S. (1983). The estimation and application of long memory time series models. Journal of Time Series Analysis 4, 221–238.',
  'Ghosh, Gurung and Prajneshu 2015':
    'Ghosh, H., Gurung, B. and Prajneshu (2015). Kalman filter-based modelling and forecasting of stochastic volatility with threshold. Journal of Applied Statistics 42, 492–507.',
  'Ghosh, Iquebal and Prajneshu 2006':
    'Ghosh, H., Iquebal, M. A. and Prajneshu (2006). On mixture nonlinear time-series modelling and forecasting for ARCH effects. Sankhyā 68, 111–129.',
  'Glosten, Jagannathan and Runkle 1993':
    'Glosten, L. R., Jagannathan, R. and Runkle, D. E. (1993). On the relation between the expected value and the volatility of the nominal excess return on stocks. Journal of Finance 48, 1779–1801.',
  'Gneiting and Raftery 2007':
    'Gneiting, T. and Raftery, A. E. (2007). Strictly proper scoring rules, prediction, and estimation. Journal of the American Statistical Association 102, 359–378.',
  'Granger and Joyeux 1980':
    'Granger, C. W. J. and Joyeux, R. (1980). An introduction to long-memory time series models and fractional differencing. Journal of Time Series Analysis 1, 15–29.',
  'Gurung, Prajneshu and Ghosh 2014':
    'Gurung, B., Prajneshu and Ghosh, H. (2014). Stochastic volatility model fitting using particle filter: an application. Journal of the Indian Society of Agricultural Statistics 68, 343–350.',
  'Hannan and Quinn 1979':
    'Hannan, E. J. and Quinn, B. G. (1979). The determination of the order of an autoregression. Journal of the Royal Statistical Society B 41, 190–195.',
  'Hansen 1994':
    'Hansen, B. E. (1994). Autoregressive conditional density estimation. International Economic Review 35, 705–730.',
  'Hansen, Lunde and Nason 2011':
    'Hansen, P. R., Lunde, A. and Nason, J. M. (2011). The model confidence set. Econometrica 79, 453–497.',
  'Harvey and Shephard 1996':
    'Harvey, A. C. and Shephard, N. (1996). Estimation of an asymmetric stochastic volatility model for asset returns. Journal of Business and Economic Statistics 14, 429–434.',
  'Harvey, Ruiz and Shephard 1994':
    'Harvey, A. C., Ruiz, E. and Shephard, N. (1994). Multivariate stochastic variance models. Review of Economic Studies 61, 247–264.',
  'Harvey, Leybourne and Newbold 1997':
    'Harvey, D., Leybourne, S. and Newbold, P. (1997). Testing the equality of prediction mean squared errors. International Journal of Forecasting 13, 281–291.',
  'Hyndman and Athanasopoulos 2021':
    'Hyndman, R. J. and Athanasopoulos, G. (2021). Forecasting: Principles and Practice, 3rd edition. OTexts.',
  'Hyndman and Khandakar 2008':
    'Hyndman, R. J. and Khandakar, Y. (2008). Automatic time series forecasting: the forecast package for R. Journal of Statistical Software 27(3), 1–22.',
  'Jarque and Bera 1980':
    'Jarque, C. M. and Bera, A. K. (1980). Efficient tests for normality, homoscedasticity and serial independence of regression residuals. Economics Letters 6, 255–259.',
  'Kitagawa 1987':
    'Kitagawa, G. (1987). Non-Gaussian state-space modeling of nonstationary time series. Journal of the American Statistical Association 82, 1032–1041.',
  'Koopman 1997':
    'Koopman, S. J. (1997). Exact initial Kalman filtering and smoothing for nonstationary time series models. Journal of the American Statistical Association 92, 1630–1638.',
  'Kwiatkowski et al. 1992':
    'Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null hypothesis of stationarity against the alternative of a unit root: how sure are we that economic time series have a unit root? Journal of Econometrics 54, 159–178.',
  'Le, Martin and Raftery 1996':
    'Le, N. D., Martin, R. D. and Raftery, A. E. (1996). Modeling flat stretches, bursts, and outliers in time series using mixture transition distribution models. Journal of the American Statistical Association 91, 1504–1515.',
  'Ljung and Box 1978':
    'Ljung, G. M. and Box, G. E. P. (1978). On a measure of lack of fit in time series models. Biometrika 65, 297–303.',
  'Louis 1982':
    'Louis, T. A. (1982). Finding the observed information matrix when using the EM algorithm. Journal of the Royal Statistical Society B 44, 226–233.',
  'Lumsdaine and Ng 1999':
    'Lumsdaine, R. L. and Ng, S. (1999). Testing for ARCH in the presence of a possibly misspecified conditional mean. Journal of Econometrics 93, 257–279.',
  'Nelson 1991':
    'Nelson, D. B. (1991). Conditional heteroskedasticity in asset returns: a new approach. Econometrica 59, 347–370.',
  'Osborn et al. 1988':
    'Osborn, D. R., Chui, A. P. L., Smith, J. P. and Birchenhall, C. R. (1988). Seasonality and the order of integration for consumption. Oxford Bulletin of Economics and Statistics 50, 361–377.',
  'Phillips and Perron 1988':
    'Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression. Biometrika 75, 335–346.',
  'Robinson 1995':
    'Robinson, P. M. (1995). Gaussian semiparametric estimation of long range dependence. Annals of Statistics 23, 1630–1661.',
  'Royston 1995':
    'Royston, P. (1995). Remark AS R94: a remark on Algorithm AS 181: the W test for normality. Applied Statistics 44, 547–551.',
  'Saini and Mittal 2014':
    'Saini, N. and Mittal, A. K. (2014). Forecasting volatility in Indian stock market using state space models. Journal of Statistical and Econometric Methods 3(1), 115–136.',
  'Self and Liang 1987':
    'Self, S. G. and Liang, K.-Y. (1987). Asymptotic properties of maximum likelihood estimators and likelihood ratio tests under nonstandard conditions. Journal of the American Statistical Association 82, 605–610.',
  'Stone 1961': 'Stone, M. (1961). The opinion pool. Annals of Mathematical Statistics 32, 1339–1342.',
  'Taylor 1994':
    'Taylor, S. J. (1994). Modeling stochastic volatility: a review and comparative study. Mathematical Finance 4, 183–204.',
  'Wong and Li 2000':
    'Wong, C. S. and Li, W. K. (2000). On a mixture autoregressive model. Journal of the Royal Statistical Society B 62, 95–115.',
  'Wong and Li 2001':
    'Wong, C. S. and Li, W. K. (2001). On a mixture autoregressive conditional heteroscedastic model. Journal of the American Statistical Association 96, 982–995.',
};

/** `withReferences` for a folder that has works of its own besides. */
export function citing(own: Record<string, string>): (...paragraphs: string[]) => Methods {
  const works = { ...WORKS, ...own };
  // The leftmost match wins, so "Engle and Bollerslev 1986" does not also cite "Bollerslev 1986".
  const citation = new RegExp(Object.keys(works).join('|'), 'g');
  return (...paragraphs) => {
    const cited = new Set(paragraphs.join(' ').replaceAll('(', '').match(citation));
    return { paragraphs, references: Array.from(cited, (key) => works[key]).sort() };
  };
}

/** Paragraphs with the works that they cite, as "(Engle 1982)" or as "Engle (1982)". */
export const withReferences = citing({});
