import { describe, expect, test } from 'vitest';
import { appendDataset, extractSeries, interpret } from '@main/sheets/read';
import { dayNumber } from '@shared/calendar';
import { accountBlocks, appendText } from '@shared/import/append-report';
import { book, days, expected, lines, months, open, plain, range } from './support';

const all = months(12, 2020);
const [early, late] = [all.slice(0, 8), all.slice(6)];
const rows = (periods, before = '', factor = 1) => periods.map((p) => `${before}${p.iso},${factor * p.price}`);
const market = (value) => ({ where: [{ column: 'Market', value }] });

async function append(older, newer, choices = [{}], decisions = {}) {
  const existing = await open(older);
  const saved = choices.map((choice, id) => {
    const { series, resolved } = interpret(existing, choice);
    return { ...series, id, choice: resolved };
  });
  const result = appendDataset(existing, await open(newer, 'newer.csv'), saved, {
    onConflict: 'keep-old',
    ...decisions,
  });
  const { summary, revisions } = result;
  return {
    ...result,
    values: revisions.map(({ series }) => plain(series)),
    reasons: summary.series.map(({ reason }) => reason?.code),
    text: accountBlocks(summary, true)
      .map(({ text = '' }) => text)
      .join('\n'),
  };
}

describe('a workbook', () => {
  const sheet = (periods, factor = 1, header = 'Price') => [
    ['Month', header],
    ...periods.map((p) => [p.iso, factor * p.price]),
  ];
  const older = book({
    Notes: [['About this file']],
    Onion: sheet(early),
    Potato: sheet(early, 2),
    Rice: sheet(early),
  });
  const choices = [{ sheet: 'Onion' }, { sheet: 'Potato' }];

  test('grows on every sheet, in use or not, and gains a new one', async () => {
    const newer = book({ potato: sheet(late, 2), Onion: sheet(late), Rice: sheet(late), Wheat: sheet(late) });
    const { values, workbook, text } = await append(older, newer, choices);
    expect(values.map((each) => each.values)).toEqual([1, 2].map((factor) => all.map((p) => factor * p.price)));
    expect(plain(extractSeries(workbook, { sheet: 'Rice' }))).toEqual(expected('monthly', all));
    expect(plain(extractSeries(workbook, { sheet: 'Wheat' }))).toEqual(expected('monthly', late));
    expect(text).toMatch(/^Both series grew to Dec 2020/);
  });

  test('says which sheet the newer file lacks, or has in another shape', async () => {
    expect((await append(older, book({ Onion: sheet(late) }), choices)).reasons).toEqual([undefined, 'no-sheet']);
    const reshaped = book({ Onion: sheet(late), Potato: sheet(late, 1, 'Arrivals') });
    expect((await append(older, reshaped, choices)).text).toMatch(/did not grow: Sheet "Potato".*none of the/);
  });

  test('asks which sheet a single table is for', async () => {
    const newer = lines('Month,Price', rows(late, '', 2));
    const { summary } = await append(older, newer, choices);
    expect([summary.possibleSheets, summary.changes]).toEqual([['Onion', 'Potato'], false]);
    expect((await append(older, newer, choices, { sheet: 'Potato' })).reasons).toEqual(['no-sheet', undefined]);
  });
});

describe('units', () => {
  const PLACES = {
    'a row of units': (unit, body) => lines('Month,Rice', `,(${unit})`, body),
    'a title': (unit, body) => lines(`Onion prices at Pune (${unit})`, 'Month,Price', body),
    'the middle of a title': (unit, body) =>
      lines(`Arrivals in tonnes and prices in ${unit} at Pune`, 'Month,Price', body),
    'a header': (unit, body) => lines(`Month,Price (${unit})`, body),
    'a footnote': (unit, body) => lines('Month,Price', body, `Unit: ${unit}`),
  };
  const files = (one, other, old, fresh) => [PLACES[one](old, rows(early)), PLACES[other](fresh, rows(late))];

  test.each(Object.keys(PLACES))('in %s must agree, however they are spelt', async (place) => {
    for (const unit of ['Rs/kg', 'Rs per tonne', '$/quintal'])
      await expect(append(...files(place, place, 'Rs/quintal', unit))).rejects.toThrow(/has values in .*Rs\/quintal/);
    const { values, summary } = await append(...files(place, place, 'Rs/quintal', 'Rs. per Qtl'));
    expect([values, summary.doubts]).toEqual([[expected('monthly', all)], []]);
  });

  test('are compared wherever each file has them', async () => {
    await expect(append(...files('a title', 'a header', 'Rs/quintal', 'Rs/kg'))).rejects.toThrow(/"Rs\/kg"/);
  });

  test('that are not named show in the level', async () => {
    const { text } = await append(
      lines('Month,Price', rows(early)),
      lines('Month,Price', rows(all.slice(8), '', 0.01)),
    );
    expect(text).toMatch(/about 1\/\d{2,3} of the last ones/);
  });

  test('in a column are never mixed', async () => {
    const [older, newer] = [rows(early, 'KG,'), rows(all.slice(8), '100 KG,')].map((body) =>
      lines('Unit,Month,Price', body),
    );
    const { values } = await append(older, newer, [{}], { admit: ['Unit'] });
    expect(values).toEqual([expected('monthly', early)]);
  });
});

