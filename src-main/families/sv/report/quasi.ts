import { formatNumber } from '@shared/report/format';
import { tableBlock, type Section } from '@shared/report/report';
import type { Cell } from '@shared/report/table';
import { regimeVariances, totalEtaVariance } from '../engine/qml/kalman';
import { textColumn } from '../../../report/wording';
import { svSpecOf, type SvReport } from './common';

/** The fit in the notation of Ghosh, Gurung and Prajneshu (2015), with their criteria. */
export function quasiSections({ model, details }: SvReport): Section[] {
  const { qml, volatility } = model.state;
  if (!qml || !details.kalman) return [];
  const { omega, phi, muStar, gammaStar, sigma2Xi } = qml.model;
  const [up, down] = regimeVariances(qml.model);
  const delta = model.parameters.find(({ name }) => name === 'delta');
  const signed: Cell[][] = [
    ['μ*', 'Mean of η after a shock on or above the threshold', muStar],
    ['γ*', 'Covariance of η and ξ after such a shock', gammaStar],
    ['σ1²', 'Variance of η after such a shock', up],
    ['σ2²', 'Variance of η after a shock below the threshold', down],
  ];
  const table = tableBlock({
    id: 'quasi-likelihood',
    title: 'The fit in the notation of Ghosh, Gurung and Prajneshu (2015)',
    columns: [textColumn('Symbol'), textColumn('Meaning'), { label: 'Value', kind: 'significant', digits: 5 }],
    rows: [
      ...(delta ? [['δ', 'Threshold', delta.estimate]] : []),
      ['ω', 'Mean of the log squared shock', omega],
      ['φ', 'Persistence of the log-variance', phi],
      ...(svSpecOf(model.spec).model === 'sv' ? [] : signed),
      ['ση²', 'Variance of η', totalEtaVariance(qml.model)],
      ['σξ²', 'Variance of ξ; 4.9348 for normal errors', sigma2Xi],
      ['σ*²', 'Scale of the variance, with σε² = 1', Math.exp(volatility.muH)],
      ['AIC', 'Their equation 26', details.kalman.aic],
      ['BIC', 'Their equation 27', details.kalman.bic],
    ],
    notes: [
      'These criteria treat the predicted log-variance as known and leave out constants. They rank only Kalman fits of the same shocks; a comparison ranks any models.',
      'Log squared shocks are far from normal, so use the robust standard errors.',
      ...(qml.offset > 0
        ? [
            `Fuller's offset of ${formatNumber(qml.offset)} was added to the squared shocks. σ*² then gives the standardised shocks unit variance, and the standard errors of mu_h are taken from omega.`,
          ]
        : []),
    ],
  });
  return [{ id: 'quasi-likelihood', title: 'Kalman quasi-likelihood', blocks: [table] }];
}
