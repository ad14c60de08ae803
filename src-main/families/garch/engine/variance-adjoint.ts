// The variance recursion run backwards (reverse-mode differentiation). One pass gives the derivatives of the
// log-likelihood by every weight, intercept and shock, however many parameters lie behind them.

import { runLogBackwards, runSquareBackwards } from './first-order';
import type { InMeanAdjoint } from './in-mean';
import type { VarianceFilter } from './variance-filter';
import { zeroWeights, type LagWeights } from './variance/model';

export class VarianceAdjoint {
  readonly byWeights: LagWeights;
  /** By s(t), and so by its intercept. It ends in zeros for the lags that reach past the sample. */
  readonly byState: Float64Array;
  readonly byShock: Float64Array;
  /** By a constant added to every intercept. */
  byIntercept = 0;
  byPresample = 0;
  byMeanAbsolute = 0;

  constructor(
    readonly filter: VarianceFilter,
    readonly start: number,
  ) {
    this.byWeights = zeroWeights({ q: filter.weights.up.length, p: filter.weights.beta.length });
    this.byState = new Float64Array(filter.state.length);
    this.byShock = new Float64Array(filter.seen.length);
  }

  /** `slopes` is d log f / dz at each time with a shock. */
  run(slopes: Float64Array, presample: number, inMean: InMeanAdjoint | null): void {
    const runFirstOrder = this.filter.link === 'log' ? runLogBackwards : runSquareBackwards;
    if (!inMean && this.filter.isFirstOrder(this.start)) runFirstOrder(this, slopes);
    else this.runAnyOrder(slopes, inMean);
    this.addPresample(presample);
    const { lead, state, rises, falls, longMemory } = this.filter;
    if (longMemory) return longMemory.fillByWeights(this.byState, this.byWeights);
    const { up, down, beta } = this.byWeights;
    for (let i = 1; i < up.length; i++) {
      up[i] = this.against(rises, lead - 1 - i);
      down[i] = this.against(falls, lead - 1 - i);
    }
    for (let j = 1; j < beta.length; j++) beta[j] = this.against(state, lead - 1 - j);
  }

  /** Σ byState(t) · values(t + shift). */
  against(values: Float64Array, shift: number = 0): number {
    const { byState } = this;
    let total = 0;
    for (let t = this.start; t < this.byShock.length; t++) total += byState[t] * values[t + shift];
    return total;
  }

  private runAnyOrder(slopes: Float64Array, inMean: InMeanAdjoint | null): void {
    const { byState, byShock, byWeights, start, filter } = this;
    const { lead, state, rises, falls, sigma, standardised, seen, longMemory } = filter;
    const { up, down, beta, power } = filter.weights;
    const isSquare = filter.link === 'square';
    const isLog = filter.link === 'log';
    const signs = filter.heldSigns ?? standardised;
    const q = longMemory ? 0 : up.length;
    const p = beta.length;
    const up1 = q > 0 ? up[0] : 0;
    const down1 = q > 0 ? down[0] : 0;
    const beta1 = p > 0 ? beta[0] : 0;
    let next = 0;
    let byUp1 = 0;
    let byDown1 = 0;
    let byBeta1 = 0;
    let byIntercept = 0;
    let byCentre = 0;
    let byPower = 0;
    for (let t = seen.length - 1, at = t + lead; t >= start; t--, at--) {
      let byRise = up1 * next;
      let byFall = down1 * next;
      let carried = beta1 * next;
      for (let i = 1; i < q; i++) {
        byRise += up[i] * byState[t + 1 + i];
        byFall += down[i] * byState[t + 1 + i];
      }
      if (longMemory !== null) byRise = byFall = longMemory.bySquare(t, byState);
      for (let j = 1; j < p; j++) carried += beta[j] * byState[t + 1 + j];
      const sd = sigma[t];
      const inverse = 1 / sd;
      let byLogSigma = 0;
      let byE = 0;
      if (seen[t] === 0) carried += isLog ? 0 : (byRise + byFall) / 2;
      else {
        const z = standardised[t];
        let byZ = slopes[t];
        if (isLog) {
          byZ += signs[t] < 0 ? -byFall : byRise;
          byCentre += byRise + byFall;
        } else if (isSquare) byE = sd * (byRise * (z + Math.abs(z)) + byFall * (z - Math.abs(z)));
        else if (z !== 0) {
          const byLogNews = byRise * rises[at] + byFall * falls[at];
          byE = (power * byLogNews * inverse) / z;
          byPower += byLogNews * Math.log(Math.abs(z * sd));
        }
        byE += byZ * inverse;
        byLogSigma = -1 - byZ * z;
      }
      if (inMean !== null) byLogSigma += sd * inMean.bySigma(t, byE);
      if (isSquare) next = carried + 0.5 * byLogSigma * inverse * inverse;
      else if (isLog) next = carried + 0.5 * byLogSigma;
      else {
        next = carried + byLogSigma / (power * state[at]);
        byPower -= (byLogSigma * Math.log(sd)) / power;
      }
      // With long memory the presample σ² is the first σ² itself.
      if (longMemory !== null && t === start) next /= 1 - beta1;
      byState[t] = next;
      byShock[t] = byE;
      byIntercept += next;
      byUp1 += next * rises[at - 1];
      byDown1 += next * falls[at - 1];
      byBeta1 += next * state[at - 1];
    }
    if (q > 0) [byWeights.up[0], byWeights.down[0]] = [byUp1, byDown1];
    if (p > 0) byWeights.beta[0] = byBeta1;
    byWeights.power = byPower;
    this.byIntercept = byIntercept;
    this.byMeanAbsolute = -byCentre / 2;
  }

  private addPresample(variance: number): void {
    const { byState, start, filter } = this;
    const { up, down, beta, power } = filter.weights;
    const isLog = filter.link === 'log';
    let total = 0;
    for (let lag = 0, reached = 0; lag < filter.lead; lag++) {
      reached += byState[start + lag];
      if (lag < beta.length && !filter.longMemory) total += beta[lag] * reached;
      if (lag < up.length && !isLog) total += ((up[lag] + down[lag]) / 2) * reached;
    }
    const byLogVariance = isLog ? total : (total * power * filter.stateOf(variance)) / 2;
    this.byPresample = byLogVariance / variance;
    this.byWeights.power += (byLogVariance * Math.log(variance)) / power;
  }
}
