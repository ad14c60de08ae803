import { seasonalPeriod } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { chartTitle, dateColumn, numberColumn, span, timeAxes } from '../../../report/wording';
import { effectSize, type Curve, type StructuralReport } from './curves';

/** The series less its smoothed season, in the units of the file; null without a season. */
export function adjustedSeries({ details: { season }, series, settings }: StructuralReport): Float64Array | null {
  return (
    season &&
    season.mean.map((effect, t) => (settings.log ? series.values[t] / Math.exp(effect) : series.values[t] - effect))
  );
}

/** Only dates with a value are named, since the season of a month without trade is a guess. */
function seasonSentence(fit: StructuralReport, { values }: Curve): string {
  const { series, settings } = fit;
  const observed = [...values.keys()].filter((t) => !Number.isNaN(series.values[t] + values[t]));
  const before = observed[observed.length - 1] - (settings.period ?? seasonalPeriod(series.calendar));
  const ranked = observed.filter((t) => t > before).sort((a, b) => values[b] - values[a]);
  const [highest, lowest] = [ranked[0], ranked[ranked.length - 1]].map(
    (t) => `${span(series, t, t + 1)} (${values[t] < 0 ? '−' : '+'}${effectSize(fit, values[t])})`,
  );
  if (ranked.length === 1) return `The latest seasonal effect is that of ${highest}.`;
  return `In the latest round of seasons, the seasonal effect was highest in ${highest} and lowest in ${lowest}.`;
}

export function adjustmentSections(fit: StructuralReport, season: Curve | null): Section[] {
  const { series, settings, model } = fit;
  const adjusted = adjustedSeries(fit);
  if (!season || !adjusted) return [];
  const chart: Chart = {
    id: 'seasonally-adjusted',
    title: chartTitle(series, 'Seasonally adjusted series'),
    ...timeAxes(series),
    layers: [
      { kind: 'line', name: 'Actual', tone: 'muted', x: series.times, y: series.values },
      { kind: 'line', name: 'Adjusted', tone: 'model', x: series.times, y: adjusted },
    ],
  };
  const table: Table = {
    id: 'adjusted',
    title: 'Seasonally adjusted values',
    columns: [
      dateColumn(series),
      numberColumn('Actual'),
      settings.log ? numberColumn('Seasonal index', 2) : numberColumn('Seasonal effect'),
      numberColumn('Adjusted'),
    ],
    rows: Array.from(adjusted, (value, t) => [
      series.times[t],
      series.values[t],
      season.values[t] + (settings.log ? 100 : 0),
      value,
    ]),
    detail: true,
  };
  const sentences = [
    settings.log
      ? 'The adjusted value is the actual one divided by the seasonal index, times 100.'
      : 'The adjusted value is the actual one less the seasonal effect.',
    model.state.seasonPrior !== null &&
      'Where a season has few values or none, its effect is drawn from the seasons beside it, and has wider limits.',
  ];
  const blocks = [lead(seasonSentence(fit, season)), chartBlock(chart), note(sentences.filter(Boolean).join(' '))];
  return [{ id: 'adjustment', title: 'Seasonal adjustment', blocks: [...blocks, tableBlock(table)] }];
}
