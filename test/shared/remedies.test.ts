import { expect, test } from 'vitest';
import { withSavedSentences } from '@main/analyses/format-1-notes';
import { noteText } from '@main/report/note-wording';
import { forecastRegressors, remedied, remedyFor, USE_LOGS, USE_T_ERRORS } from '@shared/remedies';

const asked = (model, settings = {}) => ({ model, settings });

test('a remedy keeps the other terms and rules', () => {
  expect(remedyFor(asked('arima(auto) + garch(1,1)+GED'), USE_T_ERRORS).model).toBe('arima(auto)+garch(1,1)+t');
  const { settings } = remedyFor(asked('x(a)+x(b)', { future: { a: 'last' } }), forecastRegressors(['b']));
  expect(settings).toEqual({ future: { a: 'last', b: 'forecast' } });
});

test('a remedy that changes nothing, makes no model or would rescale held values is dropped', () => {
  expect(remedyFor(asked('naive', { log: true }), USE_LOGS)).toBeUndefined();
  expect(remedyFor(asked('mar(2;1,1)'), USE_T_ERRORS)).toBeUndefined();
  expect(remedyFor(asked('ar(1)', { log: false, fixed: { mu: 900 } }), USE_LOGS)).toBeUndefined();
});

test('a request takes new settings, and a new model only if it has just one', () => {
  const comparison = { kind: 'comparison', settings: { holdout: 12 } };
  expect(remedied(comparison, USE_LOGS).settings).toEqual({ holdout: 12, log: true });
  expect(remedied(comparison, { label: 'Fit auto', model: 'auto' })).toBeNull();
});

test('the sentences of format 1 become notes at any depth, and read as they did', () => {
  const values = Float64Array.of(1);
  const fit = withSavedSentences({
    model: 'auto',
    values,
    state: { members: [{ warnings: ['Old.'], note: 'Held.' }] },
  });
  const [{ warnings, note }] = fit.state.members;
  expect([fit.model, fit.values, ...[...warnings, note].map(noteText)]).toEqual(['auto', values, 'Old.', 'Held.']);
  expect(withSavedSentences(fit)).toEqual(fit);
});
