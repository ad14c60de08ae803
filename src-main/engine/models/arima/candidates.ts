// Fits of one regression under different ARMA orders. Each starts from those nested in it, so that adding a term
// never lowers the likelihood.

import { lagPolynomial, multiplyPolynomials } from '../../math/polynomial';
import { interpolateGaps } from '../../series/gaps';
import { armaFactors, type ArmaOrders } from '../mean/arma';
import type { PreparedMean } from '../mean/prepare';
import { armaStart } from '../mean/starts';
import { observationsOf, type Observations } from './likelihood';
import { ProfileLikelihood, type ArmaFit } from './profile';

const ORDER_NAMES = ['p', 'q', 'seasonalP', 'seasonalQ'] as const;

/** The largest ordinary order that is searched. */
export const MOST_ORDER = 5;
const CHEAP_FIT = 100_000;

/** About the number of multiplications in one pass of the fast filter. */
function workOf({ p, q, seasonalP, seasonalQ, period }: ArmaOrders, nObs: number): number {
  return nObs * (1 + q + seasonalQ * period) + (p + seasonalP * period) ** 2;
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

/** The same with a further factor on each side. Nearly cancelling roots hold maxima that no other start leads to. */
function withFactors(fit: ArmaFit, orders: ArmaOrders, first: number, added: number[][]): Float64Array {
  const coefficients = padded(fit, orders);
  const [own, larger] = [armaFactors(fit.orders), armaFactors(orders)];
  added.forEach((factor, k) => {
    const { sign, from, to } = own[first + k];
    const product = multiplyPolynomials(lagPolynomial(fit.coefficients.subarray(from, to), sign), factor);
    coefficients.set(
      product.subarray(1).map((value) => sign * value),
      larger[first + k].from,
    );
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
    for (const start of onlyStart ? [onlyStart] : this.startsFor(orders)) profile.climb(start);
    const fit = profile.best;
    this.bridgedFits.set(keyOf(orders), fit);
    return fit;
  }

  exact(orders: ArmaOrders): ArmaFit {
    if (this.bridged === this.observations) return this.approximate(orders);
    const known = this.exactFits.get(keyOf(orders));
    if (known) return known;
    const profile = new ProfileLikelihood(this.observations, orders).climb(this.approximate(orders).coefficients);
    let fit = profile.best;
    const [nested] = nestedFits(this.exactFits, orders);
    if (nested && !(fit.converged && fit.logLik >= nested.logLik)) fit = profile.climb(padded(nested, orders)).best;
    this.exactFits.set(keyOf(orders), fit);
    return fit;
  }

  /** Fits every model that is nested in this one first, where that is cheap. */
  thorough(orders: ArmaOrders): ArmaFit {
    const { p, q, seasonalP, seasonalQ } = orders;
    if (this.bridgedFits.has(keyOf(orders))) return this.exact(orders);
    if (Math.max(p, q) <= MOST_ORDER && q + seasonalQ > 0 && workOf(orders, this.bridged.nObs) < CHEAP_FIT) {
      for (let i = 0; i <= p; i++) for (let j = 0; j <= q; j++) this.approximate({ ...orders, p: i, q: j });
    }
    if (seasonalP > 0 && seasonalQ > 0)
      this.approximate({ ...orders, seasonalP: seasonalP - 1, seasonalQ: seasonalQ - 1 });
    return this.exact(orders);
  }

  private startsFor(orders: ArmaOrders): Float64Array[] {
    const fewer = (names: (typeof ORDER_NAMES)[number][]): ArmaFit | undefined =>
      this.bridgedFits.get(keyOf({ ...orders, [names[0]]: orders[names[0]] - 1, [names[1]]: orders[names[1]] - 1 }));
    const [ordinary, seasonal] = [fewer(['p', 'q']), fewer(['seasonalP', 'seasonalQ'])];
    const regressed = armaStart(this.prepared.disturbances, orders);
    if (orders.q + orders.seasonalQ === 0) return [regressed];
    const [nested] = nestedFits(this.bridgedFits, orders);
    return [
      nested ? padded(nested, orders) : regressed.map(() => 0),
      regressed,
      ...(ordinary
        ? [-1, 1].map((sign) =>
            withFactors(ordinary, orders, 0, [
              [1, 0.9 * sign],
              [1, 0.95 * sign],
            ]),
          )
        : []),
      ...(seasonal
        ? [
            withFactors(seasonal, orders, 2, [
              [1, -0.95],
              [1, -0.85],
            ]),
          ]
        : []),
    ];
  }
}

/** The known fits with one term fewer, best first. */
function nestedFits(fits: Map<string, ArmaFit>, orders: ArmaOrders): ArmaFit[] {
  return ORDER_NAMES.flatMap((name) => fits.get(keyOf({ ...orders, [name]: orders[name] - 1 })) ?? [])
    .filter(({ logLik }) => Number.isFinite(logLik))
    .sort((a, b) => b.logLik - a.logLik);
}
