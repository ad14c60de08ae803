// How often the tests of growth find a trend or a break that is not there, and how well real ones are recovered.
//   npm run study growth-sizes
import { analyseGrowth, type Growth } from '@main/analyses/growth/engine/analyse';
import { Random } from '@main/engine/math/random';
import { seriesOf } from '../support/data';

const RUNS = 2000;
const random = new Random(19);

/** Logs are `trend` plus a stationary AR(1) with shocks of 0.1, or a random walk where `phi` is 1. */
function simulate(n: number, phi: number, trend: (t: number) => number, breaks: 'level' | 'trend'): Growth[] {
  return Array.from({ length: RUNS }, () => {
    let noise = phi < 1 ? (0.1 * random.normal()) / Math.sqrt(1 - phi * phi) : 0;
    const values = Array.from(
      { length: n },
      (_, t) => 100 * Math.exp(trend(t) + (noise = phi * noise + 0.1 * random.normal())),
    );
    return analyseGrowth(seriesOf(values, { calendar: { frequency: 'annual' } }), { breaks, log: true });
  });
}

const percent = (runs: Growth[], holds: (growth: Growth) => boolean): string =>
  ((100 * runs.filter(holds).length) / RUNS).toFixed(1);
const hasBreak = ({ breaks }: Growth): boolean => breaks.regimes.length > 1;

console.log(
  '| Values | Autocorrelation | t | Adjusted t | Mann–Kendall | Corrected | Pettitt | Bai–Perron, level | Bai–Perron, trend | Of those, with a warning |',
);
for (const n of [15, 30, 120]) {
  for (const phi of [0, 0.5, 0.9, 1]) {
    const [level, trend] = (['level', 'trend'] as const).map((breaks) => simulate(n, phi, () => 0, breaks));
    const tests = [
      ({ whole }) => whole.compound.ordinary,
      ({ whole }) => whole.compound.adjusted,
      ({ mannKendall }) => mannKendall,
      ({ corrected }) => corrected,
      ({ pettitt }) => pettitt,
    ].map((testOf) => percent(level, (growth) => testOf(growth).pValue < 0.05));
    const found = [...level, ...trend].filter(hasBreak);
    const warned = (100 * found.filter(({ breaks }) => breaks.warnings.length > 0).length) / found.length;
    console.log(
      `| ${[n, phi, ...tests, percent(level, hasBreak), percent(trend, hasBreak), warned.toFixed(0)].join(' | ')} |`,
    );
  }
}

const shifted = simulate(60, 0, (t) => (t >= 24 ? 0.2 : 0), 'level');
const start = seriesOf(Array(60).fill(1), { calendar: { frequency: 'annual' } }).times[24];
const isFound = ({ breaks }: Growth): boolean =>
  breaks.regimes.length === 2 && Math.abs(breaks.regimes[1].from - start) < 800;
console.log(
  `A shift of two standard deviations in 60 values is found alone, within two periods, in ${percent(shifted, isFound)}%.`,
);
