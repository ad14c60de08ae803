import { countOfPeriods } from '@shared/calendar';
import { quoteColumn } from '@shared/model/terms';
import type { Chart } from '@shared/report/chart';
import { chartBlock, note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import type { Series } from '@shared/series';
import type { CrossCorrelation } from '../../engine/diagnostics/cross-correlation';
import { noteText } from '../note-wording';
import { numberColumn } from '../wording';

function finding(
  { name, calendar }: Series,
  { regressor, lags, correlations, clear, suggestion }: CrossCorrelation,
): string {
  const r = (lag: number): number => correlations[lags.indexOf(lag)];
  const size = (lag: number): string => `correlation ${r(lag).toFixed(2)}`;
  const behind = clear.find((lag) => lag < 0);
  return [
    suggestion
      ? `A rise in ${regressor} is followed ${countOfPeriods(calendar, suggestion.lag)} later by a ${r(suggestion.lag) > 0 ? 'rise' : 'fall'} in ${name} (${size(suggestion.lag)}), so try x(${quoteColumn(suggestion.term)}).`
      : `No lag of ${regressor} clearly leads ${name}, so it is unlikely to improve a forecast much.`,
    clear.includes(0) &&
      `The two move ${r(0) > 0 ? 'together' : 'against each other'} on the same date (${size(0)}), which helps a forecast only if the regressor's future is known.`,
    behind !== undefined && `${name} leads it by ${countOfPeriods(calendar, -behind)} (${size(behind)}).`,
    suggestion &&
      clear[0] <= 0 &&
      'The lead of the regressor is not the strongest link, and may only echo the others, so check on a hold-out that it helps.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function filterSentence({
  regressor,
  filter: { differences, seasonalMeans, arOrder },
}: CrossCorrelation): string {
  const steps = [
    differences > 0 && `differenced${differences > 1 ? ` ${differences} times` : ''}`,
    seasonalMeans && 'freed of their seasonal means',
    arOrder > 0 && `passed through the AR(${arOrder}) filter that makes ${regressor} white noise`,
  ].filter((step) => step !== false);
  return steps.length > 0
    ? `Both series were ${listed(steps)}.`
    : `${regressor} is white noise already, so neither series was filtered.`;
}

export function crossCorrelationSections(series: Series, found: CrossCorrelation | undefined): Section[] {
  if (!found) return [];
  const { regressor, lags, correlations, bands, clear, suggestion, reason } = found;
  const section = { id: 'cross-correlation', title: 'Cross-correlation' };
  if (reason)
    return [{ ...section, blocks: [note(`The correlation with ${regressor} is not computed: ${noteText(reason)}.`)] }];
  const title = `Cross-correlation with ${regressor}, after prewhitening`;
  const chart: Chart = {
    id: section.id,
    title,
    x: { kind: 'number', label: 'Lag (to the right of 0, the regressor comes first)' },
    y: { kind: 'number', label: 'Correlation' },
    layers: [
      {
        kind: 'band',
        name: '95% band for unrelated series',
        tone: 'muted',
        x: lags,
        lower: bands.map((band) => -band),
        upper: bands,
      },
      { kind: 'bars', name: '', tone: 'data', x: lags, y: correlations },
    ],
  };
  const table: Table = {
    id: section.id,
    title,
    columns: [{ label: 'Lag', kind: 'integer' }, numberColumn('Correlation', 3), numberColumn('95% band', 3)],
    rows: lags.map((lag, at) => [lag, correlations[at], bands[at]]),
    highlight: clear.map((lag) => lags.indexOf(lag)),
    detail: true,
  };
  const remedy = suggestion
    ? { label: 'Fit a model with this lag…', terms: { add: [`x(${quoteColumn(suggestion.term)})`] } }
    : undefined;
  const caveat =
    'One lag in twenty passes the band by chance, so a lag is named only if it stands out among all that were looked at.';
  return [
    {
      ...section,
      blocks: [
        { kind: 'text', tone: 'lead', text: finding(series, found), remedy },
        chartBlock(chart),
        note(`${filterSentence(found)} ${caveat}`),
        tableBlock(table),
      ],
    },
  ];
}
