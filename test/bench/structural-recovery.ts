// Fits structural models to series simulated from them, with a fifth of the values missing at random, and compares the
// parameters, the forecast limits and the smoothed components with the truth.
//   npm run study structural-recovery [SERIES] [LENGTH]
import { Random } from '@main/engine/math/random';
import { simulated } from '../families/structural/support';
import { printRecovery } from '../support/recovery';

const [count = 200, length = 240] = process.argv.slice(2).map(Number);
const CASES = [
  [
    'structural(level,slope,season)',
    { sigma2: 1, sigma2_level: 0.5, sigma2_slope: 0.02, sigma2_season: 0.01 },
    'season',
  ],
  [
    'structural(level,cycle)',
    { sigma2: 1, sigma2_level: 0.3, sigma2_cycle: 1, cycle_damping: 0.9, cycle_period: 15 },
    'cycle',
  ],
  ['structural(level)+tvx(x)', { sigma2: 1, sigma2_level: 0.5, sigma2_tvx_x: 0.05 }, 'coefficient'],
];

for (const [text, truth, component] of CASES) {
  const results = printRecovery(text, truth, count, (seed) => {
    const sample = simulated(truth, length + 12, seed);
    const random = new Random(seed, 1);
    return {
      ...sample,
      values: sample.values.map((y, t) => (t > 0 && t < length && random.uniform() < 0.2 ? NaN : y)),
    };
  });
  const covered = results.flatMap(({ details, sample }) => {
    const smoothed = details();
    const { mean, variance } = smoothed[component] ?? smoothed.coefficients[0];
    return Array.from(
      mean,
      (centre, t) => Math.abs(sample.states[t][component] - centre) < 1.96 * Math.sqrt(variance[t]),
    );
  });
  console.log(`The band of the ${component} covers ${(covered.filter(Boolean).length / covered.length).toFixed(3)}`);
}
