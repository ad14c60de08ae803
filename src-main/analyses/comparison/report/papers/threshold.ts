// Ghosh, Gurung and Prajneshu (2015).

import type { Chart } from '@shared/report/chart';
import { kernelDensity } from '../../../../engine/diagnostics/density';
import type { FitResult } from '../../../../engine/evaluation/result';
import { normalPdf } from '../../../../engine/math/special';
import { parameterTable } from '../../../../report/parameter-table';
import {
  criteriaByModel,
  estimateBlocks,
  errorsByModel,
  familyExhibit,
  fitAndForecastFinding,
  fitNamed,
  fittedFigure,
  hasConstantVariance,
  numbered,
  oneStepTable,
  residualCorrelogram,
  volatilityFits,
  type Layout,
} from './exhibits';

function residualDensity({ model, residuals }: FitResult): Chart {
  const { x, density } = kernelDensity(residuals.checks.residuals);
  return {
    id: 'residual-density',
    title: `Residuals of ${model}`,
    x: { kind: 'number', label: 'Standardised residual' },
    y: { kind: 'number', label: 'Density', min: 0 },
    layers: [
      { kind: 'line', name: 'Kernel density', tone: 'model', x, y: density },
      { kind: 'line', name: 'Normal', tone: 'muted', x, y: x.map(normalPdf), dashed: true },
    ],
    size: 'half',
  };
}

export const threshold: Layout = {
  finding: fitAndForecastFinding,
  sections(results) {
    const { series, fits } = results;
    const [arima, sv, svt] = [fits.find(hasConstantVariance), fitNamed(fits, 'sv'), fitNamed(fits, 'svt')];
    const rivals = volatilityFits(fits);
    return [
      {
        id: 'paper-estimates',
        title: 'Estimates',
        blocks: [
          numbered('Table 1', 'an ARIMA model', arima && parameterTable(arima)),
          ...estimateBlocks(results, rivals),
        ],
      },
      {
        id: 'paper-fit',
        title: 'Goodness of fit',
        blocks: [
          numbered('Table 2', 'an SVT model', svt && residualCorrelogram(svt)),
          numbered('Figure 1a', 'an SV model', sv && residualDensity(sv)),
          numbered('Figure 1b', 'an SVT model', svt && residualDensity(svt)),
          numbered('Table 3', 'a model', criteriaByModel(rivals)),
          numbered('Table 4', 'an SVT model', familyExhibit(series, svt, 'squares-acf-table')),
          numbered('Figure 2', 'an SVT model', svt && fittedFigure(series, svt)),
        ],
      },
      {
        id: 'paper-forecasts',
        title: 'Forecasts of the hold-out',
        blocks: [
          numbered('Table 5', 'a hold-out', oneStepTable(series, rivals)),
          numbered('Table 6', 'a hold-out', errorsByModel(series, rivals)),
        ],
      },
    ];
  },
};
