// How shocks and volatility pass between series: spillover indices over rolling windows, and correlations over time.

import type { SpilloverSubject } from '@shared/analyses/markets';
import type { Calendar } from '@shared/calendar';
import { Refusal } from '@shared/refusal';
import type { MeanSpec } from '@shared/systems';
import type { TestResult } from '../../../engine/diagnostics/test-result';
import { mean } from '../../../engine/math/statistics';
import { constantCorrelationTest } from '../../../systems/dcc/engine/constant-correlation';
import { estimateDcc, standardised, type DccFit } from '../../../systems/dcc/engine/estimate';
import { correlationsOf } from '../../../systems/engine/algebra';
import { differencedSample, onGrid, sampleBetween } from '../../../systems/engine/design';
import { spilloverOf, type Spillover } from '../../../systems/engine/responses';
import { shocksOf } from '../../../systems/fit';
import { systemOf } from '../../../systems/registry';
import type { FittedSystem, SystemSample } from '../../../systems/system';
import { selectLags } from '../../../systems/var/engine/lag-order';
import { mostLagsFor } from './plan';

const USUAL_WINDOW = { daily: 200, weekly: 104, monthly: 60, quarterly: 40, annual: 30, none: 200 };
const ROWS_PER_COEFFICIENT = 3;
const FEWEST_WINDOWS = 12;
/** Multiplications for all the windows, beyond which they start further apart. */
const ROLLING_WORK = 5e8;

export interface SpilloverResult extends Spillover {
  subject: SpilloverSubject;
  lags: number;
  /** The total for the window that ends at each place. Null where the sample is too short. */
  rolling: { window: number; ends: number[]; totals: number[] } | null;
}

export interface DccResult extends DccFit {
  constantCorrelation: TestResult;
  /** On the grid of dates. */
  correlations: { pair: [number, number]; values: Float64Array; mean: number }[];
  volatilities: Float64Array[];
}

interface SpilloverOptions {
  calendar: Calendar;
  ahead: number;
  window?: number;
}

function rollingTotals(
  spec: MeanSpec,
  sample: SystemSample,
  coefficients: number,
  { calendar, ahead, window: asked }: SpilloverOptions,
): SpilloverResult['rolling'] {
  const { length } = sample.values[0];
  const shortest = coefficients + spec.lags + 2 * sample.values.length + 5;
  if (asked !== undefined && (asked < shortest || asked > length)) {
    throw new Refusal(
      `A rolling window of ${asked} does not suit this sample. Choose one from ${shortest} to ${length}.`,
      {
        options: ['spilloverWindow'],
      },
    );
  }
  const window = asked ?? Math.max(USUAL_WINDOW[calendar.frequency], ROWS_PER_COEFFICIENT * coefficients);
  if (asked === undefined && length < window + FEWEST_WINDOWS) return null;
  const spacing = Math.ceil((length * window * (coefficients + sample.values.length) ** 2) / ROLLING_WORK);
  const count = Math.floor((length - window) / spacing) + 1;
  const ends = Array.from({ length: count }, (_, i) => length - 1 - (count - 1 - i) * spacing);
  const totals = ends.map((end) => {
    const fit = systemOf(spec).estimate(spec, sampleBetween(sample, end + 1 - window, end + 1));
    // Gaps can leave a window too few dates to mean anything.
    return fit && 2 * fit.rows.length >= window ? spilloverOf(fit.form, ahead).total : NaN;
  });
  return { window, ends, totals };
}

/** Returns are changes on the modelling scale, and volatilities their absolute values. Null if no VAR can be fitted. */
export function spilloverResult(
  subject: SpilloverSubject,
  fitted: FittedSystem,
  levels: SystemSample,
  options: SpilloverOptions,
): SpilloverResult | null {
  let [sample, spec] = [fitted.modelled, fitted.spec.mean];
  if (subject !== 'system') {
    const { values } = differencedSample(levels, 1);
    const measured = subject === 'returns' ? values : values.map((each) => each.map(Math.abs));
    sample = { ...levels, deterministic: 'constant', values: measured };
    spec = { kind: 'var', lags: selectLags(sample, mostLagsFor(sample, options.calendar))?.best.hq ?? 1 };
  }
  const fit = systemOf(spec).estimate(spec, sample);
  if (!fit) return null;
  const rolling = rollingTotals(spec, sample, fit.regressors.length, options);
  return { subject, lags: spec.lags, ...spilloverOf(fit.form, options.ahead), rolling };
}

/** The system's own DCC, or one fitted to its residuals. */
export function dccResult(fitted: FittedSystem, sample: SystemSample): DccResult {
  const { rows, regression } = fitted;
  const dcc = fitted.dcc ?? estimateDcc(regression.residuals, false);
  const shocks = shocksOf({ ...fitted, dcc }, sample);
  const covariances = Array.from(rows, (t) => shocks.covariances(t, 1)[0]);
  const correlations = covariances.map(correlationsOf);
  const dated = (values: Float64Array): Float64Array => onGrid(values, rows, sample.values[0].length);
  const places = [...sample.names.keys()];
  return {
    ...dcc,
    constantCorrelation: constantCorrelationTest(
      dcc.variances.map((model, i) => standardised(model, regression.residuals[i])),
    ),
    correlations: places.flatMap((i) =>
      places.slice(i + 1).map((j) => {
        const values = Float64Array.from(correlations, (matrix) => matrix[i][j]);
        return { pair: [i, j] as [number, number], values: dated(values), mean: mean(values) };
      }),
    ),
    volatilities: places.map((i) => dated(Float64Array.from(covariances, (matrix) => Math.sqrt(matrix[i][i])))),
  };
}
