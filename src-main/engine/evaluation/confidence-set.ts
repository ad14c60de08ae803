// The model confidence set of Hansen, Lunde and Nason (2011), with the range statistic and a circular block bootstrap.

import { Random } from '../math/random';
import { normalQuantile, studentCdf } from '../math/special';
import { mean } from '../math/statistics';
import { sameLosses } from './diebold-mariano';

/** A model stays in the set while its p-value is at least 1 minus this. */
export const SET_LEVEL = 0.9;
export const RESAMPLES = 2000;
const LEAST_BLOCKS = 4;
const LEAST_LOSSES = 8;

interface Pair {
  worse: number;
  better: number;
  sd: number;
  statistic: number;
}

/** Element `[model][resample]`: the resampled mean loss less the mean loss. All models share the resampled dates. */
function resampledMeans(losses: Float64Array[], block: number, random: Random): Float64Array[] {
  const n = losses[0].length;
  const blocks = Math.ceil(n / block);
  const starts = Uint32Array.from({ length: RESAMPLES * blocks }, () => random.index(n));
  return losses.map((loss) => {
    const centre = mean(loss);
    const cumulative = new Float64Array(n + block + 1);
    for (let t = 0; t < n + block; t++) cumulative[t + 1] = cumulative[t] + loss[t % n] - centre;
    return new Float64Array(RESAMPLES).map((_, resample) => {
      let total = 0;
      for (let k = 0; k < blocks; k++) {
        const start = starts[resample * blocks + k];
        total += cumulative[start + Math.min(block, n - k * block)] - cumulative[start];
      }
      return total / n;
    });
  });
}

/**
 * The bootstrap treats its variance as known, which on a hold-out of two years rejects far too often. So a ratio is
 * read as Student's t, with the bias and degrees of freedom of a Bartlett variance, and turned into a normal score.
 */
function smallSampleScore(ratio: number, n: number, block: number): number {
  const df = (1.5 * n) / block - 1;
  return -normalQuantile(studentCdf(-ratio * Math.sqrt(1 - block / n), df));
}

function pairsOf(losses: Float64Array[], resampled: Float64Array[], block: number): Pair[] {
  const means = losses.map(mean);
  const pairs: Pair[] = [];
  for (let i = 0; i < losses.length; i++) {
    for (let j = 0; j < i; j++) {
      if (sameLosses(losses[i], losses[j])) continue;
      const [worse, better] = means[i] > means[j] ? [i, j] : [j, i];
      const sd = Math.sqrt(mean(resampled[i].map((value, resample) => (value - resampled[j][resample]) ** 2)));
      const ratio = Math.min(1e6, (means[worse] - means[better]) / sd);
      pairs.push({ worse, better, sd, statistic: smallSampleScore(ratio, losses[i].length, block) });
    }
  }
  return pairs;
}

function shareExceeding(statistic: number, pairs: Pair[], resampled: Float64Array[]): number {
  const exceeds = new Uint8Array(RESAMPLES);
  for (const { worse, better, sd } of pairs) {
    const [first, second] = [resampled[worse], resampled[better]];
    for (let i = 0; i < RESAMPLES; i++) if (Math.abs(first[i] - second[i]) > statistic * sd) exceeds[i] = 1;
  }
  return mean(exceeds);
}

/** Each model's p-value, from its losses on the same dates; null where there are too few dates to test. */
export function confidenceSet(losses: Float64Array[], step: number, seed: number): number[] | null {
  const n = losses[0].length;
  const block = Math.max(step, Math.floor(Math.cbrt(n)));
  if (n < Math.max(LEAST_LOSSES, LEAST_BLOCKS * block)) return null;
  const resampled = resampledMeans(losses, block, new Random(seed));
  const pValues = losses.map(() => 1);
  let pairs = pairsOf(losses, resampled, block);
  for (let pValue = 0; pairs.length > 0;) {
    const { worse: dropped, statistic } = pairs.reduce((a, b) => (b.statistic > a.statistic ? b : a));
    pValues[dropped] = pValue = Math.max(pValue, shareExceeding(statistic, pairs, resampled));
    pairs = pairs.filter(({ worse, better }) => worse !== dropped && better !== dropped);
  }
  return pValues;
}
