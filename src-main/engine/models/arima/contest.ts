// Candidate means with the same differences, and so the same observations, ranked by an information criterion.

import { formatModel } from '@shared/model/format';
import type { MeanSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { informationCriterion } from '../../math/statistics';
import type { FitStatus, OrderSearch, Sample, SearchCandidate } from '../family';
import { armaFactors, largestRootOf, UNIT_CIRCLE } from '../mean/arma';
import { armaOrders } from '../mean/design';
import { prepareMean, termsNeeded } from '../mean/prepare';
import { ArmaCandidates } from './candidates';
import type { ArmaFit } from './profile';

/** An automatic choice passes over ordinary roots this near the unit circle, whose forecasts are fragile. */
const NEAR_CIRCLE = 0.99;
/** The most multiplications in a pass of the Kalman filter over gaps at which a whole search is affordable. */
const AFFORDABLE = 400_000;

interface Entry {
  mean: MeanSpec;
  row: Omit<SearchCandidate, 'chosen'>;
  score: number;
  /** 0 if it may be chosen, 1 if its roots are suspect, 2 if it failed. */
  rank: number;
}

const textOf = (mean: MeanSpec): string =>
  formatModel({ kind: 'composed', mean, variance: { family: 'arima' }, errors: 'normal' });

export class Contest {
  private readonly entries = new Map<string, Entry>();
  /** One set of fits for each regression. */
  private readonly regressions = new Map<string, ArmaCandidates>();
  private readonly tooLarge = new Set<string>();
  private firstRefusal: Refusal | undefined;
  private bridging: boolean | undefined;
  private nObs = 0;

  /** A `cautious` contest also passes over models whose roots are near the unit circle. */
  constructor(
    private readonly sample: Sample,
    private readonly criterion: OrderSearch['criterion'],
    private readonly cautious: boolean,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  get winner(): MeanSpec {
    return this.ranked()[0].mean;
  }

  candidatesOf(mean: MeanSpec): ArmaCandidates {
    const key = `${mean.harmonics} ${mean.noConstant}`;
    const regression = { ...mean, p: 0, q: 0, seasonal: mean.seasonal && { ...mean.seasonal, p: 0, q: 0 } };
    const candidates = this.regressions.get(key) ?? new ArmaCandidates(prepareMean(regression, this.sample, 1));
    this.regressions.set(key, candidates);
    return candidates;
  }

  /** Leaves out a model that the sample cannot carry. `similar` is an entry with the same ARMA orders, as a start. */
  enter(mean: MeanSpec, similar?: MeanSpec): void {
    const model = textOf(mean);
    if (this.entries.has(model)) return;
    try {
      const candidates = this.candidatesOf(mean);
      const { design, scale } = candidates.prepared;
      const orders = armaOrders(mean, this.sample);
      const count = design.names.length + armaFactors(orders)[3].to + 1;
      // Preparing the whole model words the refusal.
      if (design.nObs < termsNeeded(orders, count)) prepareMean(mean, this.sample, 1);
      const start = similar && this.candidatesOf(similar).approximate(orders).coefficients;
      const approximate = candidates.approximate(orders, start);
      const { nObs } = this.isBridging(candidates) ? candidates.bridged : candidates.observations;
      const fit = this.bridging ? approximate : candidates.exact(orders);
      this.nObs = nObs;
      this.entries.set(model, { mean, ...this.judge(model, fit, fit.logLik - nObs * Math.log(scale), count) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.firstRefusal ??= error;
      this.tooLarge.add(model);
    }
  }

  summary(title: string): OrderSearch {
    const [best] = this.ranked();
    const entries = [...this.entries.values()];
    const passedOver = entries
      .filter(({ rank, score }) => rank === 1 && score < best.score)
      .map(({ row }) => row.model);
    const left = this.tooLarge.size;
    const notes = [
      passedOver.length > 0 &&
        `Passed over for a root ${this.cautious ? 'on or near' : 'on'} the unit circle: ${passedOver.join(', ')}.`,
      left > 0 && `${left} larger model${left === 1 ? ' was' : 's were'} left out, because the series is too short.`,
      this.bridging &&
        'For speed, the candidates were fitted with the gaps bridged by straight lines. The chosen model was then fitted exactly, so its likelihood differs.',
    ].filter((note) => typeof note === 'string');
    const candidates = entries.map((entry) => ({ ...entry.row, chosen: entry === best }));
    return { title, criterion: this.criterion, nObs: this.nObs, candidates, notes };
  }

  private ranked(): Entry[] {
    if (this.entries.size === 0) throw this.firstRefusal;
    return [...this.entries.values()].sort((a, b) => a.rank - b.rank || a.score - b.score);
  }

  /** Decided once, so that every candidate sees the same data. */
  private isBridging({ observations, prepared }: ArmaCandidates): boolean {
    const { differencing, columns } = observations;
    const state = (differencing?.length ?? 0) + 5 + (this.cautious ? 2 * prepared.design.orders.period : 0);
    return (this.bridging ??= differencing !== null && (columns[0].length * state ** 2) / 2 > AFFORDABLE);
  }

  private judge(model: string, fit: ArmaFit, logLik: number, count: number): Omit<Entry, 'mean'> {
    const roots = armaFactors(fit.orders).map((factor) => ({
      ...factor,
      size: largestRootOf(factor, fit.coefficients),
    }));
    const onCircle = roots.some(({ sign, size }) => size >= (sign > 0 ? UNIT_CIRCLE : 1 - 1e-6));
    const nearCircle = roots.some(({ spacing, size }) => spacing === 1 && size > NEAR_CIRCLE);
    const status: FitStatus =
      !fit.converged || !Number.isFinite(logLik) ? 'failed' : onCircle ? 'boundary' : 'converged';
    const [aic, bic, score] = (['aic', 'bic', this.criterion] as const).map((name) =>
      informationCriterion(name, logLik, count, this.nObs),
    );
    const rank = status === 'failed' ? 2 : Number(onCircle || (this.cautious && nearCircle));
    return { row: { model, logLik, aic, bic, status }, score, rank };
  }
}
