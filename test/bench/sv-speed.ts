// The speed of the volatility filters, and how the particle smoother grows in time and memory.

import { parseModel } from '@shared/model/parse';
import { Random } from '@main/engine/math/random';
import { family } from '@main/engine/models/sv/index';
import { ParticleFilter } from '@main/engine/models/sv/particle/filter';
import { particlePaths } from '@main/engine/models/sv/particle/smoother';
import { estimateOptions, readColumn, sampleOf } from '../support/data';
import { simulateSv, volatilityOf } from '../support/sv';

/** The least processor time of several runs, in milliseconds. */
function milliseconds(job, runs) {
  const times = Array.from({ length: runs }, () => {
    const before = process.cpuUsage();
    job();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

const peak = () => `${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`;
const fit = (text, values) => family.estimate(parseModel(text), sampleOf(values), estimateOptions());
const returns = readColumn('dem2gbp.csv');
const fitted = volatilityOf({ muH: -2.05, phi: 0.93 });

const pass = milliseconds(() => new ParticleFilter(fitted, returns.subarray(0, 1900), 1000, 1).logLik(), 30);
console.log(`One particle pass, 1,000 by 1,900: ${pass.toFixed(1)} ms`);
for (const text of ['sv', 'svl', 'svt', 'sv(qml)', 'svt(qml)', 'sv(particle)']) {
  console.log(
    `${text} on dem2gbp: ${milliseconds(() => fit(text, returns), text.includes('particle') ? 2 : 5).toFixed(0)} ms`,
  );
}

const { values } = simulateSv(volatilityOf(), 10_000, 1);
function smoother(length, count) {
  const filter = new ParticleFilter(volatilityOf(), values.subarray(0, length), count, 1);
  const time = milliseconds(() => particlePaths(filter, new Random(1)), 2);
  const each = (1e6 * time) / (length * count);
  console.log(
    `Smoother, ${length} by ${count}: ${time.toFixed(0)} ms, ${each.toFixed(0)} ns a particle and step; process peak ${peak()}`,
  );
}
for (const [length, count] of [
  [1000, 1000],
  [10_000, 100],
  [10_000, 1000],
])
  smoother(length, count);
console.log(
  `sv(particle) on 10,000 points: ${milliseconds(() => fit('sv(particle)', values), 1).toFixed(0)} ms; process peak ${peak()}`,
);
smoother(10_000, 20_000);
