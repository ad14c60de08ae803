import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { dataPath } from '../../support/data';
import { marketRows, writeMarkets } from '../../support/markets';
import { agrivol, agrivolJson, scratchFolder, startAgrivol } from '../../support/product';

const folder = scratchFolder();
afterAll(folder.remove);

const rows = marketRows(['आगरा', 'Pune'], 40);
writeMarkets(
  folder.file('old.csv'),
  rows.filter(([date]) => date < '2013'),
);
const newer = rows.filter(([date, market]) => date >= '2012-12' && market === 'आगरा');
writeMarkets(folder.file('new.csv'), newer.with(0, newer[0].with(2, 777)));
const BY = ['--by', 'market', '--value', 'price'];

function word(name) {
  const files = unzipSync(readFileSync(folder.file(name)));
  return {
    text: strFromU8(files['word/document.xml']),
    figures: Object.keys(files).filter((each) => each.endsWith('.png')).length,
  };
}

test('describe --by gives each series as describe does, and the overview in Word', () => {
  const { series } = agrivolJson(folder, 'describe', 'old.csv', ...BY, '--docx', 'all.docx', '--project', 'p.agrivol');
  const alone = agrivolJson(folder, 'describe', 'old.csv', '--value', 'price', '--where', 'market=Pune');
  expect(series[1]).toEqual({ name: 'Pune', ...alone });
  expect(word('all.docx')).toEqual({ text: expect.stringContaining('आगरा'), figures: 4 });
});

test('append says what it did to each series, and settles conflicts as it is told', () => {
  const before = readFileSync(folder.file('p.agrivol'));
  expect(agrivol(folder, 'append', 'p.agrivol', 'new.csv', '--dry-run').stdout).toMatch(
    /1 of 2 series will grow to Apr 2013/,
  );
  expect(readFileSync(folder.file('p.agrivol')).equals(before)).toBe(true);
  expect(agrivolJson(folder, 'append', 'p.agrivol', 'new.csv')).toMatchObject({
    added: 4,
    conflicts: [{ date: '2012-12-01', new: 777, taken: false }],
    series: [
      { added: 4, revised: 0, last: '2013-04-01', grew: true },
      { added: 0, grew: false, reasonCode: 'no-rows' },
    ],
  });
  expect(agrivol(folder, 'append', 'p.agrivol', 'new.csv', '--conflicts', 'take-new').status).toBe(0);
  const { values } = agrivolJson(folder, 'read', 'p.agrivol', '--series', 'आगरा');
  expect(values).toEqual(
    rows
      .slice(0, 40)
      .map((row) => row[2])
      .with(35, 777),
  );
  const wrong = agrivol(folder, 'append', 'p.agrivol', 'new.csv', '--conflicts', 'both');
  expect([wrong.status, wrong.stderr]).toEqual([2, expect.stringContaining('keep-old, take-new')]);
});

test('the files are written although the reader of the output has gone', async () => {
  const args = ['--model', 'naive', '--json', '--xlsx', 'b.xlsx', '--project', 'p.agrivol'];
  const child = startAgrivol(folder, 'batch', 'old.csv', ...BY, ...args);
  child.stdout.destroy();
  expect((await once(child, 'exit'))[0]).toBe(0);
  expect(existsSync(folder.file('b.xlsx'))).toBe(true);
  expect(agrivol(folder, 'export', 'p.agrivol', '--docx', 'p.docx').status).toBe(0);
  expect(word('p.docx').text).toContain('Pune');
});

test.each(['--xlsx', '--docx'])('%s does not write over another project', (flag) => {
  const before = readFileSync(folder.file('p.agrivol'));
  expect(agrivol(folder, 'read', dataPath('nile.csv'), flag, 'p.agrivol').status).toBe(2);
  expect(readFileSync(folder.file('p.agrivol')).equals(before)).toBe(true);
});
