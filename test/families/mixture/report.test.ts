import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { reporter } from '@main/families/mixture/report';
import { decode, encode } from '@shared/codec';
import { parseModel } from '@shared/model/parse';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { stickyPrices } from './support';
import { readColumn, seriesOf } from '../../support/data';

const PEPPER = readColumn('pepper.csv', 'black');
const JUMPS = { w1: 0.6, c1: -2, sigma1: 0.5, c2: 3, sigma2: 1 };

/** Through the codec, as a report of a saved project is. */
function reportOf(text, values, overrides = {}) {
  const [series, settings] = [seriesOf(values), { ...DEFAULT_FIT_SETTINGS, ...overrides }];
  const { fitted, details } = decode(encode(analyseFit(series, text, settings, { clock: () => 0 })));
  const fit = { model: fitted, details, series, settings };
  const sections = reporter.sections(fit);
  const blocks = sections.flatMap((section) => section.blocks);
  const byId = (kind) =>
    Object.fromEntries(blocks.flatMap((block) => (block[kind] ? [[block[kind].id, block[kind]]] : [])));
  const sentences = blocks.flatMap((block) => block.text ?? []).join('\n');
  return {
    fit,
    sections,
    charts: byId('chart'),
    tables: byId('table'),
    text: sentences,
    methods: reporter.methods(fit),
  };
}

const plain = (text, parameters?) => reporter.equations(parseModel(text), false, parameters).map((one) => one.plain);

describe('equations', () => {
  it('name every parameter, and leave a lone constant to the intercepts', () => {
    expect(plain('diff(1)+mar-arch(2;0,1;1,0)')).toEqual([
      'Δ y(t) = e(t)',
      'e(t) ~ w1 N(m1(t), h1(t)) + w2 N(m2(t), h2(t))',
      'm1(t) = c1,   h1(t) = beta1_0 + beta1_1 (e(t-1) - m1(t-1))²',
      'm2(t) = c2 + phi2_1 e(t-1),   h2(t) = beta2_0',
    ]);
    expect(plain('gmtd(2)').slice(2)).toEqual([
      'm0(t) = phi0_1 e(t-1) + phi0_2 e(t-2),   s0 = sigma0',
      'm1(t) = phi1 e(t-1),   s1 = sigma1',
      'm2(t) = phi2 e(t-2),   s2 = sigma2',
    ]);
  });

  it('show the estimates once there are some', () => {
    const { fit } = reportOf('diff(1)+mar(2;0,0)', [99, 100, 98], { fixed: JUMPS });
    expect(plain('diff(1)+mar(2;0,0)', fit.model.parameters).slice(1, 3)).toEqual([
      'e(t) ~ 0.6000 N(m1(t), s1²) + 0.4000 N(m2(t), s2²)',
      'm1(t) = -2.000,   s1 = 0.5000',
    ]);
  });

  it.each([
    'mar(auto)',
    'arima(auto)+mar-arch(auto)+noconst',
    'gmtd(auto)',
    'gmtd(3)',
    'sarima(0,1,1)(0,1,1)+mar-arch(2;0,2;1,2)',
  ])('of %s can be typeset', (text) => {
    for (const { tex } of reporter.equations(parseModel(text), true)) {
      expect(() => katex.renderToString(tex, { strict: 'error' })).not.toThrow();
    }
  });
});

