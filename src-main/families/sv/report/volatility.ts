import { countOfPeriods, futureTimes, timeLabel } from '@shared/calendar';
import type { Chart, Layer } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import { halfLifeAt } from '../../../engine/math/statistics';
import { stationaryCumulant } from '../engine/unseen-shock';
import { stationaryVariance, type StatePaths } from '../engine/volatility';
import { dateColumn, MOST_SHOWN_ROWS, numberColumn, textColumn, timeAxes } from '../../../report/wording';
import {
  limitsName,
  shockTimes,
  svSpecOf,
  volatilityBand,
  volatilityLabel,
  zeroShareSentence,
  type SvReport,
  type VolatilityBand,
} from './common';

const PATHS: [key: keyof StatePaths, name: string, given: string][] = [
  ['predicted', 'Predicted', 'the observations before each date'],
  ['filtered', 'Filtered', 'the observations up to each date'],
  ['smoothed', 'Smoothed', 'the whole series'],
];

/** With a smaller sd of h, volatility stays within 5% of its level, and phi describes nothing. */
const STILL = 0.05;

function longRunVolatility({ model }: SvReport): number {
  const { volatility } = model.state;
  return Math.sqrt(Math.exp(volatility.muH + stationaryCumulant(volatility)(1)) + volatility.floor);
}

function halfLife(phi: number): number {
  return halfLifeAt(Math.abs(phi));
}

function bandLayers(fit: SvReport, name: string, x: Float64Array, { centre, lower, upper }: VolatilityBand): Layer[] {
  return [
    { kind: 'band', name: limitsName(fit), tone: 'model', x, lower, upper },
    { kind: 'line', name, tone: 'model', x, y: centre },
  ];
}

function pathChart(fit: SvReport, [key, name, given]: (typeof PATHS)[number]): Chart {
  const x = shockTimes(fit);
  const sizes: Layer = {
    kind: 'points',
    name: 'Size of the shock',
    tone: 'muted',
    x,
    y: fit.details.shocks.map(Math.abs),
  };
  return {
    id: `${key}-volatility`,
    title: `${name} volatility, given ${given}`,
    ...timeAxes(fit.series, volatilityLabel(fit)),
    layers: [
      ...(key === 'smoothed' ? [sizes] : []),
      ...bandLayers(fit, name, x, volatilityBand(fit, fit.details.paths[key])),
    ],
    ...(key !== 'smoothed' && { size: 'half' }),
  };
}

function processTable(fit: SvReport): Table {
  const { volatility } = fit.model.state;
  const { muH, phi, floor } = volatility;
  return {
    id: 'volatility-process',
    title: 'What the parameters imply',
    columns: [textColumn('Quantity'), { label: 'Value', kind: 'significant' }],
    rows: [
      ['Long-run standard deviation of the shock', longRunVolatility(fit)],
      ['Half-life of a change in log-variance, in periods', halfLife(phi)],
      ['Standard deviation of the log-variance h', Math.sqrt(stationaryVariance(volatility))],
      ['Scale σ*² = exp(mu_h)', Math.exp(muH)],
      ['Intercept α = (1 − phi) mu_h', (1 - phi) * muH],
      ['Floor on the standard deviation, from rounding', Math.sqrt(floor)],
    ],
    notes: [zeroShareSentence(fit)],
  };
}

function pathTable(fit: SvReport): Table {
  const { shocks, paths } = fit.details;
  const groups = PATHS.map(([key, name]) => {
    const { centre, lower, upper } = volatilityBand(fit, paths[key]);
    const labels = [`${name} volatility`, `${name} lower`, `${name} upper`, `${name} h`, `${name} SE of h`];
    return { labels, values: [centre, lower, upper, paths[key].mean, paths[key].variance.map(Math.sqrt)] };
  });
  const values = [shocks, ...groups.flatMap((group) => group.values)];
  return {
    id: 'volatility-paths',
    title: 'Volatility at each date',
    columns: [
      dateColumn(fit.series),
      ...['Shock', ...groups.flatMap(({ labels }) => labels)].map((label) => numberColumn(label)),
    ],
    rows: Array.from(shockTimes(fit), (time, t) => [time, ...values.map((column) => column[t])]),
    notes: [
      `Volatility is the root of the expected variance, and h is the log-variance. Lower and upper are ${limitsName(fit)}.`,
    ],
    detail: true,
  };
}

function memoryClause({ series, model }: SvReport): string {
  const { volatility } = model.state;
  const { phi } = volatility;
  if (Math.sqrt(stationaryVariance(volatility)) < STILL)
    return 'it hardly moves, so a constant variance would do as well';
  if (phi < 0) return 'with a negative phi it zigzags from one period to the next instead of clustering';
  const periods = Math.round(halfLife(phi));
  return periods >= 1
    ? `half of a change in it wears off in about ${countOfPeriods(series.calendar, periods)}`
    : 'a change in it does not last';
}

