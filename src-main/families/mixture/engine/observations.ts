// The series that EM sees: standardised, so that units never change a fit, and with its gaps filled.

import { mean, present, variance } from '../../../engine/math/statistics';
import { historyOf, type Filled } from './filter';
import type { Component } from './structure';

/** Each value is (original − centre) / scale. */
export interface Observations extends Filled {
  centre: number;
  scale: number;
  /** 1 where the price is the same as the one before. */
  repeated: Uint8Array;
  varianceFloor: number;
}

/** Of the series' own one-step variance: the floor for data that are not rounded. */
const LEAST_RELATIVE_VARIANCE = 1e-8;

/** The first-order autoregression of Yule and Walker, which is always stationary. */
function roughAutoregression(series: Float64Array): Component {
  const known = present(series);
  const [centre, spread] = [mean(known), variance(known)];
  let products = 0;
  for (let t = 1; t < known.length; t++) products += (known[t] - centre) * (known[t - 1] - centre);
  const phi = products / (spread * (known.length - 1));
  return { weight: 1, intercept: centre * (1 - phi), ar: [phi], baseVariance: spread * (1 - phi * phi), arch: [] };
}

/** What a GARCH component takes for the squared errors before the sample. It is the square of the observations' scale. */
export function presampleOf(series: Float64Array): number {
  return roughAutoregression(series).baseVariance || 0;
}

/** The series starts with a value and is not constant. Only a mixture with free intercepts can be `centred`. */
export function observationsOf(
  series: Float64Array,
  { repeated, varianceFloor, centred }: { repeated: Uint8Array; varianceFloor: number; centred: boolean },
): Observations {
  const rough = roughAutoregression(series);
  const centre = centred ? mean(present(series)) : 0;
  const scale = Math.sqrt(rough.baseVariance);
  const floor = Math.max(varianceFloor / rough.baseVariance, LEAST_RELATIVE_VARIANCE);
  return refilled({ centre, scale, repeated, varianceFloor: floor }, series, [rough]);
}

/** With the gaps filled by these components, which are in the units of the series. */
export function refilled(
  frame: Omit<Observations, keyof Filled>,
  series: Float64Array,
  components: Component[],
): Observations {
  const { values, gapVariance } = historyOf(components, series);
  return {
    ...frame,
    values: values.map((value) => (value - frame.centre) / frame.scale),
    gapVariance: gapVariance.map((gap) => gap / frame.scale ** 2),
  };
}

/** 1 where a value is the same as the last one that was observed. */
export function repeatedPrices(values: Float64Array): Uint8Array {
  let last = NaN;
  return Uint8Array.from(values, (value) => {
    const repeated = Math.abs(value - last) <= 1e-13 * Math.abs(value);
    if (!Number.isNaN(value)) last = value;
    return Number(repeated);
  });
}
