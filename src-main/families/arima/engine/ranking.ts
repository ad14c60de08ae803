// Candidate means with the same differences, and so the same observations, ranked by an information criterion.

import { formatModel } from '@shared/model/format';
import type { MeanSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { inverseRoots, lagPolynomial, modulus } from '../../../engine/math/polynomial';
import { informationCriterion, sum } from '../../../engine/math/statistics';
import type { OrderSearch, Sample, SearchCandidate } from '../../../engine/family';
import { armaFactors, armaNames, type ArmaFactor, type ArmaOrders } from '../../../engine/mean/arma';
import { armaOrders } from '../../../engine/mean/design';
import { prepareMean, refuseTooFew } from '../../../engine/mean/prepare';
import { arimaNote } from '../notes';
import { isOnCircle } from './admissible';
import { ArmaCandidates, isAffordable } from './candidates';
import { refuseExactFit, type ArmaFit } from './profile';

/** An automatic choice passes over ordinary roots this near the unit circle, whose forecasts are fragile. */
const NEAR_CIRCLE = 0.99;
/**
 * Added to the criterion of a model whose MA root cancels a difference. Such a model is equivalent to a stationary one,
 * which a random walk imitates too easily for the usual penalty.
 */
const CANCELLING_PENALTY = 4;

interface Entry {
  mean: MeanSpec;
  row: Omit<SearchCandidate, 'chosen'>;
  score: number;
  penalty: number;
  /** 0 if it may be chosen, 1 if its roots are suspect, 2 if it failed. */
  rank: number;
  /** Whether an MA root of 1 undoes an ordinary difference. */
  cancels: boolean;
}

export const textOf = (mean: MeanSpec): string =>
  formatModel({ kind: 'composed', mean, variance: { family: 'arima' }, errors: 'normal' });

interface Root extends ArmaFactor {
  size: number;
  /** A root near 1 that faces a difference, or its like, on the other side. */
  cancelling: boolean;
}

function rootsOf(mean: MeanSpec, { orders, coefficients }: ArmaFit): Root[] {
  const [, , seasonalAr] = armaFactors(orders);
  // A seasonal AR root of 1 acts as a seasonal difference. With an MA root against it, the season is a fixed pattern.
  const repeats = sum(coefficients.subarray(seasonalAr.from, seasonalAr.to)) > NEAR_CIRCLE && orders.seasonalQ > 0;
  const differenced = { ar: false, sar: repeats, ma: mean.d > 0, sma: repeats || (mean.seasonal?.d ?? 0) > 0 };
  return armaFactors(orders).flatMap((factor) =>
    inverseRoots(lagPolynomial(coefficients.subarray(factor.from, factor.to), factor.sign)).map((root) => ({
      ...factor,
      size: modulus(root),
      cancelling: differenced[factor.prefix] && root.im === 0 && root.re > NEAR_CIRCLE,
    })),
  );
}

export class MeanRanking {
  private readonly entries = new Map<string, Entry>();
  /** One set of fits for each regression. */
  private readonly regressions = new Map<string, ArmaCandidates>();
  private readonly tooLarge = new Set<string>();
  private firstRefusal: Refusal | undefined;
  private bridging: boolean | undefined;
  private nObs = 0;

  /** A `cautious` ranking also passes over models whose roots are near the unit circle. */
  constructor(
    private readonly sample: Sample,
    private readonly criterion: OrderSearch['criterion'],
    private readonly cautious: boolean,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  get best(): MeanSpec {
    return this.ranked()[0].mean;
  }

  get bestCancels(): boolean {
    return this.ranked()[0].cancels;
  }

  candidatesOf(mean: MeanSpec): ArmaCandidates {
    const key = `${mean.harmonics} ${mean.noConstant}`;
    const regression = { ...mean, p: 0, q: 0, seasonal: mean.seasonal && { ...mean.seasonal, p: 0, q: 0 } };
    const candidates = this.regressions.get(key) ?? new ArmaCandidates(prepareMean(regression, this.sample, 1));
    this.regressions.set(key, candidates);
    return candidates;
  }

  /** Leaves out a model that the sample cannot carry. `similar` is an entry with the same ARMA orders, as a start. */
  add(mean: MeanSpec, similar?: MeanSpec): void {
    const model = textOf(mean);
    const candidates = !this.entries.has(model) && this.admit(mean);
    if (!candidates) return;
    const orders = armaOrders(mean, this.sample);
    const approximate = candidates.approximate(
      orders,
      similar && this.candidatesOf(similar).approximate(orders).coefficients,
    );
    const bridging = this.isBridging(candidates, orders);
    const fit = bridging ? approximate : candidates.exact(orders);
    refuseExactFit(fit);
    this.nObs = (bridging ? candidates.bridged : candidates.observations).nObs;
    const logLik = fit.logLik - this.nObs * Math.log(candidates.prepared.scale);
    this.entries.set(model, this.entryOf(mean, fit, logLik, fit.regression.length + fit.coefficients.length + 1));
  }

  summary(title: string): OrderSearch {
    const [best] = this.ranked();
    const entries = [...this.entries.values()];
    const passedOver = entries.filter(({ rank, score }) => rank < 2 && score < best.score).map(({ row }) => row.model);
    const left = this.tooLarge.size;
    const notes = [
      passedOver.length > 0 && arimaNote('arima-passed-over', { models: passedOver, near: this.cautious }),
      left > 0 && arimaNote('arima-too-large', { count: left }),
      this.bridging && arimaNote('arima-gaps-bridged'),
    ].filter((note) => typeof note === 'object');
    const candidates = entries.map((entry) => ({ ...entry.row, chosen: entry === best }));
    return { title, criterion: this.criterion, nObs: this.nObs, candidates, notes };
  }

  private admit(mean: MeanSpec): ArmaCandidates | null {
    try {
      const candidates = this.candidatesOf(mean);
      const { design } = candidates.prepared;
      const orders = armaOrders(mean, this.sample);
      refuseTooFew({ ...design, orders }, design.names.length + armaNames(orders).length + 1);
      return candidates;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.firstRefusal ??= error;
      this.tooLarge.add(textOf(mean));
      return null;
    }
  }

  private ranked(): Entry[] {
    if (this.entries.size === 0) throw this.firstRefusal;
    return [...this.entries.values()].sort((a, b) => a.rank - b.rank || a.score + a.penalty - b.score - b.penalty);
  }

  /** Decided once, so that every candidate sees the same data. */
  private isBridging({ observations }: ArmaCandidates, orders: ArmaOrders): boolean {
    const largest = this.cautious ? { ...orders, seasonalP: 2 } : orders;
    return (this.bridging ??= observations.differencing !== null && !isAffordable(observations, largest));
  }

  private entryOf(mean: MeanSpec, fit: ArmaFit, logLik: number, count: number): Entry {
    const roots = rootsOf(mean, fit);
    const onCircle = (root: Root): boolean => isOnCircle(root, root.size, this.nObs);
    const isSuspect = (root: Root): boolean =>
      !root.cancelling && (onCircle(root) || (this.cautious && root.spacing === 1 && root.size > NEAR_CIRCLE));
    const cancelling = roots.find((root) => root.cancelling && root.prefix === 'ma');
    const [aic, bic, score] = (['aic', 'bic', this.criterion] as const).map((name) =>
      informationCriterion(name, logLik, count, this.nObs),
    );
    const failed = !fit.converged || !Number.isFinite(logLik);
    const status = failed ? 'failed' : roots.some(onCircle) ? 'boundary' : 'converged';
    return {
      mean,
      row: { model: textOf(mean), logLik, aic, bic, status },
      score,
      penalty: cancelling ? CANCELLING_PENALTY : 0,
      rank: failed ? 2 : Number(roots.some(isSuspect)),
      cancels: cancelling !== undefined && onCircle(cancelling),
    };
  }
}
