import { median } from '@main/engine/math/statistics';
import { fitted } from './families';

/**
 * Fits a model to `count` simulated samples and prints, for each parameter, its median and how often 1.96 standard errors
 * reach the truth; an estimate with no standard error counts as a miss. `simulate(seed)` gives a sample, whose last
 * `ahead` values are kept back to check the 95% forecast limits at that step.
 */
export function printRecovery(text, truth, count, simulate, ahead = 12) {
  const results = Array.from({ length: count }, (_, seed) => {
    const whole = simulate(seed);
    const origin = whole.values.length - ahead;
    const fit = fitted(text, { ...whole, values: whole.values.subarray(0, origin) });
    const share = fit.run().exactLaws?.(origin, ahead)?.at(-1).cdf(whole.values.at(-1)) ?? NaN;
    return { ...fit, origin, share };
  });
  const shareOf = (holds) => Number((results.filter(holds).length / count).toFixed(3));
  const statuses = ['converged', 'boundary', 'failed'].map(
    (name) => `${name} ${shareOf(({ model }) => model.status === name)}`,
  );
  const inside = Number.isNaN(results[0].share)
    ? ''
    : `; limits at step ${ahead} cover ${shareOf(({ share }) => Math.abs(share - 0.5) < 0.475)}`;
  console.log(`${text}, ${count} series of ${results[0].origin}: ${statuses.join(', ')}${inside}`);
  console.table(
    Object.entries(truth).map(([name, value]) => ({
      name,
      truth: value,
      median: Number(median(results.map(({ estimates }) => estimates[name])).toPrecision(3)),
      covered: shareOf(({ named }) => Math.abs(named[name].estimate - value) < 1.96 * named[name].se),
    })),
  );
  return results;
}
