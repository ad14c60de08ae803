import { timeLabel } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Report, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import type { Outlook } from '../engine/outlook';
import type { FitResult } from '../../../engine/evaluation/result';
import { fitMethods } from './methods';
import { fitWarnings } from './status';
import { amount, forecastTimes, numberColumn, valueLabel } from '../../../report/wording';
import { averageSections } from '../../../report/forecast/average-section';
import { forecastSections } from '../../../report/forecast/forecast-section';
import { regressorSections } from '../../../report/forecast/regressor-sections';
import { riskSections } from '../../../report/forecast/risk-section';

function densitySection(series: Series, fit: FitResult, { step, density, prediction, risk }: Outlook): Section {
  const date = timeLabel(series.calendar, forecastTimes(series, fit, step)[step - 1]);
  const [median, lower, upper] = [prediction.median[0], prediction.lower[0], prediction.upper[0]];
  const title = `Predictive density for ${date}`;
  const chart: Chart = {
    id: 'density',
    title,
    x: { kind: 'number', label: valueLabel(series) },
    y: { kind: 'number', label: 'Density', min: 0 },
    layers: [
      {
        kind: 'band',
        name: `Central ${fit.settings.level}%`,
        tone: 'model',
        x: density.x,
        lower: density.x.map((x) => (x >= lower && x <= upper ? 0 : NaN)),
        upper: density.x.map((x, i) => (x >= lower && x <= upper ? density.y[i] : NaN)),
      },
      { kind: 'line', name: 'Density', tone: 'model', ...density },
    ],
    guides: [
      { axis: 'x', at: median, label: 'Median' },
      ...(risk ? [{ axis: 'x' as const, at: risk.threshold, label: 'Threshold' }] : []),
    ],
  };
  const table: Table = {
    id: 'density',
    title,
    columns: [numberColumn(valueLabel(series)), { label: 'Density', kind: 'significant' }],
    rows: Array.from(density.x, (x, i) => [x, density.y[i]]),
    detail: true,
  };
  const sentence =
    `For ${date}, ${series.name} is as likely to be above ${amount(series, median)} as below, with a ` +
    `${fit.settings.level}% chance of lying between ${formatNumber(lower)} and ${formatNumber(upper)}.`;
  return { id: 'density', title: 'Density', blocks: [lead(sentence), chartBlock(chart), tableBlock(table)] };
}

export function forecastReport(series: Series, fit: FitResult, outlook?: Outlook): Report {
  const sections = [
    ...forecastSections(series, fit),
    ...regressorSections(series, fit),
    ...averageSections(series, fit),
    ...(outlook ? [densitySection(series, fit, outlook)] : []),
    ...riskSections(series, fit, outlook?.risk ?? fit.risk),
  ];
  if (sections.length === 0) {
    sections.push({
      id: 'forecast',
      title: 'Forecast',
      blocks: [lead('This fit has no forecast. Run it with a horizon of 1 or more.')],
    });
  }
  sections[0].blocks.push(...fitWarnings(fit));
  return { title: `Forecast of ${series.name}`, subtitle: fit.model, sections, methods: fitMethods(series, fit) };
}
