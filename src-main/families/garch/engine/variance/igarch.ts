// The integrated GARCH of Engle and Bollerslev (1986): a GARCH whose last beta makes the alphas and betas sum to 1.
// Each working parameter is the share that its coefficient takes of what the earlier ones left.

import { Refusal } from '@shared/refusal';
import { sum } from '../../../../engine/math/statistics';
import { numbered, type Orders, type VarianceModel } from './model';

const SHARE = { lower: 0, upper: 1 };

function toCoefficients(values: Float64Array): void {
  for (let i = 0, left = 1; i < values.length; i++) left -= values[i] *= left;
}

function toShares(values: Float64Array): void {
  for (let i = 0, left = 1; i < values.length; i++) {
    const coefficient = values[i];
    values[i] = coefficient === 0 ? 0 : coefficient / left;
    left -= coefficient;
  }
}

/** Holding the last beta, as in an exponentially weighted average, is holding the one other coefficient that is free. */
export function withoutLastBeta({ q, p }: Orders, fixed: Record<string, number>): Record<string, number> {
  const { [`beta${p}`]: last, ...others } = fixed;
  const names = [...numbered('alpha', q), ...numbered('beta', p - 1)].map(({ name }) => name);
  const free = names.filter((name) => !Object.hasOwn(others, name));
  if (last === undefined || free.length > 1) return fixed;
  const left = 1 - last - sum(names.map((name) => others[name] ?? 0));
  if (free.length > 0 ? left >= 0 && last >= 0 : Math.abs(left) < 1e-9)
    return { ...others, ...(free.length > 0 && { [free[0]]: left }) };
  throw new Refusal(
    'The alphas and betas of an IGARCH must be positive and sum to 1. Change the fixed values, or use garch.',
  );
}

export function igarch({ q, p }: Orders): VarianceModel {
  return {
    link: 'square',
    parameters: [...numbered('alpha', q, SHARE), ...numbered('beta', p - 1, SHARE)],
    transform: { toReported: toCoefficients, fromReported: toShares },
    derived: { name: `beta${p}`, value: (coefficients) => Math.max(0, 1 - sum(coefficients)) },
    start({ alpha, beta }) {
      const total = sum(alpha) + sum(beta);
      const values = Float64Array.from([...alpha, ...beta.slice(0, -1)], (value) => value / total);
      toShares(values);
      return [...values];
    },
    fillWeights(shares, { up, down, beta }) {
      let left = 1;
      for (let i = 0; i < shares.length; i++) {
        if (i < q) up[i] = down[i] = left * shares[i];
        else beta[i - q] = left * shares[i];
        left *= 1 - shares[i];
      }
      beta[p - 1] = left;
    },
    chain(shares, { up, down, beta }, gradient) {
      let later = beta[p - 1];
      for (let i = shares.length - 1; i >= 0; i--) {
        const own = i < q ? up[i] + down[i] : beta[i - q];
        gradient[i] = own - later;
        later = shares[i] * own + (1 - shares[i]) * later;
      }
      for (let i = 0, left = 1; i < shares.length; left *= 1 - shares[i++]) gradient[i] *= left;
    },
  };
}
