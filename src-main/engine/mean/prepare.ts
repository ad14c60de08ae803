import { meanParameterName } from '@shared/model/regressor';
import type { MeanSpec } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import { divided, dot } from '../math/matrix';
import { leastSquares, type Regression } from '../math/regression';
import { present } from '../math/statistics';
import { termOf } from '../regressors/values';
import { applyPolynomial } from '../series/difference';
import { countGaps, countMissing, firstObserved, interpolateGaps, lastObserved } from '../series/gaps';
import type { Sample } from '../family';
import { hasTrend, isHarmonic, meanDesign, type MeanDesign } from './design';
import { meanNote } from './notes';
import { armaStart } from './starts';

/** A parameter of the standardised mean. Times `unit`, it is in the units of the sample. None has bounds. */
export interface MeanParameter {
  name: string;
  start: number;
  unit: number;
}

/** A mean made ready for estimation, in a form that does not depend on the units of the sample. */
export interface PreparedMean {
  /** Of the sample divided by `scale`, with columns of unit size. Its log-likelihood is too high by nObs · log(scale). */
  design: MeanDesign;
  /** The root mean square of the least-squares disturbances. */
  scale: number;
  parameters: MeanParameter[];
  /** The least-squares disturbances over `scale`; NaN where there is none. */
  disturbances: Float64Array;
  /** About observations or terms that were left out. */
  warnings: Note[];
}

/** Below this share of the size of the values, disturbances are rounding error. */
const EXACT_FIT = 1e-12;

function rootMeanSquare(values: Float64Array): number {
  const known = present(values);
  return Math.sqrt(dot(known, known) / known.length);
}

/** The fewest likelihood terms from which this many parameters are estimated. */
export function observationsNeeded(parameterCount: number): number {
  return parameterCount === 0 ? 1 : 3 * parameterCount + 2;
}

/** For a likelihood that has `terms` terms and needs `termsNeeded`, after a `memory` of observations that only start it. */
export function tooFewRefusal(
  design: MeanDesign,
  freeCount: number,
  { terms, termsNeeded, memory = 0 }: { terms: number; termsNeeded: number; memory?: number },
  subject: string = 'This model',
): Refusal {
  const available = design.values.length - countMissing(design.values);
  const needed = termsNeeded + Math.max(available - terms, design.differencing.length - 1 + memory);
  return new Refusal(
    `${subject} estimates ${freeCount} parameter${freeCount === 1 ? '' : 's'} and needs at least ${needed} observations, ` +
      `but has ${available} to estimate from. Use a simpler model, a longer series or a shorter hold-out.`,
  );
}

/** The longest lag must also be seen a few times. */
export function refuseTooFew(design: MeanDesign, freeCount: number): void {
  const { p, q, seasonalP, seasonalQ, period } = design.orders;
  const longestLag = freeCount === 0 ? 0 : Math.max(p, q, seasonalP * period, seasonalQ * period);
  const termsNeeded = Math.max(observationsNeeded(freeCount), longestLag > 0 ? longestLag + 3 : 0);
  if (design.nObs < termsNeeded) throw tooFewRefusal(design, freeCount, { terms: design.nObs, termsNeeded });
}

/** Refuses a series that is constant or a straight line, which any model could only imitate. */
export function refuseRegular(values: Float64Array): void {
  const first = firstObserved(values);
  const last = lastObserved(values);
  if (values.length - countMissing(values) < 3) return;
  const tolerance = EXACT_FIT * Math.max(Math.abs(values[first]), Math.abs(values[last]));
  const slope = (values[last] - values[first]) / (last - first);
  if (values.some((value, t) => Math.abs(value - values[first] - slope * (t - first)) > tolerance)) return;
  throw new Refusal(
    Math.abs(values[last] - values[first]) <= tolerance
      ? 'The series is constant: every observation has the same value, so there is no variation to model. Choose another column or a longer period.'
      : 'The series is perfectly regular: it changes by a constant amount each period, so there is no random variation to model. Check that the column holds prices and not a count or a date.',
  );
}


function refuseCollinear(name: string, mean: MeanSpec): never {
  if (isHarmonic(name)) {
    if (mean.seasonal?.d) {
      throw new Refusal(
        'A seasonal difference already removes a fixed seasonal pattern. Remove season(…) or the seasonal difference.',
        { remedies: [{ label: 'Remove the harmonics', terms: { remove: ['season'] } }] },
      );
    }
    const fewer = Number(name.slice('sin'.length)) - 1;
    throw new Refusal(
      'The observations do not cover enough of the seasonal cycle for so many harmonics. Use fewer in season(…).',
      {
        remedies: [
          { label: 'Use fewer harmonics', terms: { remove: ['season'], add: fewer > 0 ? [`season(${fewer})`] : [] } },
        ],
      },
    );
  }
  const differenced = mean.d + (mean.seasonal?.d ?? 0) > 0 ? ' once differenced' : '';
  throw new Refusal(
    `The regressor "${mean.regressors.find((text) => meanParameterName(text) === name) ?? name}" is constant${differenced}, or is a combination of the other terms of the mean, ` +
      'so its effect cannot be told apart. Remove it.',
  );
}

