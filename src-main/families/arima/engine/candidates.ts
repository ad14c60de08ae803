// Fits of one regression under different ARMA orders. Each starts from those nested in it, so that adding a term
// never lowers the likelihood.

import { lagPolynomial, multiplyPolynomials } from '../../../engine/math/polynomial';
import { interpolateGaps } from '../../../engine/series/gaps';
import { armaFactors, type ArmaOrders } from '../../../engine/mean/arma';
import type { PreparedMean } from '../../../engine/mean/prepare';
import { armaStart, shrinkToAdmissible } from '../../../engine/mean/starts';
import { observationsOf, type Observations } from './likelihood';
import { ProfileLikelihood, type ArmaFit } from './profile';

const ORDER_NAMES = ['p', 'q', 'seasonalP', 'seasonalQ'] as const;

/** The largest ordinary order that is searched. */
export const MOST_ORDER = 5;
/** Multiplications in one pass of the fast filter, and of the Kalman filter, up to which many starts are tried. */
const CHEAP_FIT = 100_000;
const CHEAP_PASS = 400_000;

/** About the number of multiplications in one pass of the fast filter. */
function workOf({ p, q, seasonalP, seasonalQ, period }: ArmaOrders, nObs: number): number {
  return nObs * (1 + q + seasonalQ * period) + (p + seasonalP * period) ** 2;
}

/** Whether the Kalman filter, whose work grows with the square of its state, is quick enough to be run very often. */
export function isAffordable(
  { differencing, columns }: Observations,
  { seasonalP, seasonalQ, period }: ArmaOrders,
): boolean {
  const state = (differencing?.length ?? 0) + MOST_ORDER + Math.max(seasonalP, seasonalQ) * period;
  return (columns[0].length * state ** 2) / 2 <= CHEAP_PASS;
}

/** A unit MA root is a stationary point of the likelihood, which a search that starts on it would never leave. */
export function offTheCircle(orders: ArmaOrders, coefficients: Float64Array): Float64Array {
  const inside = shrinkToAdmissible(orders, coefficients.slice(), 0.99);
  for (const { sign, from, to } of armaFactors(orders)) if (sign < 0) inside.set(coefficients.subarray(from, to), from);
  return inside;
}

const keyOf = (orders: ArmaOrders): string => ORDER_NAMES.map((name) => orders[name]).join();

/** The coefficients of a smaller model as those of a larger one. */
function padded(fit: ArmaFit, orders: ArmaOrders): Float64Array {
  const factors = armaFactors(orders);
  const coefficients = new Float64Array(factors[3].to);
  armaFactors(fit.orders).forEach(({ from, to }, k) =>
    coefficients.set(fit.coefficients.subarray(from, to), factors[k].from),
  );
  return coefficients;
}

/** Inverse AR and MA roots that nearly cancel. They hold maxima that no other start leads to. */
const NEAR_CANCELLING = {
  ordinary: [
    [0.9, 0.95],
    [-0.9, -0.95],
  ],
  seasonal: [
    [0.95, 0.85],
    [0.8, 0.6],
  ],
};

/** The same with one more inverse root in the autoregression at position `first`, and in the moving average after it. */
function withRoots(fit: ArmaFit, orders: ArmaOrders, first: number, roots: number[]): Float64Array {
  const coefficients = padded(fit, orders);
  const [own, larger] = [armaFactors(fit.orders), armaFactors(orders)];
  roots.forEach((root, k) => {
    const { sign, from, to } = own[first + k];
    const product = multiplyPolynomials(lagPolynomial(fit.coefficients.subarray(from, to), sign), [1, -root]);
    const added = product.subarray(1).map((value) => sign * value);
    coefficients.set(added, larger[first + k].from);
  });
  return coefficients;
}

export class ArmaCandidates {
  readonly observations: Observations;
  /** The same with any gaps bridged by straight lines, which the fast filter can take. */
  readonly bridged: Observations;
  private readonly bridgedFits = new Map<string, ArmaFit>();
  private readonly exactFits = new Map<string, ArmaFit>();

