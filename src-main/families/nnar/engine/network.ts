// One network: output = b + Σ v_j tanh(a_j + Σ w_ji x_i). Its weights are b, then v_j, a_j and w_j for each hidden unit.

import { inlineExp } from '../../../engine/math/exp';

export const weightCount = (inputs: number, size: number): number => 1 + size * (inputs + 2);

/** Beyond this, tanh is ±1 to ten digits. */
const SATURATED = 12;

function tanh(x: number): number {
  return 1 - 2 / (1 + inlineExp(2 * Math.max(-SATURATED, Math.min(SATURATED, x))));
}

export function output(weights: Float64Array, x: Float64Array): number {
  let total = weights[0];
  for (let at = 1; at < weights.length; at += x.length + 2) {
    let activation = weights[at + 1];
    for (let i = 0; i < x.length; i++) activation += weights[at + 2 + i] * x[i];
    total += weights[at] * tanh(activation);
  }
  return total;
}

/** Also fills `slopes` with the derivatives of the output by the weights. */
export function outputWithSlopes(weights: Float64Array, x: Float64Array, slopes: Float64Array): number {
  let total = weights[0];
  slopes[0] = 1;
  for (let at = 1; at < weights.length; at += x.length + 2) {
    let activation = weights[at + 1];
    for (let i = 0; i < x.length; i++) activation += weights[at + 2 + i] * x[i];
    const hidden = (slopes[at] = tanh(activation));
    const steepness = (slopes[at + 1] = weights[at] * (1 - hidden * hidden));
    for (let i = 0; i < x.length; i++) slopes[at + 2 + i] = steepness * x[i];
    total += weights[at] * hidden;
  }
  return total;
}

/** The mean of several networks is one network with all their hidden units. */
export function averaged(networks: Float64Array[], inputs: number): Float64Array {
  const units = networks.flatMap((weights) =>
    Array.from(weights.subarray(1), (weight, i) => (i % (inputs + 2) === 0 ? weight / networks.length : weight)),
  );
  return Float64Array.from([networks.reduce((total, [bias]) => total + bias / networks.length, 0), ...units]);
}
