import type { Sample } from '../../../engine/family';
import { mean as average } from '../../../engine/math/statistics';
import { isHarmonic } from '../../../engine/mean/design';
import type { GapEstimates } from '../../../engine/series/gaps';
import { type Block } from './design';
import { StructuralRun, type StructuralFit } from './run';
import { Innovations, smooth, type Smoothed } from './smoother';

/** The size of a t-ratio that chance reaches about once in 2,000 dates. */
export const NOTABLE_RATIO = 3.5;
const MOST_EVENTS = 10;

/** On the modelling scale, given the whole series. Variances treat the parameters as known. */
export interface StructuralDetails {
  /** With any fixed trend and steps, and with the other regressors at their means. */
  level: Smoothed;
  slope: Smoothed | null;
  /** The season component, or the fixed harmonics. */
  season: Smoothed | null;
  cycle: Smoothed | null;
  /** One for each drifting regressor. */
  coefficients: Smoothed[];
  gaps: GapEstimates;
  /** Dates that look like a single wrong value, or like a lasting shift of the level. */
  events: { index: number; kind: 'outlier' | 'shift'; statistic: number }[];
}

/** One event raises the statistics beside it too, so only the largest of a neighbourhood is kept. */
function notableEvents(outliers: Float64Array, shifts: Float64Array): StructuralDetails['events'] {
  const candidates = [...outliers.keys()]
    .flatMap((index) => [
      { index, kind: 'outlier' as const, statistic: outliers[index] },
      { index, kind: 'shift' as const, statistic: shifts[index] },
    ])
    .filter(({ statistic }) => Number.isFinite(statistic) && Math.abs(statistic) > NOTABLE_RATIO)
    .sort((a, b) => Math.abs(b.statistic) - Math.abs(a.statistic));
  const kept: typeof candidates = [];
  for (const event of candidates) {
    if (kept.length < MOST_EVENTS && kept.every(({ index }) => Math.abs(index - event.index) > 2)) kept.push(event);
  }
  return kept.sort((a, b) => a.index - b.index);
}

export function structuralDetails(fit: StructuralFit, sample: Sample): StructuralDetails {
  const { design, model, parameters, rest, explained } = new StructuralRun(fit, sample);
  const { loadings } = design.sample;
  const element = (i: number): (() => Float64Array) => {
    const unit = new Float64Array(design.size).map((_, k) => Number(k === i));
    return () => unit;
  };
  const part = ({ from, to }: Block, t: number): Float64Array => loadings[t].slice().fill(0, 0, from).fill(0, to);
  const atMeans = element(0)();
  fit.state.regressors.forEach(({ mean }, k) => (atMeans[design.drifting.from + k] = mean));
  const { combinations, outliers, shifts } = smooth(model, rest, new Innovations(loadings, design.start), [
    (t) => loadings[t],
    () => atMeans,
    element(1),
    (t) => part(design.season, t),
    element(design.cycle.from),
    ...fit.spec.drifting.map((_, k) => element(design.drifting.from + k)),
  ]);
  const [signal, level, slope, season, cycle, ...coefficients] = combinations;
  const fixedPart = (include: (name: string) => boolean): Float64Array =>
    design.explained(design.sample, parameters, include);
  const plus = ({ mean, variance }: Smoothed, added: Float64Array): Smoothed => ({
    mean: mean.map((value, t) => value + added[t]),
    variance,
  });
  const usual = average(fixedPart((name) => name.startsWith('x_')).filter((_, t) => !Number.isNaN(rest[t])));
  const lasting = fixedPart((name) => name === 'trend' || name.startsWith('step_')).map((value) => value + usual);
  const gaps = [...rest.keys()].filter(
    (t) => t > design.start && Number.isNaN(rest[t]) && design.mean.hasRegressors(t),
  );
  return {
    level: plus(level, lasting),
    slope: design.hasSlope ? slope : null,
    season: design.mean.names.some(isHarmonic) ? plus(season, fixedPart(isHarmonic)) : null,
    cycle: model.cycle ? cycle : null,
    coefficients,
    gaps: {
      indices: Float64Array.from(gaps),
      means: Float64Array.from(gaps, (t) => signal.mean[t] + explained[t]),
      variances: Float64Array.from(gaps, (t) => signal.variance[t] + model.irregular),
    },
    events: notableEvents(outliers, shifts),
  };
}