describe('the report of pepper prices', () => {
  const { fit, charts, tables, text, methods } = reportOf('diff(1)+mar(2;1,1)', PEPPER, { log: true });

  it('says which component is calm and how many starts reached the maximum', () => {
    expect(text).toMatch(/Component 2 is the calm one, 49% of the time\. Component 1 takes 51%.* 2\.5 times/);
    expect(text).toContain(`Of 30 starts, ${fit.model.state.maxima[0].starts} reached the reported maximum.`);
    expect(methods.paragraphs.join(' ')).toMatch(/natural logarithms and differences of order 1.*Louis 1982/);
    expect(methods.references).toHaveLength(2);
  });

  it('colours each scored price once, with the largest change in the volatile component', () => {
    const [, volatile, calm] = charts['mixture-series'].layers;
    expect(volatile.x.length + calm.x.length).toBe(fit.model.nObs);
    const sizes = [...PEPPER.keys()].map((t) => Math.abs(Math.log(PEPPER[t] / PEPPER[t - 1])) || 0);
    expect([...volatile.x]).toContain(fit.series.times[sizes.indexOf(Math.max(...sizes))]);
    expect(tables['mixture-components'].rows.map((row) => row[2])).toEqual([volatile.x.length, calm.x.length]);
  });

  it('stacks the probabilities to 1', () => {
    const { upper } = charts['mixture-probabilities'].layers.at(-1);
    expect(upper[1]).toBeNaN();
    upper.subarray(2).forEach((top) => expect(top).toBeCloseTo(1, 10));
  });

  it('draws six densities of the price, each with nearly all its probability', () => {
    for (const step of [1, 2, 3, 6, 9, 12]) {
      const { x, y } = charts[`mixture-density-${step}`].layers.find(({ kind }) => kind === 'line');
      const area = x.subarray(1).reduce((total, right, i) => total + ((right - x[i]) * (y[i] + y[i + 1])) / 2, 0);
      expect(area).toBeGreaterThan(0.985);
      expect(area).toBeLessThan(1);
    }
  });
});

it('tells of two peaks, and shades each piece of the region', () => {
  const { text, charts, tables } = reportOf('diff(1)+mar(2;0,0)', [99, 100], { fixed: JUMPS, horizon: 1, level: 80 });
  expect(text).toMatch(
    /Mar 2000 has 2 peaks, at 98\.00 and 103\.0.*80% region is 97\.\d+ to 98\.\d+ or 102\.\d to 103\.\d/,
  );
  expect(charts['mixture-density-1'].layers.filter(({ kind }) => kind === 'band')).toHaveLength(2);
  expect(tables['mixture-modes'].rows.map((row) => row[4])).toEqual(
    [0.6, 0.4].map((share) => expect.closeTo(share, 2)),
  );
  expect(tables['mixture-maxima']).toBeUndefined();
});

it('does not round the share of a rare component to nothing', () => {
  const { text } = reportOf('diff(1)+mar(2;0,0)', [99, 100], { fixed: { ...JUMPS, w1: 0.996 }, horizon: 0 });
  expect(text).toMatch(/99\.60% of the time\. Component 2 takes 0\.40%/);
});

it('says how far a naive density falls short', () => {
  const fixed = { w1: 0.5, phi1_1: 0.9, sigma1: 1, phi2_1: 0.9, sigma2: 1 };
  const { text, methods } = reportOf('mar(2;1,1)+noconst', [1, 2], { fixed, horizon: 2, tuning: { density: 'naive' } });
  // 1 / √(1 + 0.9²)
  expect(text).toMatch(/At step 2 the standard deviation is 74% of the exact one/);
  expect(methods.references.join()).toMatch(/2001/);
});

it('opens with a warning when a component has collapsed, and names it in every picture', () => {
  const { sections, charts, methods } = reportOf('diff(1)+mar(2;0,0)', stickyPrices(200, 0.4, 1), { horizon: 0 });
  expect(sections.map(({ id }) => id)).toEqual(['mixture-components', 'mixture-checks']);
  expect(sections[0].blocks[0]).toMatchObject({ tone: 'warning', text: expect.stringMatching(/not a good fit/) });
  for (const id of ['mixture-series', 'mixture-probabilities']) {
    expect(charts[id].layers.at(-1).name).toBe('Component 2 (collapsed)');
  }
  expect(methods.paragraphs[1]).not.toMatch(/collapsed were excluded/);
});
