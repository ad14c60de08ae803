// Fits ARFIMA and FIGARCH to series simulated from them, and applies GPH and local Whittle to fractional noise.
//   npm run study long-memory-recovery [SERIES] [FIGARCH SERIES]
import { memoryEstimates } from '@main/engine/diagnostics/long-memory';
import { Random } from '@main/engine/math/random';
import { median } from '@main/engine/math/statistics';
import { simulator } from '../families/arfima/support';
import { sampleOf } from '../support/data';
import { printRecovery } from '../support/recovery';

const [count = 100, figarchCount = 50] = process.argv.slice(2).map(Number);
const LENGTH = 300;

for (const d of [0, 0.3]) {
  const simulate = simulator({ d: d + 1e-9 }, LENGTH);
  const results = Array.from({ length: 5 * count }, (_, seed) => memoryEstimates(simulate(seed)));
  for (const method of ['gph', 'localWhittle']) {
    const own = results.map((each) => each[method]);
    const covered = own.filter((each) => Math.abs(each.d - d) < 1.96 * each.se).length / own.length;
    console.log(
      `${method}, d = ${d}, ${own.length} series: median ${median(own.map((each) => each.d)).toFixed(3)}, covered ${covered}`,
    );
  }
}

for (const [text, truth] of [
  ['arfima(0,0)', { mu: 5, d: 0.3, sigma2: 2 }],
  ['arfima(1,0)', { mu: 5, ar1: 0.4, d: 0.2, sigma2: 2 }],
]) {
  const simulate = simulator(truth, LENGTH + 12);
  const results = printRecovery(text, truth, count, (seed) => sampleOf(simulate(seed)));
  const restricted = results.map(({ details }) => details().restricted);
  const covered = restricted.filter((each) => each?.lower < truth.d && truth.d < each.upper).length / count;
  console.log(
    `Restricted d: median ${median(restricted.flatMap((each) => each?.d ?? [])).toFixed(3)}, covered ${covered}`,
  );
}

/** The ARCH(∞) form written out, after a run-in of 3,000. */
function figarchSeries({ omega, phi1, d, beta1 }, length, seed) {
  const random = new Random(seed);
  const weights = new Float64Array(1000).fill(phi1 - beta1 + d);
  for (let k = 1, delta = d; k < 1000; k++) {
    const next = (delta * (k - d)) / (k + 1);
    weights[k] = beta1 * weights[k - 1] + next - phi1 * delta;
    delta = next;
  }
  const shocks = new Float64Array(3000 + length);
  for (let t = 0; t < shocks.length; t++) {
    let variance = omega / (1 - beta1);
    for (let k = 0; k < 1000 && k < t; k++) variance += weights[k] * shocks[t - 1 - k] ** 2;
    shocks[t] = Math.sqrt(variance) * random.normal();
  }
  return shocks.slice(3000);
}

const truth = { mu: 0, omega: 0.1, phi1: 0.2, d: 0.45, beta1: 0.5 };
if (figarchCount > 0) {
  const results = printRecovery('figarch(1,1)', truth, figarchCount, (seed) =>
    sampleOf(figarchSeries(truth, 2012, seed)),
  );
  const unwarned = results.filter(({ model }) => model.warnings.length === 0).map(({ named }) => named.d);
  const covered = unwarned.filter(({ estimate, se }) => Math.abs(estimate - truth.d) < 1.96 * se);
  console.log(`Without a warning: ${unwarned.length} fits, of which ${covered.length} cover d`);
}
