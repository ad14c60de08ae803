// Headers that are repeated, mistyped or in another language, and the yearly columns of a grid.
import { describe, expect, test } from 'vitest';
import { interpret } from '@main/sheets/read';
import { MONTH_NAMES } from '@shared/calendar';
import { book, days, expected, lines, months, open, plain, price, range, read, seriesIn, settled } from './support';

describe('a name that is repeated under each year', () => {
  const table = (nameOf, yearOf = (year) => year) =>
    lines(
      ['', ...range(6, (i) => `${yearOf(2015 + i)},`)].join(),
      ['District', ...range(6, (i) => `Area (HA),${nameOf(2015 + i)}`)].join(),
      ['North', ...range(6, (i) => `40,${price(i)}`)].join(),
      ['South', ...range(6, () => '20,90')].join(),
    );
  const where = [{ column: 'District', value: 'North' }];
  const lately = (name) => (year) => (year > 2018 ? name.replace('YEAR', year) : 'Output (MT)');

  test.each([
    'Output(MT)',
    'OUTPUT  (MT)',
    'Output ( MT )',
    'Output [MT]',
    'Output (M.T.)',
    'Output (MT)*',
    'Output (MT) (P)',
    'Output',
    'Ouptut (MT)',
    'Output (MT) YEAR',
    'YEAR Output (MT)',
    'Output YEAR (MT)',
    'Output (MT) (YEAR)',
    'Output_YEAR',
    'OutputYEAR',
    'Output in YEAR (MT)',
  ])('is the same as %j', async (name) => {
    for (const value of ['Output (MT)', 'output'])
      expect((await settled(table(lately(name)), { where, value })).values).toEqual(range(6, price));
  });

  test('may carry its fiscal year every time', async () => {
    const fiscal = (year) => `${year}-${(year + 1) % 100}`;
    const text = table((year) => `Output ${fiscal(year)}`, fiscal);
    expect((await read(text, { where, value: 'Output' })).values).toEqual(range(6, price));
  });

  test('keeps a base year', async () => {
    const text = table(() => 'Price at 2015 prices');
    expect((await read(text, { where, value: 'Price at 2015 prices' })).values).toEqual(range(6, price));
  });

  test.each(['Output (000 MT)', 'Output (kg)', 'Production (MT)'])(
    'is not the same as %j, and the lost years are named',
    async (name) => {
      const series = await seriesIn(table(lately(name)), { where, value: 'Output (MT)' });
      expect(series.values).toHaveLength(4);
      expect(series.notes.join()).toContain(`no column under 2019 and 2020. There the table has "${name}"`);
    },
  );

  test('in one row with its year', async () => {
    const names = range(4, (i) => `Area ${2015 + i},${i > 1 ? 'Yield(kg)' : 'Yield (kg)'} ${2015 + i}`);
    const text = lines(
      `District,${names}`,
      `North,${range(4, (i) => `40,${price(i)}`)}`,
      `South,${range(4, () => '2,9')}`,
    );
    expect((await read(text, { where, value: 'Yield' })).values).toEqual(range(4, price));
  });
});

describe('a header that is repeated down the sheet', () => {
  const periods = months(36);
  const blocks = (headerOf, rowOf) =>
    range(3, (i) => [headerOf(2018 + i), ...periods.slice(12 * i, 12 * i + 12).map(rowOf)]);

  test.each([
    [
      'in other spacing',
      (year) => (year === 2019 ? 'Date,Price(Rs / kg)' : 'Date,Price (Rs/kg)'),
      ({ iso, price }) => `${iso},${price}`,
    ],
    ['with its year', (year) => `Date,Price ${year}`, ({ iso, price }) => `${iso},${price}`],
    ['with the only year', (year) => `Month,Price in ${year}`, ({ name, price }) => `${name},${price}`],
  ])('%s heads the same table', async (_, headerOf, rowOf) => {
    expect(await settled(lines(...blocks(headerOf, rowOf)))).toEqual(expected('monthly', periods));
  });

  test('with another base heads another table', async () => {
    const text = lines(
      ...blocks(
        (year) => `Date,Index (${year}=100)`,
        ({ iso, price }) => `${iso},${price}`,
      ),
    );
    expect((await seriesIn(text)).notes.join()).toMatch(/Another table/);
  });

  test('on a sheet for each year', async () => {
    const sheets = blocks(
      (year) => ['Month', `Price ${year}`],
      ({ name, price }) => [name, price],
    );
    expect(await read(book(Object.fromEntries(sheets.map((rows, i) => [2018 + i, rows]))))).toEqual(
      expected('monthly', periods),
    );
  });
});

