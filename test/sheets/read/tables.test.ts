import { describe, expect, test } from 'vitest';
import { extractSeries, interpret, listGroups } from '@main/sheets/read';
import { MONTH_NAMES } from '@shared/calendar';
import {
  book,
  dateCell,
  days,
  expected,
  lines,
  months,
  open,
  plain,
  price,
  range,
  read,
  seriesIn,
  two,
} from './support';

const periods = months(24);
const monthly = expected('monthly', periods);
const body = periods.map((p) => `${p.iso},${p.price}`);
const where = (column, value) => ({ where: [{ column, value }] });

describe('what surrounds the figures', () => {
  test.each([
    ['titles', ['Onion prices', '2014-2016=100', '', 'date,price'], []],
    ['details of the download', ['Series Id:,42', 'From,2018-01-01', 'Rows,24', 'date,price'], []],
    ['a date for a title', ['2020-03-05', 'date,price'], []],
    ['a unit and a code row', [',price', ',($/mt)', ',ONION_RED'], []],
    ['a tag row', ['date,price', '#date,#value'], []],
    ['column numbers', ['date,price', '(1),(2)'], []],
    ['comments', ['# made by a script, version 2', 'date,price'], ['# end']],
    [
      'totals and footnotes',
      ['date,price'],
      ['Total,13200', 'Average,550', ',13200', '', 'Source: market committee, 2020', '* provisional'],
    ],
  ])('%s', async (_, above, below) => {
    expect(await read(lines(above, body, below), { value: 'price' })).toEqual(monthly);
    expect(await read(lines(above, body, below))).toEqual(monthly);
  });

  test('empty rows and columns, and a header that is repeated on each page', async () => {
    const spaced = (row) => `,${row.replace(',', ',,')},,`;
    expect(
      await read(lines(['', 'date,price', ...body.slice(0, 9), '', 'date,price', ...body.slice(9)].map(spaced))),
    ).toEqual(monthly);
  });

  test('no header, with or without a title; no dates', async () => {
    expect(await read(lines(body))).toEqual(monthly);
    expect(await read(lines('Onion', body), { value: 'B' })).toEqual(monthly);
    expect(await read(lines(range(24, (i) => `${1990 + i},${1991 + 7 * i}`)))).toMatchObject({
      frequency: 'annual',
      values: range(24, (i) => 1991 + 7 * i),
    });
    expect(await read(lines('5', 'NA', '7'))).toEqual({ frequency: 'none', dates: [1, 2, 3], values: [5, NaN, 7] });
    expect((await read(lines('No.,price', '1,50', '2,70', '3,60', 'Total,180'))).values).toEqual([50, 70, 60]);
  });

  test('a first row with a faulty date or value is not taken for the header', async () => {
    expect((await seriesIn(lines('date,price', '00-Jan-00,400', body))).notes[0]).toMatch(/"00-Jan-00".*row 2/);
    expect((await read(lines('year,price', '1999,strike', '2000,5', '2001,6'), { value: 'price' })).values).toEqual([
      5, 6,
    ]);
  });

  test('yearly averages among the months', async () => {
    expect(await read(lines('date,price', body.slice(0, 12), '2018,550', body.slice(12), '2019,560'))).toEqual(monthly);
    const rows = periods.flatMap((p) => [
      `${p.y},${p.name},${p.price}`,
      ...(p.m === 12 ? [`${p.y},Average,1`, ',,1'] : []),
    ]);
    expect(await read(lines('Year,Month,Price', rows))).toEqual(monthly);
  });

  test('a second table with other columns is not read as more of the first', async () => {
    const text = lines(
      'date,price',
      body,
      '',
      'date,arrivals',
      months(6, 2020).map((p) => `${p.iso},9`),
    );
    const { series, findings } = interpret(await open(text), {});
    expect(plain(series)).toEqual(monthly);
    expect((await read(text, findings[0].remedies[0].choice)).values).toEqual(range(6, () => 9));
  });
});

