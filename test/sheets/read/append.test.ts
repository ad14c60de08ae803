import { describe, expect, test } from 'vitest';
import { appendDataset, extractSeries, interpret, packWorkbook, rawRows, unpackWorkbook } from '@main/sheets/read';
import { MONTH_NAMES } from '@shared/calendar';
import { book, dateCell, days, expected, lines, months, open, plain, two } from './support';

/** Appends as the application does: with the stored choice, through the stored form. */
async function append(older, newer, choice = {}, onConflict = 'keep-old') {
  const existing = await open(older);
  const { resolved, series } = interpret(existing, choice);
  const saved = [{ ...series, id: 1, choice: resolved }];
  const { workbook, summary } = appendDataset(existing, await open(newer, 'newer.csv'), saved, { onConflict });
  return { ...summary, workbook, series: plain(extractSeries(unpackWorkbook(packWorkbook(workbook)), resolved)) };
}

const years = (list) => [...new Set(list.map((p) => p.y))];
const at = (list, y, m) => list.find((p) => p.y === y && p.m === m)?.price ?? '';
const fiscal = (p) => (p.m < 4 ? p.y - 1 : p.y);
const pune = (column) => ({ where: [{ column, value: 'Pune' }] });

const LAYOUTS = {
  'a long table with a total': [
    (list) =>
      lines(
        'Sl no.,Market,Date,Price',
        ['Pune', 'Agra'].flatMap((market) =>
          list.map((p, i) => `${i + 1},${i ? '' : market},${p.name}-${p.yy},${p.price}`),
        ),
        ',,Total,1',
      ),
    pune('Market'),
    2,
  ],
  sections: [
    (list) =>
      lines(
        'Date,Price',
        ['Agra', 'Pune'].flatMap((market) => [market, ...list.map((p) => `${p.iso},${p.price}`)]),
      ),
    pune('Section'),
    2,
  ],
  'fiscal years and months': [
    (list) =>
      lines(
        'Year,Month,Price',
        list.map((p, i) => `${i && p.m !== 4 ? '' : `${fiscal(p)}-${two(fiscal(p) - 1999)}`},${p.name},${p.price}`),
      ),
    {},
    1,
  ],
  'dates across': [
    (list) =>
      lines(
        `Item,${list.map((p) => `INDX${two(p.m)}${p.y}`)}`,
        ['Agra', 'Pune'].map((item) => `${item},${list.map((p) => p.price)}`),
      ),
    pune('Item'),
    2,
  ],
  'years over months': [
    (list) =>
      lines(
        `Item,${list.map((p, i) => (i && p.m > 1 ? '' : p.y))}`,
        `,${list.map((p) => p.name)}`,
        `Pune,${list.map((p) => p.price)}`,
      ),
    {},
    1,
  ],
  'years down': [
    (list) =>
      lines(
        `Year,${MONTH_NAMES}`,
        years(list).map((y) => `${y},${MONTH_NAMES.map((_, m) => at(list, y, m + 1))}`),
      ),
    {},
    1,
  ],
  'months down': [
    (list) =>
      lines(
        `Month,${years(list)}`,
        MONTH_NAMES.map((name, m) => `${name},${years(list).map((y) => at(list, y, m + 1))}`),
      ),
    {},
    1,
  ],
};

describe.each(Object.entries(LAYOUTS))('appending to %s', (_, [write, choice, series]) => {
  const all = months(40);
  const revised = all.map((p) => (p.iso === '2019-05-01' ? { ...p, price: 777 } : p));

  test.each([
    ['keep-old', all],
    ['take-new', revised],
  ])('with %s', async (onConflict, result) => {
    const appended = await append(write(all.slice(0, 20)), write(revised.slice(14)), choice, onConflict);
    expect(appended.series).toEqual(expected('monthly', result));
    expect([appended.added, appended.unchanged, appended.conflicts.length]).toEqual([20 * series, 5 * series, series]);
    expect(appended.conflicts[0]).toMatchObject({ date: '2019-05-01', old: all[16].price, new: 777 });
  });
});

