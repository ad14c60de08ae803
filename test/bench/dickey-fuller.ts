// Simulates the Dickey–Fuller t-ratio and prints the response surfaces kept in dickey-fuller-law.ts.
// Usage: npm run study dickey-fuller [replications] [pair]
// With `pair`, the ratio is that of the residuals of one random walk on another, as in Engle and Granger's test.

import { Random } from '@main/engine/math/random';
import { leastSquares } from '@main/engine/math/regression';
import { normalCdf } from '@main/engine/math/special';
import { sortedQuantile } from '@main/engine/math/statistics';

const REPLICATIONS = Number(process.argv[2] ?? 4_000_000);
const FOR_PAIR = process.argv[3] === 'pair';
const NAMES = FOR_PAIR ? ['pair'] : ['constant', 'trend'];
const SIZES = [8, 9, 10, 12, 15, 20, 25, 30, 40, 60, 100, 200, 500];
const NORMAL_SCORES = Array.from({ length: 16 }, (_, i) => -3.75 + 0.5 * i);

/** The t-ratios of one random walk, with a constant and with a trend. */
function tRatios(n, random) {
  let [y, sy, se, syy, sye, see, sty, ste] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let t = -(n - 1) / 2; t < n / 2; t++) {
    const e = random.normal();
    sy += y;
    se += e;
    syy += y * y;
    sye += y * e;
    see += e * e;
    sty += t * y;
    ste += t * e;
    y += e;
  }
  const ratio = (yy, ye, ee, df) => ye / Math.sqrt((yy * ee - ye * ye) / df);
  const [yy, ye, ee] = [syy - (sy * sy) / n, sye - (sy * se) / n, see - (se * se) / n];
  const tt = (n * (n * n - 1)) / 12;
  return [ratio(yy, ye, ee, n - 2), ratio(yy - (sty * sty) / tt, ye - (sty * ste) / tt, ee - (ste * ste) / tt, n - 3)];
}

const walks = [0, 1].map(() => new Float64Array(Math.max(...SIZES) + 1));

/** The t-ratio, with no constant, of the n changes in the residuals of one walk on a constant and another. */
function pairRatio(n, random) {
  const [x, y] = walks;
  let [sx, sy, sxx, sxy] = [0, 0, 0, 0];
  for (let t = 1; t <= n; t++) {
    sx += x[t] = x[t - 1] + random.normal();
    sy += y[t] = y[t - 1] + random.normal();
    sxx += x[t] * x[t];
    sxy += x[t] * y[t];
  }
  const slope = (sxy - (sx * sy) / (n + 1)) / (sxx - (sx * sx) / (n + 1));
  const intercept = (sy - slope * sx) / (n + 1);
  let [last, uu, ue, ee] = [-intercept, 0, 0, 0];
  for (let t = 1; t <= n; t++) {
    const e = y[t] - intercept - slope * x[t] - last;
    uu += last * last;
    ue += last * e;
    ee += e * e;
    last += e;
  }
  return [ue / Math.sqrt((uu * ee - ue * ue) / (n - 1))];
}

function quantilesAt(n) {
  const random = new Random(1, n);
  const draws = NAMES.map(() => new Float64Array(REPLICATIONS));
  for (let i = 0; i < REPLICATIONS; i++) {
    (FOR_PAIR ? pairRatio : tRatios)(n, random).forEach((ratio, model) => (draws[model][i] = ratio));
  }
  return draws
    .map((ratios) => ratios.sort())
    .map((sorted) => NORMAL_SCORES.map((z) => sortedQuantile(sorted, normalCdf(z))));
}

const quantiles = SIZES.map(quantilesAt);
const powers = [0, 1, 2, 3, 4].map((power) => SIZES.map((n) => n ** -power));
NAMES.forEach((name, model) => {
  console.log(`${name}: [`);
  NORMAL_SCORES.forEach((_, i) => {
    const { coefficients } = leastSquares(
      quantiles.map((bySize) => bySize[model][i]),
      powers,
    );
    console.log(`  [${Array.from(coefficients, (b, power) => b.toFixed(4 - power)).join(', ')}],`);
  });
  console.log('],');
});
