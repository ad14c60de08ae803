import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Report, type Section } from '@shared/report/report';
import type { Cell } from '@shared/report/table';
import type { Series } from '@shared/series';
import { rejects } from '../../../engine/diagnostics/test-result';
import { noteText } from '../../../report/note-wording';
import { amount, capitalised, chartTitle, numberColumn, textColumn, timeAxes, valueLabel } from '../../../report/wording';
import type { Growth } from '../engine/analyse';
import { bestCurve, curveAt, type Curve } from '../engine/curves';
import { clockOf } from '../engine/points';
import { breakSection } from './break-section';
import { growthMethods } from './methods';
import { observedLayer, rateSection, stretchesOf } from './rate-section';
import { INSTABILITY_COLUMNS, instabilityCells, instabilityNote, pColumn, pText, spanOf, stepName } from './rates';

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

function curveSection(series: Series, { curves, whole, calendar }: Growth): Section {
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

function rankSentence(series: Series, { mannKendall: plain, corrected, sen, calendar }: Growth): string {
  const direction = plain.s < 0 ? 'a falling' : 'a rising';
  const slope = `Sen's slope is ${amount(series, sen.slope)} a ${stepName(calendar)}.`;
  const finding = `The Mann–Kendall test finds ${rejects(plain) ? direction : 'no'} trend (${pText(plain.pValue)})`;
  if (!rejects(plain) || corrected.reason) return `${finding}. ${slope}`;
  return `${finding}, ${rejects(corrected) ? 'also when' : 'but not once it is'} corrected for autocorrelation (${pText(corrected.pValue)}). ${slope}`;
}

function rankSection(series: Series, growth: Growth): Section {
  const { mannKendall: plain, corrected, sen, calendar } = growth;
  if (plain.reason) return { id: 'mann-kendall', title: 'Mann–Kendall', blocks: [] };
  const correction = corrected.reason
    ? `The corrected test was not run: ${noteText(corrected.reason)}.`
    : `The correction multiplies the variance of S by ${formatNumber(corrected.factor, 3)}. ${corrected.factor < 1 ? 'That makes it the less cautious test here, so quote the ordinary one.' : 'It removes only a part of the effect of strong autocorrelation.'}`;
  const blocks = [
    lead(rankSentence(series, growth)),
    tableBlock({
      id: 'mann-kendall',
      title: 'Mann–Kendall test',
      columns: [
        textColumn('Test'),
        { label: 'S', kind: 'integer' },
        numberColumn('τ', 3),
        numberColumn('z', 3),
        pColumn(),
      ],
      rows: [
        ['Ordinary', plain.s, plain.tau, plain.statistic, plain.pValue],
        ['Corrected for autocorrelation', plain.s, plain.tau, corrected.statistic, corrected.pValue],
      ],
      notes: [correction],
    }),
    tableBlock({
      id: 'sen-slope',
      title: `Sen's slope, a ${stepName(calendar)}`,
      columns: ['Slope', 'Lower 95%', 'Upper 95%'].map((label) => ({ label, kind: 'significant' })),
      rows: [[sen.slope, sen.lower, sen.upper]],
      notes: ['The limits assume independent values.'],
    }),
  ];
  return { id: 'mann-kendall', title: 'Mann–Kendall', blocks };
}

function instabilitySection(growth: Growth): Section {
  const { calendar } = growth;
  const table = tableBlock({
    id: 'instability',
    title: 'Instability',
    columns: [textColumn('Period'), ...INSTABILITY_COLUMNS],
    rows: stretchesOf(growth).map((each) => [spanOf(each, calendar), ...instabilityCells(each.instability)]),
    notes: [instabilityNote(calendar)],
  });
  return { id: 'instability', title: 'Instability', blocks: growth.whole.instability.reason ? [] : [table] };
}

export function growthReport(series: Series, growth: Growth): Report {
  const sections = [
    rateSection(series, growth),
    curveSection(series, growth),
    rankSection(series, growth),
    breakSection(series, growth),
    instabilitySection(growth),
  ];
  return {
    title: 'Growth and trend',
    subtitle: `${valueLabel(series)}, ${spanOf(growth.whole, growth.calendar)}`,
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    methods: growthMethods([growth]),
  };
}
