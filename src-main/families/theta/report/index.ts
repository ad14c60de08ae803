import type { Chart } from '@shared/report/chart';
import { formatNumber, formatPercent } from '@shared/report/format';
import { chartBlock, lead, paragraph, tableBlock, type Block, type Section } from '@shared/report/report';
import { equation, joined, lagged, normalShockLaw, notation } from '../../../report/equation';
import type { FamilyReporter, ReportedFit } from '../../../report/family-reporter';
import { citing } from '../../../report/references';
import { amount, chartTitle, dateColumn, numberColumn, periods, timeAxes } from '../../../report/wording';
import { GAP_SENTENCES, varianceSentences } from '../../ets/report/methods';
import type { ThetaDetails, ThetaState } from '../engine';
import { adjusted, type Adjustment } from '../engine/season';

type ThetaFit = ReportedFit<ThetaState, ThetaDetails>;

const withReferences = citing({
  'Assimakopoulos and Nikolopoulos 2000':
    'Assimakopoulos, V. and Nikolopoulos, K. (2000). The theta model: a decomposition approach to forecasting. International Journal of Forecasting 16, 521–530.',
  'Hyndman and Billah 2003':
    'Hyndman, R. J. and Billah, B. (2003). Unmasking the Theta method. International Journal of Forecasting 19, 287–290.',
});

const isSeasonal = ({ indices }: Adjustment): boolean => indices.length > 1;

function adjustmentSentence(adjustment: Adjustment): string {
  const { test, multiplicative } = adjustment;
  if (!test) return 'The series has no season, or too few cycles to test for one, so it was not adjusted.';
  const found = `The autocorrelation at one seasonal cycle was ${test.autocorrelation.toFixed(2)}, against a 10% critical value of ${test.critical.toFixed(2)}`;
  return isSeasonal(adjustment)
    ? `${found}, so the series was adjusted by classical ${multiplicative ? 'multiplicative' : 'additive'} decomposition.`
    : `${found}, so the series was not seasonally adjusted.`;
}

function driftSentence({ model, series, settings }: ThetaFit): string {
  const { slope, alpha } = model.state.smoothing;
  const size = settings.log ? formatPercent(Math.abs(Math.expm1(slope)), 2) : amount(series, Math.abs(slope));
  const held = model.parameters.some(({ name, role }) => name === 'drift' && role === 'fixed');
  return (
    `${isSeasonal(model.state.adjustment) ? 'Apart from the season, the' : 'The'} forecast ${slope < 0 ? 'falls' : 'rises'} ` +
    `by ${size} each ${periods(series, 1)}${held ? '' : ', half the slope of the long-run trend'}, from a level that ` +
    `takes in ${formatNumber(100 * alpha, 3)}% of each error.`
  );
}

function trendChart({ model, details, series, settings }: ThetaFit): Chart {
  const { adjustment, estimationLength } = model.state;
  const x = series.times.subarray(0, estimationLength);
  const prices = series.values.subarray(0, estimationLength);
  const undone = (values: Float64Array): Float64Array => (settings.log ? values.map(Math.exp) : values);
  const y = undone(adjusted(adjustment, settings.log ? prices.map(Math.log) : prices));
  const line = undone(x.map((_, t) => details.line.intercept + details.line.slope * t));
  return {
    id: 'theta-trend',
    title: chartTitle(series, 'Long-run trend'),
    ...timeAxes(series),
    layers: [
      { kind: 'line', name: isSeasonal(adjustment) ? 'Seasonally adjusted' : 'Actual', tone: 'data', x, y },
      { kind: 'line', name: 'Least-squares trend', tone: 'model', x, y: line },
    ],
  };
}

/** Each season is named by its last date in the estimation sample. */
function indexTable({ model, series, settings }: ThetaFit): Block {
  const { adjustment, estimationLength } = model.state;
  const { indices, multiplicative } = adjustment;
  const relative = multiplicative || settings.log;
  const shown = indices.map((index) => (multiplicative ? 100 * index : settings.log ? 100 * Math.exp(index) : index));
  const first = estimationLength - indices.length;
  return tableBlock({
    id: 'theta-seasons',
    title: 'Seasonal indices',
    columns: [dateColumn(series, 'Season, as of'), relative ? numberColumn('Index', 1) : numberColumn('Effect')],
    rows: Array.from(indices, (_, k) => [series.times[first + k], shown[(first + k) % indices.length]]),
    notes: [
      `Every cycle has the same indices.${relative ? ' An average season is 100.' : ''}`,
      "A price that moves slowly can pass the method's test without having a season, so these are no evidence of one.",
    ],
    detail: indices.length > 12,
  });
}

function trendSection(fit: ThetaFit): Section {
  const { adjustment } = fit.model.state;
  const blocks = [lead(driftSentence(fit)), chartBlock(trendChart(fit)), paragraph(adjustmentSentence(adjustment))];
  return {
    id: 'theta',
    title: 'Trend and season',
    blocks: isSeasonal(adjustment) ? [...blocks, indexTable(fit)] : blocks,
  };
}

export const reporter: FamilyReporter<ThetaState, ThetaDetails> = {
  equations(_, logged, parameters) {
    const [z, mean, shock] = ['z', 'm', 'e'].map((name) => notation(name, name));
    const meaning = `the seasonally adjusted ${logged ? 'log of the ' : ''}series`;
    const update = [
      { factor: lagged(mean, 0) },
      { coefficient: { name: 'drift', tex: 'b' } },
      { coefficient: { name: 'alpha', tex: '\\alpha' }, factor: lagged(shock, 0) },
    ];
    return [
      joined(
        equation(lagged(z, 0), [{ factor: lagged(mean, 0) }, { factor: lagged(shock, 0) }]),
        notation(`,\\qquad z \\text{ is ${meaning}}`, `,   z is ${meaning}`),
      ),
      equation(lagged(mean, -1), update, parameters),
      normalShockLaw(lagged(shock, 0), parameters),
    ];
  },
  sections: (fit) => [trendSection(fit)],
  methods({ model: { state } }) {
    const sentences = [
      'Forecasts were made by the theta method (Assimakopoulos and Nikolopoulos 2000), computed as simple exponential ' +
        'smoothing with a drift of half the least-squares slope (Hyndman and Billah 2003).',
      ...(state.adjustment.test ? [adjustmentSentence(state.adjustment)] : []),
      'The smoothing weight and the initial level were estimated by least squares, without the drift. The errors were ' +
        'taken as normal, with the mean square of the one-step errors as their variance.',
      ...varianceSentences(state),
    ];
    return withReferences(sentences.join(' '));
  },
  gapSentences: GAP_SENTENCES,
  json: ({ model }) => ({
    seasonalIndices: isSeasonal(model.state.adjustment) ? [...model.state.adjustment.indices] : null,
  }),
};
