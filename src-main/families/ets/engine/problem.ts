// One form as a problem for the likelihood driver. The search is over the usual region, β ≤ α ≤ 1 − γ, which is a box
// in α, β / α and γ / (1 − α).

import { isAdditive, isDamped, isGrowthRate, type EtsForm } from '@shared/models/ets';
import { changesOf, usualChange } from '../../../engine/diagnostics/spike';
import type { DeclaredParameter, LikelihoodProblem } from '../../../engine/estimation/problem';
import { addScaled } from '../../../engine/math/matrix';
import { mean, present } from '../../../engine/math/statistics';
import type { InitialSeasons } from './initial-seasons';
import { FIRST_SEASON_PLACE, logLikelihood, PLACES } from './likelihood';
import { isStable } from './stability';
import { startsOf, type Start } from './starts';
import { shocksOf, smooth, type Smoothing } from './states';

/** The bounds of R's forecast package, so that estimates can be compared. A held value may lie outside them. */
const ALPHA_MARGIN = 1e-4;
const PHI_RANGE = { lower: 0.8, upper: 0.98 };
/** Of the shocks, in root mean square changes or as a share of the forecast. A fit that nears it is exact. */
const LEAST_SD = 1e-8;

export interface EtsProblem extends LikelihoodProblem {
  /** In the units of the sample. */
  smoothingAt(theta: Float64Array): Smoothing;
  isExact(theta: Float64Array): boolean;
}

type Placed = DeclaredParameter & { place: number };

function weightParameters({ trend, season }: EtsForm, fixed: Record<string, number>): Placed[] {
  const share = { lower: 0, upper: 1 };
  const least = Math.max(ALPHA_MARGIN, fixed.beta ?? 0);
  const most = Math.min(1 - ALPHA_MARGIN, 1 - (fixed.gamma ?? 0));
  const alphaRange = 'alpha' in fixed ? share : { lower: Math.min(least, most), upper: most };
  return [
    { name: 'alpha', place: PLACES.alpha, ...alphaRange },
    ...(trend === 'N' ? [] : [{ name: 'beta', place: PLACES.beta, ...share, scale: 0.01 }]),
    ...(season === 'N' ? [] : [{ name: 'gamma', place: PLACES.gamma, ...share }]),
    ...(isDamped(trend) ? [{ name: 'phi', place: PLACES.phi, ...('phi' in fixed ? share : PHI_RANGE) }] : []),
  ];
}

