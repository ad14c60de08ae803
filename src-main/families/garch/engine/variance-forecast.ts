// Future variances from any origin of a filter that has been run: exact where a formula exists, and as simulated paths.

import { zeroMatrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import { mean } from '../../../engine/math/statistics';
import type { UnitLaw } from '../../../engine/errors/error-law';
import { partialMoments } from '../../../engine/errors/quadrature';
import { LogNews } from './log-news';
import type { VarianceFilter } from './variance-filter';

/** Both are indexed `[step][path]`. */
export interface ShockPaths {
  shocks: Float64Array[];
  sigmas: Float64Array[];
}

/** Stands in for a moment that does not exist, so that a weight of 0 still cancels it. */
const INFINITE_MOMENT = 1e300;

export class VarianceForecast {
  private readonly news: LogNews | null;
  private readonly shares: [number, number];
  private readonly logMeans = new Map<number, Float64Array>();

  constructor(
    private readonly filter: VarianceFilter,
    private readonly law: UnitLaw,
  ) {
    const { link, weights } = filter;
    this.news = link === 'log' ? new LogNews(weights, law) : null;
    const [rises, falls] = link === 'log' ? [0, 0] : partialMoments(law, weights.power);
    this.shares = [Math.min(rises, INFINITE_MOMENT), Math.min(falls, INFINITE_MOMENT)];
  }

  /** E σ^exponent at each step. `paths` is called only where there is no formula. */
  expected(origin: number, intercepts: Float64Array, exponent: 1 | 2, paths: () => ShockPaths): Float64Array {
    const { power } = this.filter.weights;
    const branch = this.filter.branch(origin, intercepts, false);
    branch.unseenShares = this.shares;
    branch.run(new Float64Array(intercepts.length));
    const states = branch.state.slice(branch.lead);
    if (this.news) {
      const logMeans = this.knownLogMeans(this.news, states.length, exponent / 2);
      return states.map((state, step) => Math.exp((state * exponent) / 2 + logMeans[step]));
    }
    if (exponent === power) return states;
    return states.map((state, step) => {
      if (step === 0) return branch.sigma[0] ** exponent;
      const moment = (order: number): number => mean(paths().sigmas[step].map((sigma) => sigma ** order));
      // The exact mean of a lower power takes most of the noise out. That of a higher power would add to it.
      return moment(exponent) * (power < exponent ? (state / moment(power)) ** (exponent / power) : 1);
    });
  }

  simulate(origin: number, intercepts: Float64Array, count: number, randomOf: (path: number) => Random): ShockPaths {
    const branch = this.filter.branch(origin, intercepts, true);
    const [low, high] = this.news?.limits ?? [-Infinity, Infinity];
    const [shocks, sigmas] = [zeroMatrix(intercepts.length, count), zeroMatrix(intercepts.length, count)];
    for (let path = 0; path < count; path++) {
      const random = randomOf(path);
      branch.run((step, sigma) => {
        const z = this.law.draw(random);
        shocks[step][path] = sigma * z;
        sigmas[step][path] = sigma;
        return sigma * Math.min(high, Math.max(low, z));
      });
    }
    return { shocks, sigmas };
  }

  /** They do not depend on the origin, so a backtest computes them once. */
  private knownLogMeans(news: LogNews, horizon: number, exponent: number): Float64Array {
    const known = this.logMeans.get(exponent);
    if (known && known.length >= horizon) return known;
    const logMeans = news.logMeans(horizon, exponent);
    this.logMeans.set(exponent, logMeans);
    return logMeans;
  }
}
