import { parseModel } from '@shared/model/parse';
import { normalPdf, studentLogPdf } from '@main/engine/math/special';
import { family } from '@main/families/sv/engine';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';

export const returns = sampleOf(readColumn('dem2gbp.csv'));
export const pepper = sampleOf(readColumn('pepper.csv', 'black').map(Math.log), { logged: true, period: 12 });

export function fit(text, sample, options = {}) {
  return family.estimate(parseModel(text), sample.label ? sample : sampleOf(sample), estimateOptions(options));
}

export const parameter = (model, name) => model.parameters.find((each) => each.name === name);
export const estimateOf = (model, name) => parameter(model, name).estimate;

export function detailsOf(model, sample, overrides = {}) {
  const context = { estimationLength: sample.values.length, horizon: 12, level: 0.95, seed: 1, tuning: {} };
  return family.details(model, sample, { ...context, ...overrides });
}

export function cumulative(changes, start = 0) {
  return Float64Array.from(changes, (change) => (start += change));
}

export function errorPdf(epsilon, nu) {
  const stretch = Math.sqrt(nu / (nu - 2));
  return nu === Infinity ? normalPdf(epsilon) : stretch * Math.exp(studentLogPdf(epsilon * stretch, nu));
}

export const cap = (epsilon) => Math.max(-10, Math.min(10, epsilon));

/** The grid filter and smoother as a textbook has them: dense, unbanded and in plain arithmetic. */
export function plainGrid({ muH, phi, kappa, sigmaUp, sigmaDown, nu, floor }, shocks, count = 100) {
  const sd = Math.sqrt((kappa ** 2 + (sigmaUp ** 2 + sigmaDown ** 2) / 2) / (1 - phi ** 2));
  const step = (16 * sd) / count;
  const nodes = Float64Array.from({ length: count }, (_, i) => muH - 7 * sd + i * step);
  const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
  const row = (h, epsilon) => {
    const spread = epsilon >= 0 ? sigmaUp : sigmaDown;
    return nodes.map(
      (next) => (step / spread) * normalPdf((next - muH - phi * (h - muH) - kappa * cap(epsilon)) / spread),
    );
  };
  let unseen;
  const averagedRow = (h) => {
    const [total, weights] = [new Float64Array(count), []];
    for (let u = -5 + 0.0125; u < 5; u += 0.025) {
      const weight = errorPdf(Math.sinh(u), nu) * Math.cosh(u) * 0.025;
      weights.push(weight);
      row(h, Math.sinh(u)).forEach((value, j) => (total[j] += weight * value));
    }
    const mass = weights.reduce((a, b) => a + b);
    return total.map((value) => value / mass);
  };
  let [predicted, logLik] = [nodes.map((h) => (step / sd) * normalPdf((h - muH) / sd)), 0];
  const steps = Array.from(shocks, (shock) => {
    const sds = nodes.map((h) => Math.sqrt(Math.exp(h) + floor));
    const densities = sds.map((s) => (Number.isNaN(shock) ? 1 : errorPdf(shock / s, nu) / s));
    const density = dot(predicted, densities);
    const filtered = predicted.map((p, i) => (p * densities[i]) / density);
    const kernel = Number.isNaN(shock)
      ? (unseen ??= Array.from(nodes, averagedRow))
      : Array.from(nodes, (h, i) => row(h, shock / sds[i]));
    const before = predicted;
    predicted = nodes.map((_, j) => filtered.reduce((total, weight, i) => total + weight * kernel[i][j], 0));
    logLik += Math.log(density);
    return { predicted: before, filtered, smoothed: filtered, kernel };
  });
  for (let t = steps.length - 2; t >= 0; t--) {
    const ratios = steps[t + 1].smoothed.map((value, j) => value / steps[t + 1].predicted[j] || 0);
    steps[t].smoothed = steps[t].filtered.map((weight, i) => weight * dot(steps[t].kernel[i], ratios));
  }
  const means = (name) => steps.map((each) => dot(each[name], nodes));
  return { logLik, means };
}
