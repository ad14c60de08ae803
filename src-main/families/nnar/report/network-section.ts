import type { NnarSpec } from '@shared/models/nnar';
import type { Chart } from '@shared/report/chart';
import { formatPercent } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { ReportedFit } from '../../../report/family-reporter';
import { capitalised, numberColumn, textColumn } from '../../../report/wording';
import { hasMeanTerms } from '../../arima/engine/mean-stage';
import type { NnarDetails } from '../engine';
import { lagsInWords } from '../engine/lags';
import { weightCount } from '../engine/network';
import type { NnarState } from '../engine/state';

export type NnarFit = ReportedFit<NnarState, NnarDetails, NnarSpec>;

/** The bias alone is one parameter. */
const ONLY_A_CONSTANT = 1.05;
/** A gap in root mean square error that is not worth a sentence. */
const SLIGHT = 0.02;

/** What the network is given. */
function subjectOf({ model: { spec }, settings }: NnarFit): string {
  if (hasMeanTerms(spec.mean)) return 'residual';
  const differenced = spec.mean.d + (spec.mean.seasonal?.d ?? 0) > 0;
  return differenced ? `change${settings.log ? ' in the log' : ''}` : settings.log ? 'log' : 'value';
}

function finding({ model: { state, spec } }: NnarFit): string {
  if (state.effectiveParameters < ONLY_A_CONSTANT) {
    return hasMeanTerms(spec.mean)
      ? 'The network finds no pattern in the residuals, so the forecasts are all but those of the mean model alone.'
      : 'The network finds no pattern in the lags, so its output is a constant.';
  }
  const gain = 1 - Math.sqrt(state.crossValidated.network / state.crossValidated.linear);
  const size =
    Math.abs(gain) < SLIGHT
      ? 'about the same as'
      : `${formatPercent(Math.abs(gain), 0)} ${gain > 0 ? 'below' : 'above'}`;
  return `By cross-validation in the estimation sample, the network's error is ${size} that of a linear autoregression on the same lags. Only a hold-out can show whether it forecasts better.`;
}

function responseChart(fit: NnarFit): Chart {
  const { previous: x, values, forecasts } = fit.details;
  const subject = subjectOf(fit);
  return {
    id: 'network-response',
    title: `Each ${subject} against the one before`,
    x: { kind: 'number', label: `Previous ${subject}` },
    y: { kind: 'number', label: capitalised(subject) },
    layers: [
      { kind: 'points', name: 'Actual', tone: 'muted', x, y: values },
      { kind: 'points', name: 'Network, from all its lags', tone: 'model', x, y: forecasts },
    ],
  };
}

function layoutTable({ model: { state, spec } }: NnarFit): Table {
  const { lags, networks, effectiveParameters, crossValidated } = state;
  const size = Number(spec.variance.size);
  return {
    id: 'network',
    title: 'The network',
    columns: [
      textColumn('Lags'),
      textColumn('Layers'),
      { label: 'Weights', kind: 'integer' },
      numberColumn('Effective parameters', 1),
      { label: 'Networks averaged', kind: 'integer' },
      { label: 'Error', kind: 'significant' },
      { label: 'Error if linear', kind: 'significant' },
    ],
    rows: [
      [
        lagsInWords(lags),
        `${lags.length}–${size}–1`,
        weightCount(lags.length, size),
        effectiveParameters,
        networks,
        Math.sqrt(crossValidated.network),
        Math.sqrt(crossValidated.linear),
      ],
    ],
    notes: [
      'Weight decay leaves fewer effective parameters than weights. The errors are root mean squares by cross-validation, on the scale that is modelled.',
    ],
  };
}

function slopeTable({ model: { state }, details }: NnarFit): Table {
  return {
    id: 'network-slopes',
    title: 'Response to each lag',
    columns: [
      { label: 'Lag', kind: 'integer' },
      ...['Mean slope', 'Least', 'Greatest', 'Linear coefficient'].map((label) => numberColumn(label, 3)),
    ],
    rows: details.slopes.map(({ mean, least, most }, i) => [
      state.lags[i],
      mean,
      least,
      most,
      state.linearCoefficients[i],
    ]),
    notes: [
      'The change in the forecast for a unit change in one lag, over the estimation sample. In a linear model it would not vary.',
    ],
  };
}

function weightTable({ model: { state } }: NnarFit): Table {
  const { lags, weights, centre, scale } = state;
  const width = lags.length + 2;
  return {
    id: 'network-weights',
    title: 'Weights of the averaged network',
    columns: [
      { label: 'Unit', kind: 'integer' },
      ...['v', 'a', ...lags.map((lag) => `w, lag ${lag}`)].map((label) => numberColumn(label, 6)),
    ],
    rows: Array.from({ length: (weights.length - 1) / width }, (_, unit) => [
      unit + 1,
      ...weights.subarray(1 + unit * width, 1 + (unit + 1) * width),
    ]),
    notes: [
      `The hidden units of all the networks, with b = ${weights[0].toFixed(6)}. Inputs and output are standardised by a mean of ${centre.toPrecision(7)} and a standard deviation of ${scale.toPrecision(7)}.`,
    ],
    detail: true,
  };
}

export function networkSection(fit: NnarFit): Section {
  const tables = [layoutTable(fit), slopeTable(fit), weightTable(fit)];
  return {
    id: 'network',
    title: 'Network',
    blocks: [lead(finding(fit)), chartBlock(responseChart(fit)), ...tables.map(tableBlock)],
  };
}
