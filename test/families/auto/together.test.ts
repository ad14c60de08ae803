import { describe, expect, it } from 'vitest';
import { fitReport } from '@main/analyses/fit/report';
import { learnFromGroup } from '@main/analyses/group-learning';
import * as tasks from '@main/analyses/group-tasks';
import { Random } from '@main/engine/math/random';
import { mean } from '@main/engine/math/statistics';
import { Refusal } from '@shared/refusal';
import { fit } from '../../engine/evaluation/support';
import { seriesOf } from '../../support/data';
import { seeds, walk } from './support';

const MODEL = 'auto(together)';
const SETTINGS = { log: true, holdout: 24, horizon: 3, backtest: { window: 'fixed', refitEvery: 1, steps: [3] } };
const { times } = seriesOf(Array(130).fill(1));

/** Markets for one commodity, each with noise of its own, and each over its own months. */
function markets(spans, change = (price) => price) {
  const common = walk(times.length, 99);
  return spans.map(([from, to], k) => {
    const random = new Random(k);
    const prices = common.map((level, t) => change(Math.exp(5 + 0.07 * level + 0.05 * random.normal()), t, k));
    const values = prices.map((price, t) => (t % 17 === k + 5 ? NaN : price)).slice(from, to);
    return seriesOf(values, { name: `Market ${k}`, times: times.slice(from, to) });
  });
}

/** As a batch runs it, but in this process. */
async function learn(group, jobs = []) {
  const sources = group.map((series) => ({
    label: series.name,
    read: async () => (series.values ? series : Promise.reject(new Refusal('Unreadable.'))),
  }));
  const compute = async (name, input) => (jobs.push(name), tasks[name.split('.')[1]](input));
  return learnFromGroup({ sources, compute, progress() {} }, MODEL, () => SETTINGS);
}

async function fitAll(group, settings = SETTINGS) {
  const groupOf = await learn(group);
  return group.map((series) => fit(series, MODEL, settings, { group: groupOf({ label: series.name }) }));
}

const RAGGED = [
  [0, 130],
  [20, 130],
  [0, 100],
  [45, 120],
  [10, 112],
];
const plain = await fitAll(markets(RAGGED));

describe('no series sees the future of any other', () => {
  // Each of the hold-outs but the third's, which ends at month 100, starts before month 108 and ends after it.
  const CUT = 108;
  const before = (results, key) =>
    results.map(({ holdout }, k) =>
      holdout.map((set) => set[key].slice(0, Math.max(0, CUT - RAGGED[k][0] - set.start + set.step))),
    );

  it.each([
    ['with one fit', SETTINGS],
    ['with refits', { ...SETTINGS, backtest: { window: 'rolling', refitEvery: 12, steps: [3] } }],
  ])('%s', async (_, settings) => {
    const [same, changed] = await Promise.all(
      [1, 10].map((factor) =>
        fitAll(
          markets(RAGGED, (price, t, k) => (t >= CUT && k > 0 ? factor * price : price)),
          settings,
        ),
      ),
    );
    for (const key of ['median', 'lower', 'upper']) expect(before(changed, key)).toEqual(before(same, key));
    expect(changed[2].forecast).toEqual(same[2].forecast);
    // The first market is unchanged, so only the others can have moved its next forecast.
    const next = CUT + 1 - same[0].holdout[0].start;
    expect(changed[0].holdout[0].median[next] / same[0].holdout[0].median[next]).toBeGreaterThan(1.01);
  });

  it('nor that of a market which opens later', async () => {
    const [, , ended] = await fitAll([...markets(RAGGED), { ...markets([[100, 130]])[0], name: 'New' }], {
      ...SETTINGS,
      holdout: 0,
    });
    const [, , without] = await fitAll(markets(RAGGED), { ...SETTINGS, holdout: 0 });
    expect(ended.forecast).toEqual(without.forecast);
  });
});

it('beats auto where markets share a price, and names the closest', () => {
  const error = (series, { holdout: [{ start, median }] }) =>
    mean(median.map((value, at) => Math.abs(Math.log(value / series.values[start + at]))).filter(Number.isFinite));
  const group = markets(RAGGED);
  const ratios = group.map((series, k) => error(series, plain[k]) / error(series, fit(series, 'auto', SETTINGS)));
  expect(mean(ratios)).toBeLessThan(0.98);
  const { blocks } = fitReport(group[0], plain[0]).sections.find(({ id }) => id === 'members');
  expect(blocks[1].text).toMatch(/learns from 4 other series/);
});

it('gives the same numbers in any order, and beside series that it cannot use', async () => {
  const group = markets(RAGGED);
  const weekly = seriesOf(
    walk(80, 1).map((value) => 50 + value),
    { name: 'Weekly', calendar: { frequency: 'weekly' } },
  );
  const negative = seriesOf(
    walk(80, 2, () => -50),
    { name: 'Negative' },
  );
  const groupOf = await learn([{ name: 'Unreadable' }, weekly, negative, ...group.toReversed()]);
  expect(group.map((series) => fit(series, MODEL, SETTINGS, { group: groupOf({ label: series.name }) }))).toEqual(
    plain,
  );
});

it('is auto when alone', async () => {
  const [series] = markets(RAGGED);
  const [alone] = await fitAll([series]);
  const { forecast, holdout } = fit(series, 'auto', SETTINGS);
  expect([alone.forecast, alone.holdout]).toEqual([forecast, holdout]);
});

it('rolls forward with what the group has gained', async () => {
  const [earlier, later] = [124, 130].map((end) => markets(RAGGED.map(([from, to]) => [from, Math.min(to, end)])));
  const [first] = await fitAll(earlier, { ...SETTINGS, holdout: 18 });
  const group = (await learn(later))({ label: later[0].name });
  const rolled = fit(later[0], MODEL, SETTINGS, { group, previous: { series: earlier[0], fit: first } });
  expect(rolled.forecast).toEqual(plain[0].forecast);
});

it('learns from no more series as a group grows past 200', async () => {
  const jobs = [];
  const group = seeds(260).map((seed) =>
    seriesOf(
      walk(9, seed, () => 50),
      { name: `Series ${seed}` },
    ),
  );
  const groupOf = await learn(group, jobs);
  expect(jobs.length).toBe(201);
  const others = group
    .slice(0, 20)
    .map(
      (series) =>
        fit(series, MODEL, { log: true, horizon: 0 }, { group: groupOf({ label: series.name }) }).fitted.lesson.others,
    );
  expect(new Set(others)).toEqual(new Set([199, 200]));
});
