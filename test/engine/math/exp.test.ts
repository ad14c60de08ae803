import { expect, test } from 'vitest';
import { inlineExp } from '@main/engine/math/exp';

test('the inlined exponential is within two units in the last place over its whole range', () => {
  let worst = 0;
  for (let i = -240_000; i <= 240_000; i++)
    worst = Math.max(worst, Math.abs(inlineExp(i / 1e4) / Math.exp(i / 1e4) - 1));
  expect(worst).toBeLessThanOrEqual(2 * Number.EPSILON);
});