  constructor(readonly prepared: PreparedMean) {
    const { design } = prepared;
    this.observations = observationsOf(design);
    this.bridged = this.observations.differencing
      ? observationsOf({ ...design, values: interpolateGaps(design.values) })
      : this.observations;
  }

  /** The fit to the series with its gaps bridged. */
  approximate(orders: ArmaOrders, onlyStart?: Float64Array): ArmaFit {
    const known = this.bridgedFits.get(keyOf(orders));
    if (known) return known;
    const profile = new ProfileLikelihood(this.bridged, orders);
    for (const start of onlyStart ? [onlyStart] : this.startsFor(orders)) profile.searchFrom(start);
    const fit = profile.best;
    this.bridgedFits.set(keyOf(orders), fit);
    return fit;
  }

  /** With gaps, the search starts from the bridged fit, and from any `otherStarts`. */
  exact(orders: ArmaOrders, otherStarts: Float64Array[] = []): ArmaFit {
    if (this.bridged === this.observations) return this.approximate(orders);
    const known = this.exactFits.get(keyOf(orders));
    if (known) return known;
    const profile = new ProfileLikelihood(this.observations, orders);
    for (const start of [offTheCircle(orders, this.approximate(orders).coefficients), ...otherStarts])
      profile.searchFrom(start);
    let fit = profile.best;
    const [nested] = nestedFits(this.exactFits, orders);
    if (nested && !(fit.converged && fit.logLik >= nested.logLik))
      fit = profile.searchFrom(padded(nested, orders)).best;
    this.exactFits.set(keyOf(orders), fit);
    return fit;
  }

  /** Fits every model that is nested in this one first, where that is cheap. */
  thorough(orders: ArmaOrders): ArmaFit {
    const { p, q, seasonalQ } = orders;
    if (this.bridgedFits.has(keyOf(orders))) return this.exact(orders);
    if (Math.max(p, q) <= MOST_ORDER && q + seasonalQ > 0 && workOf(orders, this.bridged.nObs) < CHEAP_FIT) {
      for (let i = 0; i <= p; i++) for (let j = 0; j <= q; j++) this.approximate({ ...orders, p: i, q: j });
    }
    if (this.bridged === this.observations || !isAffordable(this.observations, orders)) return this.exact(orders);
    const starts = this.startsFor(orders);
    return this.exact(orders, [...starts, starts[0].map(() => 0)]);
  }

  private startsFor(orders: ArmaOrders): Float64Array[] {
    const { p, q, seasonalP, seasonalQ } = orders;
    const ordinary = this.bridgedFits.get(keyOf({ ...orders, p: p - 1, q: q - 1 }));
    const seasonal =
      seasonalP > 0 &&
      seasonalQ > 0 &&
      this.approximate({ ...orders, seasonalP: seasonalP - 1, seasonalQ: seasonalQ - 1 });
    const regressed = armaStart(this.prepared.disturbances, orders);
    if (q + seasonalQ === 0) return [regressed];
    const [nested] = nestedFits(this.bridgedFits, orders);
    return [
      nested ? padded(nested, orders) : regressed.map(() => 0),
      regressed,
      ...(ordinary ? NEAR_CANCELLING.ordinary.map((roots) => withRoots(ordinary, orders, 0, roots)) : []),
      ...(seasonal ? NEAR_CANCELLING.seasonal.map((roots) => withRoots(seasonal, orders, 2, roots)) : []),
    ];
  }
}

/** The known fits with one term fewer, best first. */
function nestedFits(fits: Map<string, ArmaFit>, orders: ArmaOrders): ArmaFit[] {
  return ORDER_NAMES.flatMap((name) => fits.get(keyOf({ ...orders, [name]: orders[name] - 1 })) ?? [])
    .filter(({ logLik }) => Number.isFinite(logLik))
    .sort((a, b) => b.logLik - a.logLik);
}
