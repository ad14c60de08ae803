import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FAMILIES } from '@main/families/registry';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { definitionNamed, FAMILY_NAMES, familyOf } from '@shared/model/spec';
import { modelSteps } from '@shared/model/steps';
import { heldAfterEdit, usableSettings, withoutIdleBacktest, withoutRegressors } from '@shared/model/usable-settings';
import { orRefusal, Refusal } from '@shared/refusal';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';

const fieldsOf = (spec) => modelSteps(spec).flatMap(({ rows }) => rows.flat());
const edited = (text, label, value) =>
  formatModel(
    fieldsOf(parseModel(text))
      .find((field) => field.label === label)
      .set(value),
  );

function valuesOf(field) {
  if (field.kind === 'choice') return field.options.map(([value]) => value);
  if (field.kind === 'check') return [true, false];
  if (field.kind === 'columns') return [[], [field.label.replaceAll(' ', '')]];
  return [field.min ?? 0, field.max, ...(field.searchable ? ['auto'] : [])];
}

test.each(FAMILY_NAMES)('the examples and card of %s are its own, and read back as they are written', (name) => {
  const { card } = definitionNamed(name);
  expect(FAMILIES[name].examples.length).toBeGreaterThan(0);
  for (const text of [...FAMILIES[name].examples, ...(card ? [card.model] : [])]) {
    const spec = parseModel(text);
    expect([familyOf(spec), parseModel(formatModel(spec))]).toEqual([name, spec]);
  }
});

test('any run of edits in any wizard leaves a model that can be read, or names the clash', () => {
  const starts = fc.constantFrom(...Object.values(FAMILIES).flatMap(({ examples }) => examples));
  const property = fc.property(starts, fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 8 }), (start, edits) => {
    let spec = parseModel(start);
    for (const [which, what] of edits) {
      const fields = fieldsOf(spec);
      if (fields.length === 0) return;
      expect(new Set(fields.map(({ label }) => label)).size).toBe(fields.length);
      const field = fields[which % fields.length];
      spec = field.set(valuesOf(field)[what % valuesOf(field).length]);
      const read = orRefusal(() => parseModel(formatModel(spec)));
      // Two parts may clash, as a trend does with a slope. The wizard then says which to remove.
      if (read instanceof Refusal) expect(read.message).toMatch(/already .* Remove|both .* Remove/);
      else spec = read;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test.each([
  ['garch(2,3)+vx(rain)+inmean+t', 'Variance', 'egarch', 'egarch(2,3)+vx(rain)+inmean+t'],
  ['garch(auto)', 'Variance', 'gjr', 'gjr(auto)'],
  ['garch(2,0)', 'Variance', 'igarch', 'igarch(2,1)'],
  ['arch(3)', 'Variance', 'garch', 'garch(3,1)'],
  ['garch(1,1)+inmean+ged', 'Variance', 'sv', 'sv'],
  ['sv(qml)', 'Variance', 'svt', 'svt(qml)'],
  ['mar(2;0,3)', 'Mixture', 'mar-arch', 'mar-arch(2;0,3;1,1)'],
])('%s with %s set to %s keeps what it can', (before, label, value, after) => {
  expect(edited(before, label, value)).toBe(after);
});

test('settings whose controls are hidden are not sent', () => {
  const backtest = { window: 'rolling', refitEvery: 1, steps: [3] };
  const left = { ...DEFAULT_FIT_SETTINGS, fixed: { ar1: 0.3 }, tuning: { particles: 60, starts: 3 }, backtest };
  expect(usableSettings(parseModel('auto'), left)).toEqual(DEFAULT_FIT_SETTINGS);
  expect(usableSettings(parseModel('ar(1)+sv'), { ...left, holdout: 12 })).toEqual({
    ...left,
    holdout: 12,
    tuning: { starts: 3 },
  });
  expect(withoutIdleBacktest({ backtest, at: { from: 1, to: 6 }, holdout: 0 })).toEqual({ holdout: 0 });
});

test('a held parameter goes with the model that had it', () => {
  const after = (from, to) => heldAfterEdit(parseModel(from), parseModel(to), { sigma2_xi: 4.9, ar1: 0.3 });
  expect(after('ar(1)+sv(qml)', 'ar(1)+svt(qml)')).toEqual({ sigma2_xi: 4.9, ar1: 0.3 });
  expect(after('ar(1)+sv(qml)', 'ar(1)+sv')).toEqual({ ar1: 0.3 });
  expect(after('ar(1)+sv(qml)', 'garch(1,1)')).toBeUndefined();
});

test('regressors are taken out of both equations, and events stay', () => {
  const spec = parseModel('x(lag(rain,1))+x(white)+step(2001)+garch(1,1)+vx(white)');
  expect(withoutRegressors(spec, (text) => text === 'white')).toBe('x(lag(rain,1))+step(2001)+garch(1,1)');
});