describe('another commodity', () => {
  test.each([
    ['a title', (name, periods) => lines(`${name} prices at Pune`, 'Month,Price', rows(periods))],
    ['a column', (name, periods) => lines('Commodity,Month,Price', rows(periods, `${name},`))],
    ['a line over the header', (name, periods) => lines(`Period,${name}`, 'Month,Modal', rows(periods))],
    ['a sheet', (name, periods) => book({ [name]: [['Month', 'Price'], ...periods.map((p) => [p.iso, p.price])] })],
  ])('named in %s raises a doubt', async (_, write) => {
    const doubts = async (name) => (await append(write('Onion', early), write(name, late))).summary.doubts;
    expect((await doubts('Potato')).map(appendText).join()).toMatch(/Potato.*Onion/);
    expect(await doubts('ONION')).toEqual([]);
  });

  test('is not suspected for the dates in a title, but another base year is', async () => {
    const doubts = async (...titles) =>
      (await append(...[early, late].map((periods, i) => lines(titles[i], 'Month,Index', rows(periods))))).summary
        .doubts;
    expect(
      await doubts('Onion from 1st Jan 2020 to 31-Aug-2020', 'Onions: July to December 2020 (provisional)'),
    ).toEqual([]);
    expect(await doubts('Onion (2011-12=100)', 'Onion (2022-23=100)')).toHaveLength(1);
  });

  test('that is not named shows in the overlap', async () => {
    const { text } = await append(lines('Month,Price', rows(early)), lines('Month,Price', rows(all, '', 2)));
    expect(text).toMatch(/differ in 8 of the 8 observations/);
  });
});

test('values and dates that cannot be read are named by their row in the newer file', async () => {
  const older = lines('Month,Price', rows(early));
  const newer = lines('Month,Price', rows(all.slice(4, 8)), '2020-09-01,12O0', '2020-10-01,NR', '2020-1I-01,500');
  const { text, reasons } = await append(older, newer);
  expect(text).toMatch(/1 value of the newer file could not be read.*row 6 has "12O0"/);
  expect(text).toMatch(/1 date of the newer file could not be read.*row 8 has "2020-1I-01"/);
  expect(reasons).toEqual(['unreadable-values']);
});

test('each series that did not grow has its reason', async () => {
  const older = lines(
    'Market,Arrivals,Month,Price',
    ['Agra', 'Pune', 'Kota', 'Gone'].flatMap((name) => rows(early, `${name},5,`)),
  );
  const newer = lines(
    'Market,Month,Price',
    rows(late, 'Agra,'),
    rows(early, 'Pune,'),
    rows(late, 'Kota,'),
    rows(late, 'New,'),
  );
  const choices = [
    market('Agra'),
    market('Pune'),
    { ...market('Kota'), to: '2020-08' },
    market('Gone'),
    { ...market('Agra'), value: 'Arrivals' },
  ];
  const { reasons, text, summary } = await append(older, newer, choices);
  expect(reasons).toEqual([undefined, 'nothing-later', 'fixed-end', 'no-rows', 'no-column']);
  expect(text).toMatch(/^1 of 5 series grew to Dec 2020; 4 did not.[^]*1 new label: "New"/);
  expect(summary.extendable).toBe(true);
  expect((await append(older, newer, choices, { extend: true })).values[2]).toEqual(expected('monthly', all));
});

test('the account of 300 series is a few sentences', async () => {
  const names = range(300, (i) => `M${i}`);
  const file = (some, periods) =>
    lines(
      'Market,Month,Price',
      some.flatMap((name) => rows(periods, `${name},`)),
    );
  const { text } = await append(file(names, early), file(names.slice(100), late), names.map(market));
  expect(text).toMatch(/200 of 300 series grew[^]*and 97 more did not grow: The newer file has no rows/);
  expect(text.length).toBeLessThan(400);
});

