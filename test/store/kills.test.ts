import { expect, test } from 'vitest';
import { killRepeatedly } from '../support/kills';

test('a project opens with every finished analysis, whenever its command is killed', async () => {
  const { faults, fits } = await killRepeatedly(6);
  expect(faults).toEqual([]);
  expect(fits).toBeGreaterThanOrEqual(15);
});