function leadSentence(fit: SvReport): string {
  const { series, details } = fit;
  const latest = volatilityBand(fit, details.paths.filtered).centre.at(-1) ?? NaN;
  const date = timeLabel(series.calendar, series.times[details.first + details.shocks.length - 1]);
  return `Volatility stood at ${formatNumber(latest, 3)} at the last observation (${date}), against ${formatNumber(longRunVolatility(fit), 3)} in the long run, and ${memoryClause(fit)}.`;
}

export function volatilitySection(fit: SvReport): Section {
  const source = { exact: 'grid', qml: 'Kalman', particle: 'particle' }[svSpecOf(fit.model.spec).method];
  return {
    id: 'volatility',
    title: 'Volatility',
    blocks: [
      lead(leadSentence(fit)),
      ...[PATHS[2], PATHS[0], PATHS[1]].map((path) => chartBlock(pathChart(fit, path))),
      note(
        `The paths come from the ${source} filter and smoother. Their limits take the log-variance as normal and the parameters as known.`,
      ),
      tableBlock(processTable(fit)),
      tableBlock(pathTable(fit)),
    ],
  };
}

function forecastTable(fit: SvReport, times: Float64Array, band: VolatilityBand): Table {
  const { forecast, kalman } = fit.details;
  const own: [Column, Float64Array][] = kalman
    ? [
        [numberColumn('Kalman h', 4), kalman.forecast.mean],
        [
          numberColumn('Kalman variance'),
          kalman.forecast.mean.map((h, step) => Math.exp(h + kalman.forecast.variance[step] / 2)),
        ],
      ]
    : [];
  const columns: [Column, Float64Array][] = [
    [dateColumn(fit.series), times],
    [numberColumn('Log-variance h', 4), forecast.mean],
    [numberColumn('SE of h', 4), forecast.variance.map(Math.sqrt)],
    [numberColumn('Variance'), forecast.shockVariance],
    [numberColumn('Volatility'), band.centre],
    [numberColumn('Lower'), band.lower],
    [numberColumn('Upper'), band.upper],
    ...own,
  ];
  return {
    id: 'volatility-forecast',
    title: 'Forecasts of volatility',
    columns: columns.map(([column]) => column),
    rows: Array.from(times, (_, step) => columns.map(([, values]) => values[step])),
    notes: [
      `These are of each period's own shock, not of the forecast error of the level. Lower and upper are ${limitsName(fit)} of the volatility.`,
      ...(kalman
        ? [
            'The Kalman columns are the linear filter’s own forecast and exp(h + p/2), where p is its error variance. The others are exact at the same estimates.',
          ]
        : []),
    ],
    detail: times.length > MOST_SHOWN_ROWS,
  };
}

function forecastChart(fit: SvReport, times: Float64Array, band: VolatilityBand): Chart {
  const recent = -Math.max(24, 3 * times.length);
  const past = shockTimes(fit).slice(recent);
  const filtered = volatilityBand(fit, fit.details.paths.filtered);
  // The forecast sets out from the last filtered point, so that the two join.
  const onward = (before: Float64Array, after: Float64Array): Float64Array =>
    Float64Array.of(before[before.length - 1], ...after);
  const [centre, lower, upper] = (['centre', 'lower', 'upper'] as const).map((key) => onward(filtered[key], band[key]));
  return {
    id: 'volatility-outlook',
    title: 'Forecast of volatility',
    ...timeAxes(fit.series, volatilityLabel(fit)),
    layers: [
      { kind: 'line', name: 'Filtered', tone: 'data', x: past, y: filtered.centre.slice(recent) },
      ...bandLayers(fit, 'Forecast', onward(past, times), { centre, lower, upper }),
    ],
    guides: [{ axis: 'y', at: longRunVolatility(fit), label: 'Long run' }],
  };
}

export function volatilityForecastSections(fit: SvReport): Section[] {
  const { series, details } = fit;
  const horizon = details.forecast.mean.length;
  if (horizon === 0) return [];
  const past = shockTimes(fit);
  const times = futureTimes(series.calendar, past[past.length - 1], horizon);
  const band = { ...volatilityBand(fit, details.forecast), centre: details.forecast.shockVariance.map(Math.sqrt) };
  const at = (step: number): string =>
    `${formatNumber(band.centre[step], 3)} for ${timeLabel(series.calendar, times[step])}`;
  const sentence = `Volatility is forecast at ${at(0)}${horizon > 1 ? ` and ${at(horizon - 1)}` : ''}.`;
  return [
    {
      id: 'volatility-forecast',
      title: 'Volatility forecast',
      blocks: [
        lead(sentence),
        chartBlock(forecastChart(fit, times, band)),
        tableBlock(forecastTable(fit, times, band)),
      ],
    },
  ];
}
