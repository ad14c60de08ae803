// The exact means and variances of forecasts, for the three classes of Hyndman et al. (2008, chapter 6).

import { isGrowthRate, type EtsForm } from '@shared/models/ets';
import type { ForecastMoments } from '../../../engine/family';
import { shockEffects } from './stability';
import { gainsAfter, States, type Smoothing } from './states';

/** The forecasts with every later error set to 0. `now` holds the states before index `from`. */
function pointForecasts(now: Smoothing, from: number, count: number): Float64Array {
  const states = new States(now);
  const gains = gainsAfter(now, 0);
  return new Float64Array(count).map((_, step) => {
    const forecast = states.forecast(from + step);
    states.update(from + step, 0, gains);
    return forecast;
  });
}

/** Additive trend and season: each value is its forecast plus a weighted sum of uncorrelated errors. */
function linearMoments(now: Smoothing, sigma2: number, from: number, count: number): ForecastMoments {
  const mean = pointForecasts(now, from, count);
  const effects = shockEffects(now, count);
  const [variance, shockVariance] = [new Float64Array(count), new Float64Array(count)];
  for (let step = 0; step < count; step++) {
    let inherited = 0;
    for (let lag = 1; lag <= step; lag++) inherited += effects[lag] * effects[lag] * shockVariance[step - lag];
    shockVariance[step] = sigma2 * (now.error === 'M' ? mean[step] ** 2 + inherited : 1);
    variance[step] = inherited + shockVariance[step];
  }
  return { mean, variance, shockVariance };
}

/**
 * Multiplicative errors and season. For each season, the level and the slope times its state move as
 * l′ = (q + α q ε) g and b′ = (φ b + β q ε) g, with q = l + φ b, and g = 1 + γ ε in that season and 1 in the others.
 * So their first two moments have a recursion.
 */
function productMoments(now: Smoothing, sigma2: number, from: number, count: number): ForecastMoments {
  const { alpha, beta, phi, seasons } = now;
  const [mean, variance, shockVariance] = [0, 1, 2].map(() => new Float64Array(count));
  for (let first = 0; first < Math.min(count, seasons.length); first++) {
    const state = seasons[(from + first) % seasons.length];
    let [level, slope] = [now.level * state, now.slope * state];
    let [levelSquare, product, slopeSquare] = [level * level, level * slope, slope * slope];
    for (let step = 0; step < count; step++) {
      const own = step % seasons.length === first;
      const base = level + phi * slope;
      const baseSquare = levelSquare + 2 * phi * product + phi * phi * slopeSquare;
      const cross = phi * (product + phi * slopeSquare);
      if (own) {
        mean[step] = base;
        shockVariance[step] = sigma2 * baseSquare;
        variance[step] = Math.max(0, baseSquare - base * base) + shockVariance[step];
      }
      // E g², E ε g² and E ε² g².
      const gamma = own ? now.gamma : 0;
      const [plain, once, twice] = [
        1 + gamma ** 2 * sigma2,
        2 * gamma * sigma2,
        sigma2 * (1 + 3 * gamma ** 2 * sigma2),
      ];
      [level, slope] = [base * (1 + alpha * gamma * sigma2), phi * slope + beta * gamma * sigma2 * base];
      levelSquare = baseSquare * (plain + 2 * alpha * once + alpha * alpha * twice);
      product = cross * (plain + alpha * once) + baseSquare * beta * (once + alpha * twice);
      slopeSquare = phi * phi * slopeSquare * plain + 2 * beta * cross * once + beta * beta * baseSquare * twice;
    }
  }
  return { mean, variance, shockVariance };
}

/** There is no formula for a multiplicative trend, or for a multiplicative season with additive errors. */
export function hasExactMoments({ error, trend, season }: EtsForm): boolean {
  return !isGrowthRate(trend) && (season !== 'M' || error === 'M');
}

export function exactMoments(now: Smoothing, sigma2: number, from: number, count: number): ForecastMoments | null {
  if (!hasExactMoments(now)) return null;
  return (now.season === 'M' ? productMoments : linearMoments)(now, sigma2, from, count);
}