describe('the yearly figures of a grid', () => {
  const EXTRAS = ['Annual', 'Jan-Feb', 'Mar-May', 'Jun-Sep', 'Oct-Dec', 'Kharif', 'Q1'];
  const rows = range(5, (year) => [
    2016 + year,
    ...range(12, (m) => price(12 * year + m)),
    ...EXTRAS.map((_, i) => 1000 * (i + 3) + year),
  ]);
  const table = [['Year', ...MONTH_NAMES, ...EXTRAS], ...rows];

  test.each(EXTRAS)('can be chosen: %s', async (value) => {
    expect(await settled(lines(table.map(String)), { value })).toEqual({
      frequency: 'annual',
      dates: range(5, (year) => `${2016 + year}-01-01`),
      values: range(5, (year) => 1000 * (EXTRAS.indexOf(value) + 3) + year),
    });
  });

  test('are offered, and leave the months as they are', async () => {
    const { table: summary, series } = interpret(await open(lines(table.map(String))), {});
    expect([summary.measures, plain(series)]).toEqual([['value', ...EXTRAS], expected('monthly', months(60, 2016))]);
  });

  test('stand in a row where the months run down', async () => {
    const turned = table[0].slice(0, 14).map((_, column) => table.map((row) => row[column]));
    expect((await settled(lines(turned.map(String)), { value: 'Annual' })).values).toEqual(
      range(5, (year) => 3000 + year),
    );
  });

  test('follow the crop year and a filter', async () => {
    const header = ['State', 'Year', ...MONTH_NAMES.slice(6), ...MONTH_NAMES.slice(0, 6), 'Total'];
    const body = ['Goa', 'Assam'].flatMap((state, s) =>
      range(4, (y) => [state, `${2016 + y}-${17 + y}`, ...range(12, price), 7000 + 100 * s + y]),
    );
    const { dates, values } = await settled(lines([header, ...body].map(String)), {
      value: 'Total',
      where: [{ column: 'State', value: 'Assam' }],
    });
    expect([dates[0], values]).toEqual(['2016-07-01', [7100, 7101, 7102, 7103]]);
  });
});

describe('a mistyped month', () => {
  const periods = months(36);
  const SLIPS = [
    [8, 'Setp'],
    [0, 'Jna'],
    [11, 'Dce'],
    [1, 'Fab'],
    [3, 'Apl'],
    [6, 'Jly'],
    [7, 'Agust'],
    [9, 'Octomber'],
    [10, 'Nob'],
  ];

  test.each([...SLIPS, [6, 'Jun'], [4, 'Mayis'], [9, '0ct'], [8, 'Se p']])(
    'across: month %i as %j',
    async (month, slip) => {
      const text = lines(
        `Year,${MONTH_NAMES.with(month, slip)},Avg`,
        range(3, (y) => `${2018 + y},${range(12, (m) => price(12 * y + m))},550`),
      );
      const series = await seriesIn(text);
      expect(plain(series)).toEqual(expected('monthly', periods));
      expect(series.notes[0]).toBe(`"${slip}" in row 1 was read as ${MONTH_NAMES[month]}.`);
    },
  );

  test.each(SLIPS.filter(([, slip]) => slip !== 'Apl'))('down: month %i as %j', async (month, slip) => {
    const name = (period, i) => (i === 12 + month ? slip : period.name);
    for (const join of [',', '-']) {
      const text = lines(
        join === ',' ? 'Month,Year,Price' : 'Month,Price',
        periods.map((each, i) => `${name(each, i)}${join}${each.y},${each.price}`),
      );
      expect(await read(text)).toEqual(expected('monthly', periods));
    }
  });

  test('in one of several repeated headers', async () => {
    const block = (y) => [
      `Year,${y === 1 ? MONTH_NAMES.with(8, 'Setp') : MONTH_NAMES}`,
      `${2018 + y},${range(12, (m) => price(12 * y + m))}`,
    ];
    expect(await read(lines(...range(3, block)))).toEqual(expected('monthly', periods));
  });

  test.each(['Avg', 'Max', 'Mean'])('is not seen in %j after the last month', async (name) => {
    for (const count of [4, 7]) {
      const text = lines(
        `Year,${MONTH_NAMES.slice(0, count)},${name}`,
        range(3, (y) => `${2018 + y},${range(count + 1, price)}`),
      );
      expect((await read(text)).values.filter(Boolean)).toHaveLength(3 * count);
    }
  });
});

