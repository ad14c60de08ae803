import { Random } from '@main/engine/math/random';

export function volatilityOf(overrides = {}) {
  return { muH: 0, phi: 0.9, kappa: 0, sigmaUp: 0.4, sigmaDown: 0.4, nu: Infinity, floor: 0, ...overrides };
}

/** y(t) = delta + ar y(t−1) + e(t), written without the product's code so that it can test it. */
export function simulateSv({ muH, phi, kappa, sigmaUp, sigmaDown, nu }, length, seed, { delta = 0, ar = 0 } = {}) {
  const random = new Random(seed, 77);
  const [values, logVariances] = [new Float64Array(length), new Float64Array(length)];
  let [h, y] = [muH, delta / (1 - ar)];
  for (let t = -300; t < length; t++) {
    const epsilon = nu === Infinity ? random.normal() : random.unitStudent(nu);
    y = delta + ar * y + Math.exp(h / 2) * epsilon;
    if (t >= 0) [values[t], logVariances[t]] = [y, h];
    h = muH + phi * (h - muH) + kappa * epsilon + (epsilon >= 0 ? sigmaUp : sigmaDown) * random.normal();
  }
  return { values, logVariances };
}
