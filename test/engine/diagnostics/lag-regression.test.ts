import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constantTerm, lagsByBic, lagTerms, regressOnLags } from '@main/engine/diagnostics/lag-regression';
import { leastSquares } from '@main/engine/math/regression';
import { noteText } from '../../support/notes';
import { closeTo } from './matchers';
import { autoregress, noise, withGaps } from './series';

test('sliding cross-products agree with QR on the full design, gaps included', () => {
  const property = fc.property(fc.nat(), fc.nat(6), fc.constantFrom(0, 0.04), (seed, lags, share) => {
    const [y, x] = [seed, seed + 1].map((own) => withGaps(autoregress(noise(200, own), 0.6), share, own));
    const terms = [constantTerm(200), ...lagTerms(y, lags), ...lagTerms(x, 3)];
    const fit = regressOnLags(y, terms);
    const columns = terms.map(({ values, lag }) => values.map((_, t) => values[t - lag] ?? NaN));
    const twin = leastSquares(y, columns);
    expect(fit.count).toBe(twin.nObs);
    expect([...fit.coefficients]).toEqual(closeTo([...twin.coefficients], 9));
    expect(terms.map((_, i) => fit.se(i))).toEqual(closeTo([...twin.se], 9));
    const marked = (residuals) => Array.from(residuals, (value) => (Number.isNaN(value) ? 99 : value));
    expect(marked(fit.residuals())).toEqual(closeTo(marked(twin.residuals), 8));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('BIC recovers the order of an autoregression', () => {
  expect(lagsByBic(autoregress(noise(1000, 1), 0.5, 3), [constantTerm(1000)], 10)).toBe(3);
  expect(lagsByBic(noise(1000, 1), [constantTerm(1000)], 10)).toBe(0);
});

test('an exact recursion and a short sample give reasons', () => {
  const decay = new Float64Array(40).map((_, t) => 0.9 ** t);
  expect(noteText(regressOnLags(decay, lagTerms(decay, 1)))).toMatch(/exact pattern/);
  const short = noise(10, 1);
  expect(noteText(regressOnLags(short, lagTerms(short, 4)))).toMatch(/at least 9 .* has 6/);
});