describe('numbers under headers in an unknown language', () => {
  const periods = months(30, 2021, 4);

  test.each([
    ['month, year', 'Kuu,Vuosi,Hinta', ({ m, y, price }) => [m, y, price]],
    ['the price first', 'Hinta,Vuosi,Kuu', ({ m, y, price }) => [price, y, m]],
    ['a serial number', 'Nro,Kuu,Vuosi,Hinta', ({ m, y, price }, i) => [i + 1, m, y, price]],
    ['a known year', 'Kuu,Year,Hinta', ({ m, y, price }) => [m, y, price]],
    ['known words', 'Bulan,Tahun,Harga', ({ m, y, price }) => [m, y, price]],
  ])('are months: %s', async (_, header, rowOf) => {
    const rows = periods.map(rowOf).map(String);
    expect(await settled(lines(header, rows))).toEqual(expected('monthly', periods));
    expect(await read(lines(header, rows.toReversed()))).toEqual(expected('monthly', periods));
  });

  test('leave the price, even one that leads the table and rises like day numbers', async () => {
    const rows = periods.map(({ m, y }, i) => [9000 + 50 * i, y, m].join());
    for (const header of ['Hinta,Tahun,Bulan', 'Hinta,Vuosi,Kuu'])
      expect(await read(lines(header, rows))).toMatchObject({
        frequency: 'monthly',
        values: range(30, (i) => 9000 + 50 * i),
      });
  });

  test('are months in a long table that is sorted by month', async () => {
    const rows = ['Turku', 'Oulu'].flatMap((town) =>
      periods.toSorted((a, b) => a.m - b.m).map(({ m, y, price }) => [town, m, y, price].join()),
    );
    expect(await read(lines('Tori,Kuu,Vuosi,Hinta', rows), { where: [{ column: 'Tori', value: 'Oulu' }] })).toEqual(
      expected('monthly', periods),
    );
  });

  test('are months in a grid, either way round', async () => {
    const grid = [
      ['Vuosi', ...range(12, (m) => m + 1)],
      ...range(3, (y) => [2018 + y, ...range(12, (m) => price(12 * y + m))]),
    ];
    const turned = grid[0].map((_, column) => grid.map((row) => row[column])).with(0, ['Kuu', 2018, 2019, 2020]);
    for (const rows of [grid, turned])
      expect(await settled(lines(rows.map(String)))).toEqual(expected('monthly', months(36)));
  });

  test('that are too few to tell, or are names, are asked about and not taken for prices', async () => {
    const short = lines(
      'Kuu,Vuosi,Hinta',
      range(9, (i) => [i + 1, 2021, price(i)].join()),
    );
    await expect(read(short)).rejects.toThrow(/"Kuu" tells them apart.*--date 'Vuosi,Kuu'/);
    const seasonal = lines(
      'Kuu,Vuosi,Hinta',
      range(12, (i) => [[1, 2, 11, 12][i % 4], 2021 + (i >> 2), price(i)].join()),
    );
    await expect(read(seasonal)).rejects.toThrow(/"Kuu" tells them apart(?!.*average)/);
    const named = lines(
      'Yıl,Ay,Fiyat',
      range(6, (i) => [2021 + (i >> 1), ['Ocak', 'Şubat'][i % 2], price(i)].join()),
    );
    await expect(read(named)).rejects.toThrow(/"Ocak" and "Şubat" are not understood as dates(?!.*average)/);
  });

  test('are days, or weeks', async () => {
    const dates = days(400);
    expect(
      await settled(
        lines(
          'Pv,Kuu,Vuosi,Hinta',
          dates.map(({ d, m, y, price }) => [d, m, y, price].join()),
        ),
      ),
    ).toEqual(expected('daily', dates));
    const weeks = await settled(
      lines(
        'Viikko,Vuosi,Hinta',
        range(80, (i) => [(i % 52) + 1, 2021 + Math.floor(i / 52), price(i)].join()),
      ),
    );
    expect([weeks.frequency, weeks.values]).toEqual(['weekly', range(80, price)]);
  });

  test('that may be quarters or regions are asked about, with no offer to average them', async () => {
    const workbook = await open(
      lines(
        'Vuosi,Jakso,Hinta',
        range(16, (i) => [2018 + (i >> 2), (i % 4) + 1, price(i)].join()),
      ),
    );
    const { problem } = interpret(workbook, { value: 'Hinta' });
    expect(problem.message).not.toMatch(/average/);
    const { frequency, values } = plain(interpret(workbook, problem.remedies[0].choice).series);
    expect([frequency, values]).toEqual(['quarterly', range(16, price)]);
  });

  test('are no months where each has a name', async () => {
    const rows = range(36, (i) =>
      [(i % 12) + 1, `Town ${'abcdefghijkl'[i % 12]}x`, 2018 + Math.floor(i / 12), price(i)].join(),
    );
    const { frequency } = await read(lines('Nro,Tori,Year,Price', rows), {
      where: [{ column: 'Tori', value: 'Town ax' }],
    });
    expect(frequency).toBe('annual');
  });
});

describe('a commodity that is named twice', () => {
  const text = lines(
    `Name,Group,${months(6).map(({ iso }) => iso)}`,
    `Onion,Bulbs,${range(6, price)}`,
    `Tomato,Fruit,${range(6, () => 9)}`,
  );
  const named = (value) => ({ value: 'Onion', where: [{ column: 'Name', value }] });

  test('in two ways is asked about', async () => {
    const workbook = await open(text);
    const { problem } = interpret(workbook, named('Tomato'));
    expect(
      problem.remedies
        .map(({ choice }) => interpret(workbook, choice).series)
        .map(({ name, values }) => [name, values[0]]),
    ).toEqual([
      ['Onion', price(0)],
      ['Tomato', 9],
    ]);
  });

  test('in one way is named once, and narrows the other list', async () => {
    const { series, table } = interpret(await open(text), named('Onion'));
    expect([series.name, table.measures, table.columns[1].matching]).toEqual(['Onion', ['value'], ['Bulbs']]);
  });
});
