// The shocks of a fitted DCC model through time. Beyond one step, the expected correlations move towards their mean
// at the rate a + b, which is an approximation (Engle and Sheppard 2001); simulated paths use none.

import { dot, type Matrix } from '../../../engine/math/matrix';
import { correlationsOf, matrixOf } from '../../engine/algebra';
import type { ShockProcess } from '../../engine/run';
import { advance, factorise } from './correlations';
import { nextVariance, type DccFit } from './estimate';

/** What is known of the next shock. Only the lower triangle of `q` is kept. */
interface State {
  variances: Float64Array;
  q: Matrix;
}

const copied = ({ variances, q }: State): State => ({ variances: variances.slice(), q: q.map((row) => row.slice()) });

/** Moves the state past one date. */
function observe(model: DccFit, { variances, q }: State, z: Float64Array): void {
  for (let i = 0; i < z.length; i++) {
    variances[i] = nextVariance(model.variances[i], variances[i], z[i] * Math.sqrt(variances[i]));
  }
  advance(q, model, z);
}

/** `residuals` is `[series][t]`, with NaN at a date that has none. The state stands still over such dates. */
export function dccShocks(model: DccFit, residuals: Float64Array[]): ShockProcess {
  const count = residuals.length;
  const states = [copied({ variances: Float64Array.from(model.variances, ({ first }) => first), q: model.target })];
  for (let t = 0; t < residuals[0].length; t++) {
    const next = copied(states[t]);
    const z = next.variances.map((variance, i) => (residuals[i][t] - model.variances[i].mu) / Math.sqrt(variance));
    if (!Number.isNaN(z[0])) observe(model, next, z);
    states.push(next);
  }
  const usual = correlationsOf(model.target);
  return {
    isConstant: false,
    means: Float64Array.from(model.variances, ({ mu }) => mu),
    covariances(origin, horizon) {
      const { q } = states[origin];
      let { variances } = states[origin];
      const first = correlationsOf(matrixOf(count, count, (i, j) => q[Math.max(i, j)][Math.min(i, j)]));
      return Array.from({ length: horizon }, (_, step) => {
        const kept = (model.a + model.b) ** step;
        const covariance = matrixOf(
          count,
          count,
          (i, j) => (kept * first[i][j] + (1 - kept) * usual[i][j]) * Math.sqrt(variances[i] * variances[j]),
        );
        variances = variances.map((variance, i) => nextVariance(model.variances[i], variance, Math.sqrt(variance)));
        return covariance;
      });
    },
    sampler(origin) {
      const [state, { q: lower }] = [copied(states[origin]), copied(states[origin])];
      const [normals, z] = [new Float64Array(count), new Float64Array(count)];
      lower.forEach((row) => row.fill(0));
      return (step, shocks, random) => {
        if (step === 0) {
          state.variances.set(states[origin].variances);
          state.q.forEach((row, i) => row.set(states[origin].q[i]));
        }
        factorise(state.q, lower);
        for (let i = 0; i < count; i++) {
          normals[i] = random.normal();
          z[i] = dot(lower[i], normals) / Math.sqrt(state.q[i][i]);
          shocks[i] = z[i] * Math.sqrt(state.variances[i]);
        }
        observe(model, state, z);
      };
    },
  };
}
