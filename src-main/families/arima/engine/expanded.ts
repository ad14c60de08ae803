import { armaFactors, armaPolynomials, type ArmaOrders, type ArmaPolynomials } from '../../../engine/mean/arma';

/** The multiplied-out polynomials of changing coefficients, in buffers that are reused. */
export class ExpandedArma implements ArmaPolynomials {
  readonly ar: Float64Array;
  readonly ma: Float64Array;
  /** The lags at which `ar` can differ from 0. */
  readonly arLags: number[];
  /** Each term of a product of factors: the positions of its coefficients, where −1 stands for the leading 1. */
  private readonly terms: { side: 'ar' | 'ma'; lag: number; sign: number; ordinary: number; seasonal: number }[] = [];

  constructor(orders: ArmaOrders) {
    const factors = armaFactors(orders);
    ({ ar: this.ar, ma: this.ma } = armaPolynomials(orders, new Float64Array(factors[3].to)));
    (['ar', 'ma'] as const).forEach((side, k) => {
      const [ordinary, seasonal] = [factors[k], factors[k + 2]];
      for (let i = 0; i <= ordinary.to - ordinary.from; i++) {
        for (let j = i === 0 ? 1 : 0; j <= seasonal.to - seasonal.from; j++) {
          this.terms.push({
            side,
            lag: i + j * seasonal.spacing,
            sign: i > 0 && j > 0 ? 1 : ordinary.sign,
            ordinary: i > 0 ? ordinary.from + i - 1 : -1,
            seasonal: j > 0 ? seasonal.from + j - 1 : -1,
          });
        }
      }
    });
    this.arLags = [...new Set(this.terms.filter(({ side }) => side === 'ar').map(({ lag }) => lag))];
  }

  set(coefficients: Float64Array): void {
    this.ar.fill(0, 1);
    this.ma.fill(0, 1);
    for (const { side, lag, sign, ordinary, seasonal } of this.terms) {
      const product = (ordinary < 0 ? 1 : coefficients[ordinary]) * (seasonal < 0 ? 1 : coefficients[seasonal]);
      (side === 'ar' ? this.ar : this.ma)[lag] += sign * product;
    }
  }

  /** Turns slopes in the polynomials into slopes in the coefficients. */
  backpropagate(slopes: ArmaPolynomials, coefficients: Float64Array, into: Float64Array): void {
    into.fill(0);
    for (const { side, lag, sign, ordinary, seasonal } of this.terms) {
      const slope = sign * (side === 'ar' ? slopes.ar : slopes.ma)[lag];
      if (ordinary >= 0) into[ordinary] += slope * (seasonal < 0 ? 1 : coefficients[seasonal]);
      if (seasonal >= 0) into[seasonal] += slope * (ordinary < 0 ? 1 : coefficients[ordinary]);
    }
  }
}