test('the newer file may differ in container, column order, date order and decimal mark', async () => {
  const all = days(60).map((p) => ({ ...p, price: p.price + 0.5 }));
  const older = lines(
    'Date;Market;Price',
    all.slice(0, 30).map((p) => `${p.d}/${p.m}/${p.y};Pune;${String(p.price).replace('.', ',')}`),
    'Source: committee',
  );
  const american = lines(
    'price,date,market',
    all.slice(25).map((p) => `${p.price},${p.m}/${p.d}/${p.y},PUNE`),
  );
  const workbook = book({
    new: [['Market', 'Date', 'Price'], ...all.slice(25).map((p) => ['Pune', dateCell(p.serial), p.price])],
  });
  for (const newer of [american, workbook]) {
    const appended = await append(older, newer);
    expect([appended.series, appended.conflicts]).toEqual([expected('daily', all), []]);
    expect(rawRows(appended.workbook, 'Sheet1', 61, 9)).toEqual([['Source: committee', '', '']]);
  }
});

test('a short download with ambiguous dates is read as the dataset is', async () => {
  const write = (list) =>
    lines(
      'date,price',
      list.map((p) => `${two(p.d)}/${two(p.m)}/${p.y},${p.price}`),
    );
  expect((await append(write(days(31)), write(days(34).slice(31)))).series).toEqual(expected('daily', days(34)));
});

test('repaired dates stay repaired', async () => {
  const all = months(30, 2019);
  const appended = await append(
    lines(
      'date,price',
      all.slice(0, 24).map((p) => `${p.m}/${p.yy}/2021,${p.price}`),
    ),
    lines(
      'date,price',
      all.slice(24).map((p) => `${p.iso},${p.price}`),
    ),
  );
  expect(appended.series).toEqual(expected('monthly', all));
});

test.each([':', '-0', ''])('quarters written like 2019%s1 stay quarters', async (mark) => {
  const write = (from, to) =>
    lines(
      'Quarter,price',
      months(to)
        .slice(from)
        .map((p, i) => `${2019 + ((from + i) >> 2)}${mark}${((from + i) % 4) + 1},${p.price}`),
    );
  const { series } = await append(write(0, 8), write(6, 13));
  expect([series.values, series.dates.at(-1)]).toEqual([months(13).map((p) => p.price), '2022-01-01']);
});

test('a conflict names its row and column, a blank never erases a value, and a new column is kept', async () => {
  const appended = await append(
    lines('Market,Variety,Date,Min,Modal', 'Pune,Red,2020-01,1,5', 'Pune,Red,2020-02,2,6'),
    lines('Market,Variety,Date,Min,Modal,Rain', 'Pune,Red,2020-01,3,NR,9', 'Pune,Red,2020-02,2,6,8'),
    {},
    'take-new',
  );
  expect(appended.conflicts).toMatchObject([{ key: 'Pune, Red', date: '2020-01-01', column: 'Min', old: 1, new: 3 }]);
  expect(appended.series.values).toEqual([5, 6]);
  expect(plain(extractSeries(appended.workbook, { value: 'Rain' })).values).toEqual([9, 8]);
});

test.each([
  ['no dates', lines('Market,Price', 'Pune,1', 'Pune,2'), /has no dates/],
  ['no market', lines('Date,Price', '2020-03,1'), /lacks the dataset's "Market"/],
  ['other figures', lines('Market,Date,Arrivals', 'Pune,2020-03,1'), /none of the dataset's columns/],
  ['another layout', lines('Market,Mar-20,Apr-20', 'Pune,1,2'), /in another way/],
  [
    'days for months',
    lines('Market,Date,Price', 'Pune,2020-03-01,1', 'Pune,2020-03-02,1', 'Pune,2020-03-03,1'),
    /daily.*monthly/,
  ],
])('a file with %s is refused', async (_, newer, message) => {
  await expect(append(lines('Market,Date,Price', 'Pune,2020-01,1', 'Pune,2020-02,2'), newer)).rejects.toThrow(message);
});
