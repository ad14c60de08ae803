export const HYNDMAN_ATHANASOPOULOS =
  'Hyndman, R. J. and Athanasopoulos, G. (2021). Forecasting: Principles and Practice, 3rd edition. OTexts.';
export const GNEITING_RAFTERY =
  'Gneiting, T. and Raftery, A. E. (2007). Strictly proper scoring rules, prediction, and estimation. Journal of the ' +
  'American Statistical Association 102, 359–378.';
export const DIEBOLD_MARIANO =
  'Diebold, F. X. and Mariano, R. S. (1995). Comparing predictive accuracy. Journal of Business and Economic ' +
  'Statistics 13, 253–263.';
export const HARVEY_LEYBOURNE_NEWBOLD =
  'Harvey, D., Leybourne, S. and Newbold, P. (1997). Testing the equality of prediction mean squared errors. ' +
  'International Journal of Forecasting 13, 281–291.';
export const HANSEN_LUNDE_NASON =
  'Hansen, P. R., Lunde, A. and Nason, J. M. (2011). The model confidence set. Econometrica 79, 453–497.';
