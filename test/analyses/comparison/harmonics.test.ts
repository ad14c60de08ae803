import { expect, it } from 'vitest';
import { chooseHarmonics } from '@main/analyses/comparison/engine/harmonics';
import { walk } from '../../families/auto/support';
import { sampleOf } from '../../support/data';

it('finds as many harmonics as there are, and none in a random walk', () => {
  const wave = (t) => 4 * Math.sin((Math.PI * t) / 6) + 2 * Math.cos((Math.PI * t) / 3);
  const found = (season) =>
    [1, 2, 3, 4, 5].map((seed) => chooseHarmonics(sampleOf(walk(240, seed, season), { period: 12 })));
  expect(found(wave).filter((count) => count === 2).length).toBeGreaterThanOrEqual(4);
  expect(found(() => 0).filter((count) => count === 0).length).toBeGreaterThanOrEqual(4);
});
