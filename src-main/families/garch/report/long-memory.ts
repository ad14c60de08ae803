// The dynamics of a FIGARCH, which has no persistence, half-life or long-run variance.

import { countOfPeriods } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber, formatPercent } from '@shared/report/format';
import { chartBlock, lead, note, type Block } from '@shared/report/report';
import { dividePolynomials, lagPolynomial } from '../../../engine/math/polynomial';
import { sum } from '../../../engine/math/statistics';
import { rejects } from '../../../engine/diagnostics/test-result';
import { FRACTIONAL_LAGS } from '../../../engine/mean/arma';
import type { ReportedGarch } from './fit';

const SHOWN_LAGS = 60;

function finding({ details, model }: ReportedGarch, d: number): string {
  const stated = `The order of integration of the variance is ${formatNumber(d, 2)}`;
  if (d >= 1) return `${stated}, as in IGARCH: a shock to volatility never dies away.`;
  const test = details.restrictions.find(({ name, reason }) => name === 'shortVarianceMemory' && !reason);
  if (test && !rejects(test)) return `${stated}, but the data do not show long memory: GARCH fits about as well.`;
  const shown = test && model.status !== 'failed' ? ', significantly above 0' : '';
  return `${stated}${shown}: a shock to volatility fades, but far more slowly than in GARCH.`;
}

export function longMemoryBlocks(fit: ReportedGarch, d: number): Block[] {
  const { model, series } = fit;
  const { up, beta } = model.state.weights;
  const weights = dividePolynomials(up, lagPolynomial(beta, -1), FRACTIONAL_LAGS);
  const shown = weights.slice(0, SHOWN_LAGS);
  const chart: Chart = {
    id: 'arch-weights',
    title: 'Weight of each past squared shock in the variance',
    x: { kind: 'number', label: 'Lag' },
    y: { kind: 'number', label: 'Weight', min: 0 },
    layers: [{ kind: 'bars', name: 'Weight', tone: 'model', x: shown.map((_, i) => i + 1), y: shown }],
  };
  const beyond = formatPercent(Math.max(0, 1 - sum(shown) / sum(weights)), 0);
  const caution =
    `${beyond} of the weight lies more than ${countOfPeriods(series.calendar, SHOWN_LAGS)} back. FIGARCH has no long-run variance and no half-life. ` +
    'A shift in the level of volatility can pass for long memory, so check that d holds in each half of the sample.';
  return [lead(finding(fit, d)), chartBlock(chart), note(caution)];
}
