import type { Chart } from '@shared/report/chart';
import { formatNumber, formatPValue } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { rejects } from '../../../engine/diagnostics/test-result';
import { normalPValue } from '../../../engine/math/special';
import { noteText } from '../../../report/note-wording';
import type { Measured, SvChecks } from '../engine/checks';
import { numberColumn, textColumn } from '../../../report/wording';
import type { SvReport } from './common';

function symmetrySentence({ symmetry, skewness }: SvChecks, logged: boolean): string {
  if (symmetry.reason) return `The symmetry of the standardised shocks was not tested: ${noteText(symmetry.reason)}.`;
  const evidence = `skewness ${formatNumber(skewness, 2)}, p-value ${formatPValue(symmetry.pValue)}`;
  return rejects(symmetry)
    ? `The standardised shocks are skewed to the ${skewness > 0 ? 'right' : 'left'} (${evidence}), while the model takes them as symmetric; try ${logged || skewness < 0 ? '' : 'logs or '}a mixture model.`
    : `The standardised shocks are consistent with the symmetry that the model assumes (${evidence}).`;
}

function densityChart({ density }: SvChecks): Chart {
  return {
    id: 'shock-density',
    title: 'Kernel density of the standardised shocks',
    x: { kind: 'number', label: 'Shock over its predicted standard deviation' },
    y: { kind: 'number', label: 'Density', min: 0 },
    layers: [
      { kind: 'line', name: 'Density', tone: 'data', x: density.x, y: density.density },
      {
        kind: 'line',
        name: 'Its mirror image',
        tone: 'model',
        dashed: true,
        x: density.x.map((x) => -x).reverse(),
        y: density.density.toReversed(),
      },
    ],
    size: 'half',
  };
}

function acfBlocks({ acf }: SvChecks): [chart: Block, table: Block] {
  const lags = acf.empirical.map((_, index) => index + 1);
  const title = 'Autocorrelations of the squared shocks';
  const chart: Chart = {
    id: 'squares-acf',
    title,
    x: { kind: 'number', label: 'Lag' },
    y: { kind: 'number', label: 'Autocorrelation' },
    layers: [
      { kind: 'bars', name: 'Empirical', tone: 'data', x: lags, y: acf.empirical },
      { kind: 'line', name: 'Implied by the model', tone: 'model', x: lags, y: acf.theoretical },
    ],
    size: 'half',
  };
  const table: Table = {
    id: 'squares-acf-table',
    title,
    columns: [
      { label: 'Lag', kind: 'integer' },
      ...['Empirical', 'Theoretical', 'Approximation'].map((label) => numberColumn(label, 3)),
    ],
    rows: Array.from(lags, (lag, k) => [lag, acf.empirical[k], acf.theoretical[k], acf.approximate[k]]),
    notes: [
      acf.theoretical.some(Number.isNaN)
        ? 'With 4 or fewer degrees of freedom the squared shocks have no variance, and so no autocorrelations.'
        : 'The approximation is equation 9 of Ghosh, Gurung and Prajneshu (2015), which holds when volatility varies little.',
    ],
  };
  return [chartBlock(chart), tableBlock(table)];
}

function comparisonRow(name: string, implied: number, { estimate, se }: Measured): Cell[] {
  return [name, implied, estimate, se, se > 0 ? normalPValue((estimate - implied) / se) : NaN];
}

function comparisonTable({ model, details }: SvReport): Table {
  const { skewness, symmetry, phiRegression, regimes } = details.checks;
  const { phi } = model.state.volatility;
  return {
    id: 'volatility-checks',
    title: 'What the model implies and what the data show',
    columns: [
      textColumn('Check'),
      ...['Implied', 'Found', 'Standard error'].map((label) => numberColumn(label, 4)),
      { label: 'p-value', kind: 'pValue' },
    ],
    rows: [
      comparisonRow('Skewness of the standardised shocks', 0, {
        estimate: skewness,
        se: skewness / symmetry.statistic,
      }),
      comparisonRow('phi: next predicted h on filtered h', phi, { estimate: phiRegression.predicted, se: NaN }),
      comparisonRow('phi: next filtered h on filtered h', phi, phiRegression.filtered),
      comparisonRow(`Variance of h after ${regimes.up.count} shocks ≥ 0`, regimes.up.implied, regimes.up),
      comparisonRow(`Variance of h after ${regimes.down.count} shocks < 0`, regimes.down.implied, regimes.down),
    ],
    notes: [
      'The first regression is that of Ghosh, Gurung and Prajneshu (2015). Without leverage it equals phi by construction, so only the second can find a fault.',
      'The variances are of the part of the next h that the shock does not explain, and one found near zero can be negative. A small p-value speaks against the model; these treat the parameters as known.',
    ],
  };
}

export function checkSection(fit: SvReport): Section {
  const { checks } = fit.details;
  const [acfChart, acfTable] = acfBlocks(checks);
  return {
    id: 'volatility-checks',
    title: 'Checks of the volatility model',
    blocks: [
      lead(symmetrySentence(checks, fit.settings.log)),
      chartBlock(densityChart(checks)),
      acfChart,
      tableBlock(comparisonTable(fit)),
      acfTable,
    ],
  };
}
