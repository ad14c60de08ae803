// How often each test rejects at 5% when its null hypothesis is true.
// Usage: npm run study test-sizes [samples]

import { archTests, signBiasTests } from '@main/engine/diagnostics/arch-tests';
import { bdsTests } from '@main/engine/diagnostics/bds';
import { ljungBox } from '@main/engine/diagnostics/correlogram';
import { kpss } from '@main/engine/diagnostics/kpss';
import { lumsdaineNg } from '@main/engine/diagnostics/lumsdaine-ng';
import { seasonalDummyTest } from '@main/engine/diagnostics/seasons';
import { jarqueBera } from '@main/engine/diagnostics/summary';
import { unitRootTests } from '@main/engine/diagnostics/unit-root';
import { autoregress, noise, rejectionRate, withGaps } from '../engine/diagnostics/series';

const SAMPLES = Number(process.argv[2] ?? 4000);
const DESIGNS = [
  { length: 60, missing: 0 },
  { length: 240, missing: 0 },
  { length: 240, missing: 0.1 },
];

/** Each takes white noise, and a random walk with the same gaps. */
const TESTS = {
  ADF: (_, walk) => unitRootTests(walk, 'constant').adf(),
  'Phillips–Perron': (_, walk) => unitRootTests(walk, 'constant').phillipsPerron(),
  KPSS: (white) => kpss(white),
  'Seasonal dummies': (_, walk) => seasonalDummyTest(walk, { period: 12, of: walk.map((_, t) => t % 12) }),
  'Ljung–Box': (white) => ljungBox(white, 10),
  'ARCH-LM': (white) => archTests(white, 4).archLm,
  'Lumsdaine–Ng': (_, walk) => lumsdaineNg(walk, 4),
  'Joint sign bias': (white) => signBiasTests(white).jointSignBias,
  'Jarque–Bera': (white) => jarqueBera(white),
  BDS: (white) => bdsTests(white).find(({ distance }) => distance === 1),
};

for (const [name, test] of Object.entries(TESTS)) {
  const sizes = DESIGNS.map(({ length, missing }) =>
    rejectionRate(SAMPLES, (seed) => {
      const white = noise(length, seed);
      return test(withGaps(white, missing, seed), withGaps(autoregress(white, 1), missing, seed));
    }),
  );
  console.log(`| ${name} | ${sizes.map((size) => `${(100 * size).toFixed(1)}%`).join(' | ')} |`);
}
