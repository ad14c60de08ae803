// The Gaussian likelihood of the one-step errors, with each observation's score. The derivatives of the states are
// carried forward beside the states themselves.

import { LOG_TWO_PI } from '../../../engine/math/special';
import { firstObserved } from '../../../engine/series/gaps';
import { gainsAfter, States, type Gains, type Smoothing } from './states';

/** The places in a score. The free initial seasons follow, and the log of the variance comes last. */
export const PLACES = { alpha: 0, beta: 1, gamma: 2, phi: 3, level: 4, slope: 5 } as const;
export const FIRST_SEASON_PLACE = 6;

const WEIGHTS = ['alpha', 'beta', 'gamma', 'phi'] as const;
const GAIN_STEP = 1e-6;
/** The effect of an initial state dies away, and arithmetic on denormal numbers is many times slower. */
const TINY = 1e-100;

/** The derivatives of the gains by each of `WEIGHTS`. They are a small rational function, so differences serve. */
function gainSlopes(smoothing: Smoothing, gap: number): Gains[] {
  return WEIGHTS.map((name) => {
    const [low, high] = [-GAIN_STEP, GAIN_STEP].map((step) =>
      gainsAfter({ ...smoothing, [name]: smoothing[name] + step }, gap),
    );
    const slope = (key: keyof Gains): number => (high[key] - low[key]) / (2 * GAIN_STEP);
    return { level: slope('level'), slope: slope('slope'), season: slope('season'), variance: slope('variance') };
  });
}

const USUAL_GAIN_SLOPES: Gains[] = [
  { level: 1, slope: 0, season: 0, variance: 0 },
  { level: 0, slope: 1, season: 0, variance: 0 },
  { level: 0, slope: 0, season: 1, variance: 0 },
];

export interface Scoring {
  /** For each season, the derivatives of its initial state by the free ones. */
  seasonSlopes: Float64Array[];
  /** Called for each observation, with a buffer that is then reused. */
  onScore(score: Float64Array): void;
}

class StateDerivatives {
  private readonly level: Float64Array;
  private readonly slope: Float64Array;
  private readonly seasons: Float64Array[];
  readonly score: Float64Array;

  constructor(
    private readonly states: States,
    private readonly phi: number,
    seasonSlopes: Float64Array[],
  ) {
    const size = FIRST_SEASON_PLACE + seasonSlopes[0].length;
    this.level = new Float64Array(size);
    this.slope = new Float64Array(size);
    this.level[PLACES.level] = this.slope[PLACES.slope] = 1;
    this.seasons = seasonSlopes.map((slopes) => {
      const row = new Float64Array(size);
      row.set(slopes, FIRST_SEASON_PLACE);
      return row;
    });
    this.score = new Float64Array(size + 1);
  }

  /** Between the states' forecast and their update. `pull` is the derivative of the log density by the forecast. */
  advance(t: number, error: number, gains: Gains, pull: number): void {
    const { level, slope, score, phi } = this;
    const { growthRate, seasonRatio, growth, base, level: oldLevel, slope: oldSlope } = this.states;
    const at = t % this.seasons.length;
    const season = this.seasons[at];
    const growthBySlope = growthRate ? (phi * growth) / oldSlope : phi;
    const growthByPhi = growthRate ? growth * Math.log(oldSlope) : oldSlope;
    const baseByLevel = growthRate ? growth : 1;
    const baseByGrowth = growthRate ? oldLevel : 1;
    const byBase = seasonRatio ? this.states.seasons[at] : 1;
    const bySeason = seasonRatio ? base : 1;
    const adjusted = error / byBase;
    const adjustedBySeason = seasonRatio ? adjusted / byBase : 0;
    const slopeGain = gains.slope / baseByGrowth;
    const slopeByLevel = growthRate ? adjusted / oldLevel : 0;
    const seasonGain = gains.season / bySeason;
    const seasonByBase = seasonRatio ? error / base : 0;
    const perSeason = 1 / byBase;
    for (let i = 0; i < level.length; i++) {
      const ofGrowth = growthBySlope * slope[i] + (i === PLACES.phi ? growthByPhi : 0);
      const ofBase = baseByLevel * level[i] + baseByGrowth * ofGrowth;
      const ofForecast = byBase * ofBase + bySeason * season[i];
      const ofAdjusted = -ofForecast * perSeason - adjustedBySeason * season[i];
      score[i] = pull * ofForecast;
      slope[i] = ofGrowth + slopeGain * (ofAdjusted - slopeByLevel * level[i]) + TINY;
      level[i] = ofBase + gains.level * ofAdjusted + TINY;
      season[i] += TINY - seasonGain * (ofForecast + seasonByBase * ofBase);
    }
  }

  /** Adds what the weights do through the gains. `excess` is the derivative of the log density by its log variance. */
  addGainEffects(t: number, error: number, gains: Gains, slopes: Gains[], excess: number): void {
    const { growthRate, seasonRatio, base, level, seasons } = this.states;
    const at = t % seasons.length;
    const adjusted = seasonRatio ? error / seasons[at] : error;
    for (let i = 0; i < slopes.length; i++) {
      this.level[i] += slopes[i].level * adjusted;
      this.slope[i] += slopes[i].slope * (growthRate ? adjusted / level : adjusted);
      this.seasons[at][i] += slopes[i].season * (seasonRatio ? error / base : error);
      this.score[i] += (excess * slopes[i].variance) / gains.variance;
    }
    this.score[this.score.length - 1] = excess;
  }
}

const NO_GAINS: Gains = { level: 0, slope: 0, season: 0, variance: 1 };

function isAdmissible({ growthRate, seasonRatio, level, slope, base }: States, forecast: number): boolean {
  return (!growthRate || (level > 0 && slope > 0)) && (!seasonRatio || (base > 0 && forecast > 0));
}

/** NaN where something that multiplies is not positive. */
export function logLikelihood(smoothing: Smoothing, sigma2: number, values: Float64Array, scoring?: Scoring): number {
  const states = new States(smoothing);
  const derivatives = scoring && new StateDerivatives(states, smoothing.phi, scoring.seasonSlopes);
  const relative = smoothing.error === 'M';
  const usual = gainsAfter(smoothing, 0);
  const slopesAfter = [USUAL_GAIN_SLOPES];
  const constant = LOG_TWO_PI + Math.log(sigma2);
  let total = 0;
  for (let t = firstObserved(values), gap = 0; t < values.length; t++) {
    const forecast = states.forecast(t);
    if (Number.isNaN(values[t])) {
      derivatives?.advance(t, 0, NO_GAINS, 0);
      states.update(t, 0, NO_GAINS);
      gap++;
      continue;
    }
    if (!isAdmissible(states, forecast) || (relative && forecast <= 0)) return NaN;
    const gains = gap === 0 ? usual : gainsAfter(smoothing, gap);
    const error = values[t] - forecast;
    const spread = relative ? gains.variance * forecast * forecast : gains.variance;
    const weighted = error / (sigma2 * spread);
    const square = weighted * error;
    total += constant + square + (spread === 1 ? 0 : Math.log(spread));
    if (derivatives) {
      derivatives.advance(t, error, gains, relative ? weighted + (square - 1) / forecast : weighted);
      derivatives.addGainEffects(t, error, gains, (slopesAfter[gap] ??= gainSlopes(smoothing, gap)), (square - 1) / 2);
      scoring.onScore(derivatives.score);
    }
    states.update(t, error, gains);
    gap = 0;
  }
  return -total / 2;
}
