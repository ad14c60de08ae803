import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { dataPath } from '../../support/data';
import { expectNear } from '../../support/near';
import { agrivol, agrivolJson, scratchFolder } from '../../support/product';
import { fromR } from '../../support/systems';

const folder = scratchFolder();
afterAll(folder.remove);

const FILE = dataPath('four-markets.csv');
const QUICK = ['--by', 'each-column', '--replications', '100', '--against', 'none', '--spillover', 'none'];

test('a named system gets the JSON of the contract, and nothing that was not asked for', () => {
  const flags = ['--log', '--model', 'vecm(2,3)', '--deterministic', 'restricted-constant'];
  const json = agrivolJson(folder, 'markets', FILE, ...QUICK, ...flags);
  expect([json.series, json.nObs, json.settings.seasonal]).toEqual([['north', 'south', 'east', 'west'], 180, false]);
  expect([json.granger.todaYamamoto[0][0], json.system.beta[0].length, json.system.forecast[0][0].date]).toEqual([
    null,
    4,
    '2020-01-01',
  ]);
  expectNear(json.granger.todaYamamoto[0][1].statistic, fromR().todaYamamoto[0]);
  expectNear(
    [0, 3, 12].map((step) => json.system.impulse[1][3][step]),
    fromR().vecmResponses,
  );
  expectNear(json.system.varianceShares[2], fromR().vecmShares);
});

test('a market entered twice is refused with the flag that leaves it out', () => {
  const lines = readFileSync(FILE, 'utf8').trim().split('\n');
  writeFileSync(
    folder.file('twice.csv'),
    lines.map((line, i) => `${line},${i === 0 ? 'again' : line.split(',')[1]}`).join('\n'),
  );
  const { status, stderr } = agrivol(folder, 'markets', 'twice.csv', ...QUICK, '--leave-out', 'east');
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/again repeats north.*--leave-out east --leave-out again/s),
  ]);
});