export function etsProblem(
  form: EtsForm,
  sampleValues: Float64Array,
  seasons: InitialSeasons,
  fixed: Record<string, number>,
): EtsProblem {
  const observed = present(sampleValues);
  const unit = usualChange(changesOf(observed)) || 1;
  const offset = isAdditive(form) ? mean(observed) : 0;
  const values = sampleValues.map((value) => (value - offset) / unit);
  const slopeUnit = isGrowthRate(form.trend) ? 1 : unit;
  const seasonUnit = form.season === 'M' ? 1 : unit;
  const variancePlace = FIRST_SEASON_PLACE + seasons.free.length;
  const varianceUnit = form.error === 'M' ? 1 : unit * unit;
  const parameters: Placed[] = [
    ...weightParameters(form, fixed),
    { name: 'sigma2', place: variancePlace, lower: 2 * Math.log(LEAST_SD), scale: 1 },
    { name: 'level0', place: PLACES.level, unit, offset, scale: 1 },
    ...(form.trend === 'N' ? [] : [{ name: 'slope0', place: PLACES.slope, unit: slopeUnit }]),
    ...seasons.free.map((season, k) => ({
      name: seasons.name(season),
      place: FIRST_SEASON_PLACE + k,
      unit: seasonUnit,
      offset: seasons.neutral,
    })),
  ];
  const size = parameters.length;
  const places = Int32Array.from(parameters, ({ place }) => place);
  const [phiAt, varianceAt, levelAt, slopeAt] = [PLACES.phi, variancePlace, PLACES.level, PLACES.slope].map((place) =>
    places.indexOf(place),
  );
  const [betaAt, gammaAt] = [PLACES.beta, PLACES.gamma].map((place) => places.indexOf(place));
  // A held weight is itself, and not a share of what alpha allows.
  const [betaShared, gammaShared] = [betaAt >= 0 && !('beta' in fixed), gammaAt >= 0 && !('gamma' in fixed)];
  const seasonsAt = size - seasons.free.length;

  const working = (theta: Float64Array): Smoothing => ({
    error: form.error,
    trend: form.trend,
    season: form.season,
    alpha: theta[0],
    beta: betaAt < 0 ? 0 : theta[betaAt] * (betaShared ? theta[0] : 1),
    gamma: gammaAt < 0 ? 0 : theta[gammaAt] * (gammaShared ? 1 - theta[0] : 1),
    phi: phiAt < 0 ? 1 : theta[phiAt],
    level: theta[levelAt],
    slope: slopeAt < 0 ? 0 : theta[slopeAt],
    seasons: seasons.all(theta.subarray(seasonsAt)),
  });
  const scored = (theta: Float64Array, onScore: (score: Float64Array) => void): number =>
    logLikelihood(working(theta), Math.exp(theta[varianceAt]), values, { seasonSlopes: seasons.slopes, onScore });
  const toWorkingScore = (theta: Float64Array, score: Float64Array, into: Float64Array): void => {
    for (let i = 0; i < size; i++) into[i] = score[places[i]];
    if (betaShared) {
      into[0] += theta[betaAt] * into[betaAt];
      into[betaAt] *= theta[0];
    }
    if (gammaShared) {
      into[0] -= theta[gammaAt] * into[gammaAt];
      into[gammaAt] *= 1 - theta[0];
    }
  };
  const startVector = ({ alpha, beta, gamma, phi, level, slope, departures }: Start): Float64Array => {
    const whole = [alpha, beta, gamma, phi, level, slope, ...departures, 0];
    const theta = Float64Array.from(parameters, ({ name, place }) =>
      place <= PLACES.phi ? (fixed[name] ?? whole[place]) : whole[place],
    );
    const smoothing = working(theta);
    const squares = present(shocksOf(form, values, smooth(smoothing, values))).map((shock) => shock * shock);
    return theta.with(varianceAt, Math.log(Math.max(LEAST_SD ** 2, mean(squares) || 0)));
  };
  const last = seasons.observed[seasons.observed.length - 1];

  return {
    parameters,
    transform: {
      toReported(reported) {
        if (betaShared) reported[betaAt] *= reported[0];
        if (gammaShared) reported[gammaAt] *= 1 - reported[0];
        reported[varianceAt] = varianceUnit * Math.exp(reported[varianceAt]);
      },
      fromReported(reported) {
        if (betaShared) reported[betaAt] /= reported[0];
        if (gammaShared) reported[gammaAt] /= 1 - reported[0];
        reported[varianceAt] = Math.log(reported[varianceAt] / varianceUnit);
      },
    },
    derived:
      form.season === 'N'
        ? []
        : [
            {
              name: seasons.name(last),
              value: (reported) =>
                seasons.all(reported.subarray(seasonsAt).map((state) => state - seasons.neutral))[last],
            },
          ],
    starts: startsOf(form, values, seasons).map(startVector),
    logJacobian: -observed.length * Math.log(unit),
    logLik: (theta) => logLikelihood(working(theta), Math.exp(theta[varianceAt]), values),
    gradient(theta, gradient) {
      const total = new Float64Array(variancePlace + 1);
      const logLik = scored(theta, (score) => addScaled(total, 1, score));
      toWorkingScore(theta, total, gradient);
      return logLik;
    },
    scoreProducts(theta) {
      const products = new Float64Array(size * size);
      const own = new Float64Array(size);
      scored(theta, (score) => {
        toWorkingScore(theta, score, own);
        for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) products[i * size + j] += own[i] * own[j];
      });
      for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) products[j * size + i] = products[i * size + j];
      return products;
    },
    isSound: (theta) => isStable(working(theta)),
    isExact: (theta) => theta[varianceAt] < 2 * Math.log(10 * LEAST_SD),
    smoothingAt(theta) {
      const smoothing = working(theta);
      return {
        ...smoothing,
        level: offset + unit * smoothing.level,
        slope: slopeUnit * smoothing.slope,
        seasons: smoothing.seasons.map((state) => seasonUnit * state),
      };
    },
  };
}