describe('headers', () => {
  const text = lines(
    'Date,Agra,,Pune,',
    ',Arrivals,Price,Arrivals,Price',
    ',(t),(Rs/q),(t),(Rs/q)',
    periods.map((p) => `${p.iso},1,2,3,${p.price}`),
  );

  test('over several rows join the names that span columns', async () => {
    const series = await seriesIn(text, { value: 'Pune Price' });
    expect([plain(series), series.unit]).toEqual([monthly, 'Rs/q']);
    await expect(read(text, { value: 'Price' })).rejects.toThrow(/C \(Agra Price\) and E \(Pune Price\)/);
  });

  test('match by letter, case, spacing or without their unit, and suggest the nearest', async () => {
    const report = lines(
      'Date,Min Price (Rs./Quintal),Modal Price (Rs./Quintal)',
      periods.map((p) => `${p.iso},1,${p.price}`),
    );
    for (const value of [undefined, 'c', 'modal price(rs./quintal)', 'Modal Price'])
      expect(await read(report, { value })).toEqual(monthly);
    await expect(read(report, { value: 'Modal' })).rejects.toThrow(/Did you mean "Modal Price \(Rs/);
    await expect(read(report, { value: 'Date' })).rejects.toThrow(/holds dates/);
  });

  test('that are numbers or hold years are still names', async () => {
    expect(
      await read(
        lines(
          'date,101,102',
          periods.map((p) => `${p.iso},1,${p.price}`),
        ),
        { value: '102' },
      ),
    ).toEqual(monthly);
    expect(
      await read(
        lines(
          'date,Mar,May',
          periods.map((p) => `${p.iso},1,${p.price}`),
        ),
        { value: 'May' },
      ),
    ).toEqual(monthly);
    const bases = lines(
      'date,CPI 2010,CPI 2011,CPI 2012',
      periods.map((p) => `${p.iso},1,2,${p.price}`),
    );
    expect(await read(bases, { value: 'CPI 2012' })).toEqual(monthly);
    expect(
      await read(
        lines(
          'year,2010,2011',
          range(9, (i) => `${2012 + i},1,${price(i)}`),
        ),
        { value: '2011' },
      ),
    ).toMatchObject({ values: range(9, price) });
  });

  test("lack the first name in R's tables", async () => {
    expect(
      await read(
        lines(
          '"date" "price"',
          periods.map((p, i) => `"${i + 1}" ${p.iso} ${p.price}`),
        ),
        { value: 'price' },
      ),
    ).toEqual(monthly);
    expect(
      await read(
        lines(
          '"","date","x"',
          periods.map((p, i) => `"${i + 1}",${p.iso},${p.price}`),
        ),
      ),
    ).toEqual(monthly);
  });
});

describe('long tables', () => {
  const markets = (spell) =>
    ['Agra', 'Pune'].flatMap((market) => periods.map((p, i) => spell(market, p, i, market === 'Pune' ? p.price : 1)));

  test.each([
    [
      'on every row',
      'Market',
      lines(
        'Market,Date,Price',
        markets((market, p, _, value) => `${market},${p.iso},${value}`),
      ),
    ],
    [
      'on its first row',
      'Market',
      lines(
        'Market,Date,Price',
        markets((market, p, i, value) => `${i ? '' : market},${p.iso},${value}`),
      ),
    ],
    [
      'on a row of its own',
      'Market',
      lines(
        'Market,Date,Price',
        markets((market, p, i, value) => `${i ? '' : `${market},,\n`},${p.iso},${value}`),
      ),
    ],
    [
      'as a heading',
      'Section',
      lines(
        'Date,Price',
        markets((market, p, i, value) => `${i ? '' : `${market}\n`}${p.iso},${value}`),
      ),
    ],
    [
      'over its own header',
      'Section',
      lines(markets((market, p, i, value) => `${i ? '' : `\n${market}\nDate,Price\n`}${p.iso},${value}`)),
    ],
  ])('with the market named %s', async (_, column, text) => {
    const workbook = await open(text);
    expect(listGroups(workbook, {}, column)).toEqual(['Agra', 'Pune']);
    expect(plain(extractSeries(workbook, where(column, 'pune')))).toEqual(monthly);
    expect(() => extractSeries(workbook, {})).toThrow(`Column "${column}" tells them apart`);
  });

  test('with the date on the first variety only', async () => {
    const text = lines(
      'Date,Variety,Price',
      periods.flatMap((p) => [`${p.iso},Red,1`, `,White,${p.price}`, ',Total,9']),
    );
    expect(await read(text, where('Variety', 'White'))).toEqual(monthly);
    expect(listGroups(await open(text), {}, 'Variety')).toEqual(['Red', 'White']);
    expect(interpret(await open(text), {}).table.columns[1].values).toEqual(['Red', 'White']);
  });

  test('a label that is merely absent is not filled from above', async () => {
    const text = lines(
      'Date,Variety,Price',
      days(12).map((p, i) => `${p.iso},${i % 4 === 3 ? '' : 'Red'},${p.price}`),
    );
    expect((await read(text, where('Variety', 'Red'))).values).toHaveLength(9);
  });

  test('a filter that matches nothing names what there is', async () => {
    const text = lines('State,Market,Date,Price', 'UP,Agra,2020-01,1', 'MH,Pune,2020-01,2');
    await expect(read(text, where('Market', 'Pnue'))).rejects.toThrow(/Did you mean "Pune"/);
    await expect(read(text, where('Mandi', 'Pune'))).rejects.toThrow(/"State" and "Market"/);
    const both = {
      where: [
        { column: 'State', value: 'UP' },
        { column: 'Market', value: 'Pune' },
      ],
    };
    await expect(read(text, both)).rejects.toThrow(/State is "UP" and Market is "Pune"\. There is "Agra"/);
  });

  test('tables side by side keep their own dates', async () => {
    const later = months(24, 2018, 7);
    const text = lines(
      'Date,Onion,,Date,Garlic',
      periods.map((p, i) => `${p.iso},${p.price},,${later[i].iso},${later[i].price}`),
    );
    expect(await read(text, { value: 'Garlic' })).toEqual(expected('monthly', later));
    const series = await seriesIn(text, { value: 'Onion' }, ['Garlic']);
    expect(Array.from(series.regressors[0].values)).toEqual([...range(6, () => NaN), ...range(24, price)]);
  });
});

describe('dates across', () => {
  const across = (heads) =>
    lines(
      `Item,Code,Weight,${heads}`,
      `Onion,11,0.2,${periods.map((p) => p.price)}`,
      `All,10,100,${periods.map(() => 200)}`,
    );

  test.each([
    (p) => `INDX${two(p.m)}${p.y}`,
    (p) => `${p.name}-${p.yy}`,
    (p) => `01/${two(p.m)}/${p.y}`,
    (p) => `Price ${p.name} ${p.y}`,
    (p) => `${p.y}${two(p.m)}`,
    (p) => `X${p.y}.${two(p.m)}.01`,
    (p) => p.serial,
  ])('with a row for each item (%#)', async (head) => {
    const text = across(periods.map(head));
    expect(await read(text, where('Item', 'Onion'))).toEqual(monthly);
    expect(await read(text, where('Code', '11'))).toEqual(monthly);
    expect(await read(text, { value: 'Onion' })).toEqual(monthly);
  });

  test('with a slip in one date, which is mended with a note', async () => {
    const series = await seriesIn(across(periods.map((p) => `${p.name}-${p.yy}`)).replace('Dec-19', 'Dce-19'), {
      value: 'Onion',
    });
    expect([series.values.length, series.notes[0]]).toEqual([24, expect.stringMatching(/"Dce-19".*read as Dec-19/)]);
  });

  test('as date cells, with another row as regressor', async () => {
    const rows = [
      ['Prices'],
      [null, ...periods.map((p) => dateCell(p.serial))],
      ['Onion', ...periods.map((p) => p.price)],
      ['Rain', ...range(24)],
    ];
    const series = await seriesIn(book({ rows }), { value: 'Onion' }, ['Rain']);
    expect([plain(series), Array.from(series.regressors[0].values)]).toEqual([monthly, range(24)]);
  });

  test('with years over months', async () => {
    const text = lines(
      `Market,${periods.map((p) => (p.m === 1 ? p.y : ''))}`,
      `,${periods.map((p) => p.name)}`,
      `Agra,${periods.map((p) => p.price)}`,
    );
    expect(await read(text)).toEqual(monthly);
  });

  test('with a flag beside each year, or with no labels at all', async () => {
    const years = { frequency: 'annual', dates: ['2018-01-01', '2019-01-01', '2020-01-01'], values: [5, 7, 6] };
    expect(await read(lines('Item,Y2018,Y2018F,Y2019,Y2019F,Y2020,Y2020F', 'Onion,5,A,7,A,6,E'))).toEqual(years);
    expect(await read(lines('Country,2018 [YR2018],2019 [YR2019],2020 [YR2020]', 'India,5,7,6'))).toEqual(years);
    expect(await read(lines('2018,2019,2020', '5,7,6'))).toEqual(years);
  });
});

describe('years by months', () => {
  const byYear = (list, label) =>
    range(list.length / 12, (i) => `${label(i)},${list.slice(12 * i, 12 * i + 12).map((p) => p.price)}`);
  const byMonth = (list) => range(12, (i) => `${list[i].name},${list[i].price},${list[i + 12].price}`);
  const crop = months(24, 2018, 4);
  const cropNames = crop.slice(0, 12).map((p) => p.name);

  test('with the years down, beside averages and quarters', async () => {
    const rows = byYear(periods, (i) => 2018 + i).map((row) => `${row},1,2`);
    expect(
      await read(lines('Eggs', 'Years:,2018 to 2019', '', `Year,${MONTH_NAMES},Q1,Annual`, rows, `Mean,${range(14)}`)),
    ).toEqual(monthly);
    expect(
      await read(
        lines(
          `Year,${range(12, (i) => i + 1)}`,
          byYear(periods, (i) => 2018 + i),
        ),
      ),
    ).toEqual(monthly);
    expect(
      await read(
        lines(
          MONTH_NAMES.join(' '),
          byYear(periods, (i) => 2018 + i),
        ).replaceAll(',', ' '),
      ),
    ).toEqual(monthly);
  });

  test('with the months down, and prices that look like years', async () => {
    expect(await read(lines('Month,2018,2019', byMonth(periods), 'Annual Average,1,2'))).toEqual(monthly);
    expect(
      await read(
        lines(
          'Month,2018,2019',
          range(12, (i) => `${i + 1},${periods[i].price},${periods[i + 12].price}`),
        ),
      ),
    ).toEqual(monthly);
    const dear = periods.map((p, i) => ({ ...p, price: 2000 + (i % 12) + Math.floor(i / 12) }));
    expect(await read(lines('Month,2018,2019', byMonth(dear)))).toEqual(expected('monthly', dear));
  });

  test.each([(i) => `${2018 + i}-${19 + i}`, (i) => 2018 + i])(
    'from April to March, either way round (%#)',
    async (label) => {
      expect(await read(lines(`Year,${cropNames}`, byYear(crop, label)))).toEqual(expected('monthly', crop));
      expect(await read(lines(`Month,${label(0)},${label(1)}`, byMonth(crop)))).toEqual(expected('monthly', crop));
    },
  );

  test('with arrivals and price under each year', async () => {
    const rows = range(12, (i) => `${MONTH_NAMES[i]},1,${periods[i].price},2,${periods[i + 12].price}`);
    const series = await seriesIn(lines('Month,2018,,2019,', ',Arrivals,Price,Arrivals,Price', rows), {}, ['Arrivals']);
    expect([plain(series), Array.from(series.regressors[0].values)]).toEqual([
      monthly,
      range(24, (i) => (i < 12 ? 1 : 2)),
    ]);
  });

  test('with months that are date cells of the year in which they were typed', async () => {
    const rows = months(12, 2024).map((p, i) => [dateCell(p.serial, 'mmm'), price(i), price(i + 12)]);
    expect(await read(book({ grid: [['Month', 2018, 2019], ...rows] }))).toEqual(monthly);
  });

  test('in a block for each market', async () => {
    const block = (market, list) => [market, `Year,${MONTH_NAMES}`, ...byYear(list, (i) => 2018 + i), ''];
    const text = lines(
      block(
        'Agra',
        periods.map((p) => ({ ...p, price: 1 })),
      ),
      block('Pune', periods),
    );
    expect(await read(text, where('Section', 'Pune'))).toEqual(monthly);
  });

  test('in blocks of different years', async () => {
    const all = months(72);
    const block = (from) => [
      `Month,${range(3, (i) => 2018 + from + i)}`,
      ...range(12, (m) => `${MONTH_NAMES[m]},${range(3, (i) => all[12 * (from + i) + m].price)}`),
      '',
    ];
    const { series, findings } = interpret(await open(lines(block(0), block(3))), {});
    expect(plain(series)).toEqual(expected('monthly', all));
    expect(findings[0].message).toMatch(/read as one table/);
    expect(series.rows[36]).toBe(16);

    const overlapping = interpret(await open(lines(block(0), block(2))), {});
    expect(plain(overlapping.series)).toEqual(expected('monthly', all.slice(0, 36)));
    expect(overlapping.findings[0].message).toMatch(/Another table.*row 15/);
  });

  test('with days down and months across', async () => {
    const year = days(366);
    const rows = range(
      31,
      (d) => `2020,${d + 1},${range(12, (m) => year.find((p) => p.m === m + 1 && p.d === d + 1)?.price ?? '')}`,
    );
    expect(await read(lines(`Year,Day,${MONTH_NAMES}`, rows))).toEqual(expected('daily', year));
  });

  test('can be read as a column for each month instead', async () => {
    const text = lines(
      `Year,${MONTH_NAMES}`,
      byYear(periods, (i) => 2018 + i),
    );
    expect(await read(text, { layout: 'dates-down', value: 'Feb' })).toMatchObject({
      frequency: 'annual',
      values: [price(1), price(13)],
    });
  });
});

test('a label is the same with a closing full stop or in full-width letters', async () => {
  const all = months(9);
  const rows = all.flatMap(({ iso, price }, i) => [
    `${['Pune', 'Pune.', 'Ｐｕｎｅ'][i % 3]},${iso},${price}`,
    `Agra,${iso},7`,
  ]);
  const where = [{ column: 'Market', value: 'Pune' }];
  expect(await read(lines('Market,Month,Price', rows), { where })).toEqual(expected('monthly', all));
});
