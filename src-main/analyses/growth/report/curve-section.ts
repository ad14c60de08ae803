// The trend curves, compared by BIC.

import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Cell } from '@shared/report/table';
import type { Series } from '@shared/series';
import { capitalised, chartTitle, numberColumn, textColumn, timeAxes } from '../../../report/wording';
import type { Growth } from '../engine/analyse';
import { bestCurve, curveAt, type Curve } from '../engine/curves';
import { clockOf } from '../engine/points';
import { observedLayer } from './rate-section';
import { spanOf, stepName } from './rates';

const POWERS = ['', ' t', ' t²', ' t³'];
/** BICs nearer than this do not tell two curves apart. */
const CLOSE_BIC = 2;
const LITTLE_EXPLAINED = 0.1;

function equationOf({ form, coefficients }: Curve): string {
  const terms = Array.from(
    coefficients,
    (value, power) => `${value < 0 ? '−' : '+'} ${formatNumber(Math.abs(value), 5)}${POWERS[power]}`,
  );
  return `${form === 'exponential' ? 'log y' : 'y'} = ${terms.join(' ').replace(/^\+ |(?<=^−) /, '')}`;
}

export function curveSection(series: Series, { curves, whole, calendar }: Growth): Section {
  const best = bestCurve(curves);
  if (!best) return { id: 'trends', title: 'Trend curves', blocks: [] };
  const rival = bestCurve(curves.filter((curve) => curve !== best && curve.bic - best.bic < CLOSE_BIC));
  const clock = clockOf(series);
  const finite = (value: number): Cell => (Number.isFinite(value) ? value : null);
  const unit = calendar.frequency === 'daily' ? 'day' : stepName(calendar);
  const blocks = [
    lead(
      best.adjustedRSquared < LITTLE_EXPLAINED
        ? `No curve explains much of the series: the best by BIC, the ${best.form}, has R² = ${best.rSquared.toFixed(3)}.`
        : `By BIC the ${best.form} trend fits best${rival ? `, though the ${rival.form} is nearly as good` : ''} (R² = ${best.rSquared.toFixed(3)}). It describes these dates, and is no forecast.`,
    ),
    chartBlock({
      id: 'trends',
      title: chartTitle(series, 'Trend curves'),
      ...timeAxes(series),
      layers: [
        { ...observedLayer(series), tone: 'muted' },
        ...curves.map((curve, tone) => ({
          kind: 'line' as const,
          name: capitalised(curve.form),
          tone,
          dashed: curve !== best,
          x: series.times,
          y: clock.map((t) => curveAt(curve, t)),
        })),
      ],
    }),
    tableBlock({
      id: 'trends',
      title: 'Trend curves compared',
      columns: [
        textColumn('Trend'),
        textColumn('Equation'),
        numberColumn('R²', 3),
        numberColumn('Adjusted R²', 3),
        numberColumn('RMSE'),
        numberColumn('AIC', 1),
        numberColumn('BIC', 1),
      ],
      rows: curves.map((curve) => [
        capitalised(curve.form),
        equationOf(curve),
        curve.rSquared,
        curve.adjustedRSquared,
        curve.rmse,
        finite(curve.aic),
        finite(curve.bic),
      ]),
      highlight: [curves.indexOf(best)],
      notes: [
        `t is 1 in ${spanOf({ ...whole, to: whole.from }, calendar)} and counts ${unit}s. All measures are of the values themselves, also for the exponential trend, which is fitted to their logs.`,
      ],
    }),
    tableBlock({
      id: 'trend-coefficients',
      title: 'Coefficients of the trends',
      columns: [
        textColumn('Trend'),
        textColumn('Term'),
        { label: 'Estimate', kind: 'significant', digits: 6 },
        { label: 'SE', kind: 'significant' },
      ],
      rows: curves.flatMap(({ form, coefficients, se }) =>
        Array.from(coefficients, (value, power) => [
          capitalised(form),
          POWERS[power].trim() || 'Constant',
          value,
          se[power],
        ]),
      ),
      notes: ['Those of the exponential trend are of the logs. Standard errors assume independent errors.'],
      detail: true,
    }),
  ];
  return { id: 'trends', title: 'Trend curves', blocks };
}
