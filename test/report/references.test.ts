import { expect, test } from 'vitest';
import { withReferences } from '@main/report/references';

test('a work is listed once, in order, however it is cited', () => {
  const { references } = withReferences('Ljung and Box (1978) and ARCH (Engle 1982).', 'As in Engle (1982).');
  expect(references.map((reference) => reference.slice(0, 5))).toEqual(['Engle', 'Ljung']);
});

test('a joint work does not also cite its last author', () => {
  expect(withReferences('IGARCH (Engle and Bollerslev 1986)').references).toEqual([expect.stringMatching(/^Engle/)]);
});