describe('a new variety', () => {
  const header = 'Market,Variety,Month,Price';
  const corrections = [{ time: dayNumber(2020, 2, 1), value: 1 }];
  const older = lines(header, rows(early, 'Pune,Red,'), rows(early, 'Agra,White,'));

  test('stays out of a series, which keeps its corrections', async () => {
    const newer = lines(header, rows(late, 'Pune,Red,'), 'Pune,White,2020-12-01,9');
    const { values, text } = await append(older, newer, [{ ...market('Pune'), corrections }]);
    expect(values[0].values).toEqual(all.map((p) => p.price).with(1, 1));
    expect(text).toMatch(/keeps to the rows whose "Variety" is "Red"/);
  });

  test('that is only a new name can be let in', async () => {
    const newer = lines(header, rows(all.slice(8), 'Pune,Red Onion,'));
    expect((await append(older, newer, [market('Pune')])).reasons).toEqual(['kept-to-label']);
    expect((await append(older, newer, [market('Pune')], { admit: ['Variety'] })).values).toEqual([
      expected('monthly', all),
    ]);
  });

  test('that makes one series unreadable holds back no other', async () => {
    const newer = lines(header, rows(late, 'Pune,Red,'), 'Pune,White,2020-12-01,9', rows(late, 'Agra,White,'));
    const { reasons } = await append(older, newer, [market('Pune'), market('Agra')], { admit: ['Variety'] });
    expect(reasons).toEqual(['unreadable', undefined]);
  });
});

test('a month that was left out as incomplete joins when it is complete', async () => {
  const file = (count) => lines('Date,Price', rows(days(count)));
  const { findings } = interpret(await open(file(96)), { resample: 'monthly' });
  const { choice } = findings.flatMap(({ remedies }) => remedies).find(({ label }) => label === 'Leave it out');
  expect(plain(extractSeries(await open(file(96)), choice)).dates.at(-1)).toBe('2020-03-01');
  expect((await append(file(96), file(118), [choice])).reasons).toEqual(['incomplete-end']);
  expect((await append(file(96), file(125), [choice])).values[0].dates.at(-1)).toBe('2020-04-01');
});

test('a stray date that was left out does not end the series', async () => {
  const older = lines('Month,Price', rows(early), '2108-09-01,500');
  const { choice } = interpret(await open(older), {})
    .findings.flatMap(({ remedies }) => remedies)
    .find(({ label }) => label === 'Leave it out');
  expect((await append(older, lines('Month,Price', rows(late)), [choice])).values).toEqual([expected('monthly', all)]);
});

describe('a correction', () => {
  const older = lines('Month,Price,CPI', '2020-01,100,50', '2020-02,1100,50', '2020-03,,50', '2020-04,130,50');
  const newer = lines('Month,Price,CPI', '2020-01,101,50', '2020-02,112,50', '2020-03,121,50', '2020-05,140,100');
  const corrections = [
    { time: dayNumber(2020, 2, 1), value: 110 },
    { time: dayNumber(2020, 3, 1), value: 120 },
    { time: dayNumber(2020, 4, 1), value: 131 },
  ];
  const run = (decisions, choice = {}) => append(older, newer, [{ value: 'Price', corrections, ...choice }], decisions);

  test('is shown in its conflict, and gives way only to a value that is taken', async () => {
    const { summary, values } = await run({});
    expect(values[0].values).toEqual([100, 110, 120, 131, 140]);
    expect(summary.conflicts.map((each) => [each.old, each.corrected, each.new])).toEqual([
      [100, undefined, 101],
      [1100, 110, 112],
      [NaN, 120, 121],
    ]);
    expect((await run({ onConflict: 'take-new' })).values[0].values).toEqual([101, 112, 121, 131, 140]);
    const except = [summary.conflicts[1].id];
    expect((await run({ except })).values[0].values).toEqual([100, 112, 120, 131, 140]);
    expect((await run({ onConflict: 'take-new', except })).values[0].values).toEqual([101, 110, 121, 131, 140]);
  });

  test('of a deflated value moves to the new base with the rest', async () => {
    expect((await run({}, { deflate: 'CPI' })).values[0].values).toEqual([200, 220, 240, 262, 140]);
  });
});
