import type { Chart } from '@shared/report/chart';
import { chartBlock, type Block } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Correlogram } from '../../engine/diagnostics/correlogram';

const FUNCTIONS = { acf: 'Autocorrelation', pacf: 'Partial autocorrelation' };

/** Bars inside the band of white noise; nothing where the values do not vary. `subject` completes "ACF of …". */
export function correlogramChart(id: string, subject: string, of: Correlogram, kind: 'acf' | 'pacf'): Block[] {
  if (of.acf.length === 0) return [];
  const x = of.acf.map((_, k) => k + 1);
  const chart: Chart = {
    id: `${id}-${kind}`,
    title: `${kind.toUpperCase()} of ${subject}`,
    x: { kind: 'number', label: 'Lag' },
    y: { kind: 'number', label: FUNCTIONS[kind] },
    layers: [
      {
        kind: 'band',
        name: '95% band for white noise',
        tone: 'muted',
        x,
        lower: of.band.map((b) => -b),
        upper: of.band,
      },
      { kind: 'bars', name: '', tone: 'data', x, y: of[kind] },
    ],
    size: 'half',
  };
  return [chartBlock(chart)];
}

export function correlogramTable(id: string, subject: string, { acf, pacf, band, q, pValue }: Correlogram): Table {
  const rows = Array.from(acf, (_, k) => [k + 1, acf[k], pacf[k], q[k], pValue[k]]);
  const notes = [
    'Q is the Ljung–Box statistic up to each lag.',
    ...(pValue.some(Number.isNaN) ? ['A p-value is blank while Q has no degrees of freedom.'] : []),
    ...(pacf.some(Number.isNaN) ? ['A correlation is blank where gaps leave too few pairs to estimate it.'] : []),
  ];
  return {
    id: `${id}-correlogram`,
    title: `Correlogram of ${subject}`,
    columns: [
      { label: 'Lag', kind: 'integer' },
      { label: 'ACF', kind: 'number', decimals: 3 },
      { label: 'PACF', kind: 'number', decimals: 3 },
      { label: 'Q', kind: 'number', decimals: 3 },
      { label: 'p-value', kind: 'pValue' },
    ],
    rows,
    highlight: rows.flatMap((_, k) => (Math.abs(acf[k]) > band[k] ? [k] : [])),
    notes: rows.length > 0 ? notes : ['There are no autocorrelations, because these values do not vary.'],
  };
}
