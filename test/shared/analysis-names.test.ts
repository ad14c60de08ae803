import { expect, test } from 'vitest';
import { distinctName } from '@shared/analyses/names';

function namesOf(name, requests) {
  const made = [];
  for (const request of requests) made.push({ name: distinctName(name, request, made), request });
  return made.map((each) => each.name);
}

test('fits of one model are named by the settings that differ, and numbered only if none does', () => {
  const fit = (settings) => ({
    kind: 'fit',
    model: 'auto',
    settings: { log: true, holdout: 24, horizon: 12, ...settings },
  });
  expect(namesOf('auto', [{}, { holdout: 0 }, { holdout: 0, log: false }, { horizon: 6 }].map(fit))).toEqual([
    'auto',
    'auto, all data',
    'auto, all data, no logs',
    'auto, hold-out 24, horizon 6',
  ]);
  expect(namesOf('auto', [fit({}), fit({})])).toEqual(['auto', 'auto 2']);
});

test('comparisons are named by their models and their horizon', () => {
  const requests = [
    { settings: {} },
    { settings: { at: { from: 1, to: 6 } } },
    { models: ['naive', 'theta'], settings: {} },
  ];
  expect(namesOf('Comparison', requests)).toEqual([
    'Comparison',
    'Comparison, 1-6 ahead',
    'Comparison, naive and theta',
  ]);
});