/** Least squares on the differences. Where gaps leave too few of them, the gaps are bridged first. */
function regressDifferences(design: MeanDesign, columns: Float64Array[], held: Float64Array): Regression {
  const regress = (levels: Float64Array): Regression => {
    const differences = applyPolynomial(design.differencing, levels);
    for (let t = 0; t < differences.length; t++) differences[t] -= held[t];
    return leastSquares(differences, columns);
  };
  const complete = regress(design.values);
  const enough = complete.nObs >= design.nObs || (complete.collinear.length === 0 && 2 * complete.nObs > design.nObs);
  return enough ? complete : regress(interpolateGaps(design.values));
}

/** The first observations have no lagged value, which needs no warning. */
function regressorWarnings({ regressors }: MeanSpec, design: MeanDesign, sample: Sample): Note[] {
  if (regressors.length === 0) return [];
  const lost = Math.max(...regressors.map((text) => termOf(text, sample).lag));
  const dropped = [...sample.values.keys()].filter(
    (t) => t >= lost && !Number.isNaN(sample.values[t]) && !design.hasRegressors(t),
  );
  return dropped.length > 0
    ? [meanNote('regressor-gaps', { count: dropped.length, first: sample.label(dropped[0]) })]
    : [];
}

/**
 * Standardises a mean and finds its starts, or refuses a sample that is constant, too short, fitted exactly or collinear.
 * `otherCount` is the number of parameters that the model has besides the mean's, and `fixed` holds any of either kind.
 */
export function prepareMean(
  mean: MeanSpec,
  sample: Sample,
  otherCount: number,
  fixed: Record<string, number> = {},
): PreparedMean {
  const design = meanDesign(mean, sample);
  const { names, columns } = design;
  const freeCount = Math.max(0, names.length + otherCount - Object.keys(fixed).length);
  if (freeCount > 0) refuseRegular(sample.values);
  refuseTooFew(design, freeCount);

  const free = [...columns.keys()].filter((j) => !Object.hasOwn(fixed, names[j]));
  // Harmonics that follow the calendar survive a seasonal difference, but only because a year is not a whole number of periods.
  const removed = free.find((j) => (mean.seasonal?.d && isHarmonic(names[j])) || design.vanishes(j));
  if (removed !== undefined) refuseCollinear(names[removed], mean);
  const held = new Float64Array(design.values.length);
  columns.forEach((column, j) => free.includes(j) || column.forEach((x, t) => (held[t] += fixed[names[j]] * x)));
  const { coefficients, residuals, collinear } = regressDifferences(
    design,
    free.map((j) => columns[j]),
    held,
  );
  if (collinear.length > 0) refuseCollinear(names[free[collinear[0]]], mean);
  const spread = rootMeanSquare(residuals);
  const size = rootMeanSquare(design.values);
  const exact = !(spread > EXACT_FIT * size);
  if (exact && freeCount > 0) {
    throw new Refusal(
      'The series is perfectly regular: the differences, constant, trend and regressors of this model reproduce it exactly, ' +
        'so there is no random variation to model. Check that the right column was chosen.',
    );
  }

  const scale = exact ? size || 1 : spread;
  const sizes = columns.map((column) => rootMeanSquare(column) || 1);
  const standardise = (each: Float64Array[]): Float64Array[] => each.map((column, j) => divided(column, sizes[j]));
  const disturbances = divided(residuals, scale);
  const arma = armaStart(disturbances, design.orders);
  const parameters = names.map((name, j) => {
    const unit = j < columns.length ? scale / sizes[j] : 1;
    if (Object.hasOwn(fixed, name)) return { name, unit, start: fixed[name] / unit };
    if (j < columns.length) return { name, unit, start: coefficients[free.indexOf(j)] / unit };
    return { name, unit, start: j === design.lambdaIndex ? 0 : (arma[j - design.armaIndex] ?? 0) };
  });
  return {
    design: {
      ...design,
      values: divided(design.values, scale),
      columns: standardise(columns),
      columnsBetween: (from, to) => standardise(design.columnsBetween(from, to)),
    },
    scale,
    parameters,
    disturbances,
    warnings: [
      ...regressorWarnings(mean, design, sample),
      ...(mean.trend && !hasTrend(mean) ? [meanNote('trend-dropped')] : []),
    ],
  };
}

/** The warning of a model that fills each missing value by its one-step forecast; none if nothing is missing. */
export function filledGapWarnings(design: MeanDesign): Note[] {
  const count = countGaps(design.values);
  return count > 0 ? [meanNote('gaps-filled', { count })] : [];
}
