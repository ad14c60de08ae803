// Expectations under an error law by the double-exponential rules of Takahasi and Mori (1974).

import type { UnitLaw } from './error-law';

const STEP = 1 / 16;

/** Weights are kept as logarithms, since far in a t tail a tiny weight meets a huge power. */
export class Quadrature {
  private readonly nodes: number[] = [];
  private readonly logWeights: number[] = [];

  /** The integrand may have kinks at 0 and at `kinks`. */
  constructor(
    private readonly law: UnitLaw,
    kinks: number[] = [],
  ) {
    const ends = [...new Set([0, law.mode, ...kinks])].sort((a, b) => a - b);
    this.addTail(ends[0], -1);
    for (let i = 1; i < ends.length; i++) this.addSpan(ends[i - 1], ends[i]);
    this.addTail(ends[ends.length - 1], 1);
  }

  /** E exp(g(z)). */
  meanExp(g: (z: number) => number): number {
    let total = 0;
    for (let i = 0; i < this.nodes.length; i++) total += Math.exp(this.logWeights[i] + g(this.nodes[i]));
    return total;
  }

  private add(z: number, width: number): void {
    const logWeight = this.law.logPdf(z) + Math.log(width * STEP);
    if (logWeight < -1500 || !Number.isFinite(logWeight)) return;
    this.nodes.push(z);
    this.logWeights.push(logWeight);
  }

  private addTail(end: number, direction: number): void {
    for (let u = -3.75; u <= 6; u += STEP) {
      const distance = Math.exp((Math.PI / 2) * Math.sinh(u));
      this.add(end + direction * distance, (Math.PI / 2) * Math.cosh(u) * distance);
    }
  }

  private addSpan(from: number, to: number): void {
    const half = (to - from) / 2;
    for (let u = -3; u <= 3; u += STEP) {
      const angle = (Math.PI / 2) * Math.sinh(u);
      this.add(from + half * (1 + Math.tanh(angle)), (half * (Math.PI / 2) * Math.cosh(u)) / Math.cosh(angle) ** 2);
    }
  }
}

/** The parts of E|z|^power that come from rises and from falls. */
export function partialMoments(law: UnitLaw, power: number): [rises: number, falls: number] {
  if (power >= law.tailIndex) return [Infinity, Infinity];
  if (power === 2 && law.mode === 0) return [0.5, 0.5];
  const rule = new Quadrature(law);
  const side = (sign: number): number => rule.meanExp((z) => (sign * z > 0 ? power * Math.log(sign * z) : -Infinity));
  return [side(1), side(-1)];
}
