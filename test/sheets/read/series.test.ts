import { describe, expect, test } from 'vitest';
import { interpret } from '@main/sheets/read';
import { countOfPeriods, dayNumber, futureTimes, isoDate, seasonalPeriod, weekday } from '@shared/calendar';
import { days, expected, lines, months, open, plain, price, range, read, seriesIn } from './support';

const file = (periods, value = (p) => p.price) =>
  lines(
    'date,price',
    periods.map((p, i) => `${p.iso},${value(p, i)}`),
  );
const look = async (text, choice = {}) => interpret(await open(text), choice);
const finding = (interpretation, kind) => interpretation.findings.find((each) => each.kind === kind);

describe('gaps', () => {
  test('keep their place in a monthly series, which starts and ends with a value', async () => {
    const interpretation = await look(
      lines('date,price', '2019-12,NA', '2020-01,1', '2020-02,2', '2020-05,5', '2020-06,'),
    );
    expect(Array.from(interpretation.series.values)).toEqual([1, 2, NaN, NaN, 5]);
    expect(Array.from(interpretation.series.rows)).toEqual([3, 4, 0, 0, 5]);
    expect(finding(interpretation, 'gaps').message).toBe('2 months have no value: Mar 2020 to Apr 2020 (after row 4).');
  });

  test('are stepped over in a daily series, which knows its trading days', async () => {
    const traded = days(120).filter((p) => weekday(p.serial - 25569) < 5 && p.m !== 2);
    const interpretation = await look(file(traded));
    expect(interpretation.series.calendar).toEqual({ frequency: 'daily', tradingDays: [0, 1, 2, 3, 4] });
    expect(interpretation.series.values).toHaveLength(traded.length);
    expect(finding(interpretation, 'gaps').message).toMatch(/31 days, from 31 Jan 2020 \(row 24\) to 2 Mar 2020/);
  });
});

describe('findings', () => {
  test('zeros are pointed out, and one click makes them missing', async () => {
    const text = file(months(12), (p) => (p.m === 4 ? '0.00' : p.price));
    const zeros = finding(await look(text), 'zeros');
    expect(zeros.rows).toEqual([5]);
    expect((await read(text, zeros.remedies[0].choice)).values[3]).toBeNaN();
    expect(finding(await look(lines('change', '1', '0', '-1')), 'zeros')).toBeUndefined();
  });

  test('a slipped digit is suspect, and a lasting rise is not', async () => {
    const text = file(months(40), (p, i) => p.price * (i === 9 ? 10 : i >= 25 ? 4 : 1));
    const outliers = finding(await look(text), 'outliers');
    expect([outliers.rows, outliers.times]).toEqual([[11], [dayNumber(2018, 10, 1)]]);
    const after = await look(text, outliers.remedies[0].choice);
    expect([after.series.values[9], finding(after, 'outliers')]).toEqual([NaN, undefined]);
  });

  test('a mistyped year is pointed out, and one click leaves it out', async () => {
    const text = file(months(24)).replace('2018-06', '2108-06');
    const stray = finding(await look(text), 'outliers');
    expect(stray.message).toMatch(/Jun 2108 \(row 7\)/);
    expect((await read(text, stray.remedies[0].choice)).dates.at(-1)).toBe('2019-12-01');
  });

  test('units that change without sharing a date are pointed out', async () => {
    const text = lines(
      'date,unit,price',
      months(12).map((p) => `${p.iso},${p.m < 7 ? 'KG' : '100 KG'},${p.price}`),
    );
    expect(finding(await look(text), 'mixed').message).toMatch(/"unit" is "KG" and "100 KG"/);
  });
});

describe('duplicate dates', () => {
  const text = lines(
    'Sl no.,date,grade,variety,arrivals,price',
    '1,2020-01-01,FAQ,Red,10,100',
    '2,2020-01-01,FAQ,White,30,200',
    '3,2020-01-02,FAQ,Red,5,110',
  );

  test('are refused with the column that tells them apart, and each remedy works', async () => {
    const { problem } = await look(text);
    expect(problem.message).toMatch(/1 Jan 2020 \(rows 2 and 3\)\. Column "variety" tells them apart/);
    const results = await Promise.all(problem.remedies.map(async ({ choice }) => (await read(text, choice)).values));
    expect(results).toEqual([[100, 110], [200], [175, 110], [150, 110]]);
  });

  test('are refused when nothing tells them apart, unless the whole row is a copy', async () => {
    await expect(read(lines('date,price', '2020-01,1', '2020-01,2', '2020-02,3'))).rejects.toThrow(
      /No column tells.*--duplicates mean/,
    );
    const copied = await look(lines('Sl no.,date,price', '1,2020-01,1', '2,2020-02,3', '3,2020-01,1'));
    expect([Array.from(copied.series.values), finding(copied, 'duplicates').rows]).toEqual([[1, 3], [4]]);
  });

  test('are told apart by a code too', async () => {
    const coded = lines(
      'date,mandi,price',
      months(9).flatMap((p) => [`${p.iso},17,${p.price}`, `${p.iso},23,${p.price + 1}`]),
    );
    await expect(read(coded, { value: 'price' })).rejects.toThrow(/"mandi" tells them apart/);
  });

  test('are averaged without their total, and do not matter outside the range', async () => {
    expect((await read(`${text}\n4,2020-01-01,,Total,40,300`, { duplicates: 'mean' })).values).toEqual([150, 110]);
    expect((await read(text, { from: '2020-01-02' })).values).toEqual([110]);
  });
});

describe('resampling', () => {
  const text = lines(
    'date,arrivals,price',
    '2020-01-30,1,10',
    '2020-01-31,3,20',
    '2020-02-01,NR,40',
    '2020-02-03,2,50',
    '2020-04-01,NR,60',
    '2020-04-02,NR,80',
  );

  test.each([
    ['mean', [15, 45, NaN, 70]],
    ['last', [20, 50, NaN, 80]],
    ['sum', [30, 90, NaN, 140]],
    ['weighted', [17.5, 50, NaN, 70]],
  ])('to months by %s', async (aggregate, values) => {
    const dates = ['2020-01-01', '2020-02-01', '2020-03-01', '2020-04-01'];
    expect(await read(text, { resample: 'monthly', aggregate })).toEqual({ frequency: 'monthly', dates, values });
  });

  test.each([
    ['seven-day', 53, ['2019-12-30', 5], ['2020-02-24', 7], ['2020-12-28', 4]],
    ['52', 52, ['2020-01-01', 7], ['2020-02-26', 8], ['2020-12-24', 8]],
    ['48', 48, ['2020-01-01', 7], ['2020-02-22', 8], ['2020-12-22', 10]],
  ])('to %s weeks', async (weekScheme, count, ...weeks) => {
    const { dates, values } = await read(
      file(days(366), () => 1),
      { resample: 'weekly', aggregate: 'sum', weekScheme },
    );
    expect(values).toHaveLength(count);
    expect(weeks.map(([date]) => [date, values[dates.indexOf(date)]])).toEqual(weeks);
  });

  test('warns of an unfinished last month, and one click leaves it out', async () => {
    const { remedies } = finding(await look(file(days(125)), { resample: 'monthly' }), 'gaps');
    expect((await read(file(days(125)), remedies[0].choice)).dates.at(-1)).toBe('2020-04-01');
  });

  test('cannot make weeks of months, or weight without weights', async () => {
    await expect(read(file(months(9)), { resample: 'weekly' })).rejects.toThrow(
      /is monthly, so it cannot be made weekly/,
    );
    await expect(read(file(days(60)), { resample: 'monthly', aggregate: 'weighted' })).rejects.toThrow(/--weight/);
  });
});

describe('the range', () => {
  test('takes whole periods at both ends', async () => {
    const midMonth = file(months(36).map((p) => ({ ...p, iso: p.iso.replace(/01$/, '15') })));
    const ends = async (text, choice) => [0, -1].map(Array.prototype.at, (await read(text, choice)).dates);
    expect(await ends(midMonth, { from: '2019', to: '2019' })).toEqual(['2019-01-01', '2019-12-01']);
    expect(await ends(midMonth, { from: 'Mar 2018', to: '2019-05-01' })).toEqual(['2018-03-01', '2019-05-01']);
    expect(await ends(file(days(90)), { from: '2020-02', to: '2020-02' })).toEqual(['2020-02-01', '2020-02-29']);
    expect(await ends(file(days(20, 7)), { from: '2020-01-08', to: '2020-01-22' })).toEqual([
      '2020-01-08',
      '2020-01-22',
    ]);
    expect((await read(lines('price', range(9, price)), { from: '3', to: '4' })).values).toEqual([price(2), price(3)]);
  });

  test('is refused when unclear, backwards or empty', async () => {
    const text = file(months(12));
    await expect(read(text, { from: '02/03/2018' })).rejects.toThrow(/not a clear date/);
    await expect(read(text, { from: '2019', to: '2018' })).rejects.toThrow(/Swap/);
    await expect(read(text, { from: '2030' })).rejects.toThrow(/runs from Jan 2018 to Dec 2018/);
  });
});

describe('regressors, deflating and corrections', () => {
  const text = lines(
    'date,price,cpi,rain',
    '2020-01,100,50,0',
    '2020-02,0,80,2',
    '2020-03,120,100,3',
    '2020-04,,,4',
    '2020-06,,,6',
  );

  test('a regressor keeps its name and its zeros, and runs on into the future', async () => {
    const series = await seriesIn(text, { missing: ['0'], to: '2020-02' }, ['D']);
    expect(plain(series).values).toEqual([100]);
    expect(series.regressors).toEqual([{ name: 'D', values: Float64Array.of(0, 2, 3, 4, NaN, 6) }]);
    await expect(seriesIn(text, {}, ['rian'])).rejects.toThrow(/Did you mean "rain"/);
  });

  test('a regressor follows the days of a daily series, is resampled with it, and may be another market', async () => {
    const daily = lines(
      'date,price,rain',
      '2020-01-30,1,2',
      '2020-01-31,NR,4',
      '2020-02-01,3,8',
      '2020-02-02,4,10',
      '2020-03-01,,9',
    );
    expect((await seriesIn(daily, {}, ['rain'])).regressors[0].values).toEqual(Float64Array.of(2, 8, 10, 9));
    expect((await seriesIn(daily, { resample: 'monthly' }, ['rain'])).regressors[0].values).toEqual(
      Float64Array.of(3, 9, 9),
    );
    const long = lines('market,date,price', 'Agra,2020-01,1', 'Agra,2020-02,2', 'Pune,2020-02,7');
    const series = await seriesIn(long, { where: [{ column: 'market', value: 'Agra' }] }, ['Pune']);
    expect(series.regressors[0].values).toEqual(Float64Array.of(NaN, 7));
  });

  test('deflating gives the prices of the last period', async () => {
    const series = await seriesIn(text, { deflate: 'cpi', missing: ['0'] });
    expect(plain(series).values).toEqual([200, NaN, 120]);
    expect(series.notes).toContain('Deflated by "cpi", to the prices of Mar 2020.');
  });

  test('corrections come last and are recorded', async () => {
    const corrections = [
      { time: dayNumber(2020, 1, 1), value: null },
      { time: dayNumber(2020, 2, 1), value: 110, reason: 'bulletin' },
      { time: dayNumber(2021, 1, 1), value: 1 },
    ];
    const series = await seriesIn(text, { deflate: 'cpi', corrections });
    expect(plain(series)).toMatchObject({ dates: ['2020-02-01', '2020-03-01'], values: [110, 120] });
    expect(series.notes.join('\n')).toMatch(
      /Jan 2020: 200 was excluded.\n.*0 was changed to 110 \(bulletin\).\n.*no effect: Jan 2021/,
    );
    expect(series.notes.join()).not.toMatch(/is zero/);
  });
});

test('a steady rise from a small value is no outlier, but a slip at the start is', async () => {
  const notes = async (values) => (await seriesIn(lines('Price', values))).notes.join(' ');
  const rise = range(60, (i) => i + 1);
  expect(await notes(rise)).not.toMatch(/mistyped/);
  expect(await notes(rise.map((value) => value + 500).with(0, 50))).toMatch(/mistyped: 50 /);
});

describe('reports that come two or three times a month', () => {
  const onDays = (monthDays) =>
    months(14).flatMap((p) =>
      monthDays.map((d) => ({ ...p, d, iso: isoDate(Math.min(dayNumber(p.y, p.m, d), dayNumber(p.y, p.m + 1, 0))) })),
    );

  test.each([
    ['every 14 days', days(30, 14), 26, ['2021-02-24', '2021-03-10', '2021-03-24']],
    ['on the 1st and 16th', onDays([1, 16]), 24, ['2019-03-01', '2019-03-16', '2019-04-01']],
    ['on the 15th and the last day', onDays([15, 31]), 24, ['2019-03-15', '2019-03-31', '2019-04-15']],
    ['on the 1st, 11th and 21st', onDays([1, 11, 21]), 36, ['2019-03-01', '2019-03-11', '2019-03-21']],
  ])('%s keep their dates, and forecasts their spacing', async (_, periods, perYear, next) => {
    const interpretation = await look(file(periods));
    const { calendar, times } = interpretation.series;
    expect(plain(interpretation.series)).toEqual(expected('daily', periods));
    expect(Array.from(futureTimes(calendar, times.at(-1), 3), isoDate)).toEqual(next);
    expect([seasonalPeriod(calendar), countOfPeriods(calendar, 3)]).toEqual([1, '3 steps']);
    const { message, remedies } = finding(interpretation, 'gaps');
    expect(message).toMatch(new RegExp(`period to ${perYear}.*monthly means`));
    expect(remedies.map(({ choice }) => choice)).toEqual([{ resample: 'monthly' }]);
  });

  test('have a missed report pointed out', async () => {
    expect((await seriesIn(file(days(30, 14).toSpliced(9, 1)))).notes[1]).toMatch(/1 long gap.*28 days/);
  });

  test.each([
    ['Year,Month,Fortnight', (p) => `${p.y},${p.name},${p.d === 1 ? 'I' : 'II'}`],
    ['Month,Fortnight', (p) => `${p.name}-${p.yy},${p.d === 1 ? 1 : 2}`],
    ['Period', (p) => `${p.d === 1 ? 'First' : 'Second'} fortnight of ${p.name} ${p.y}`],
    ['Period', (p) => `${p.d === 1 ? '1-15' : '16-28'} ${p.name} ${p.y}`],
  ])('may be named as halves of a month, under %s (%#)', async (header, spell) => {
    const periods = onDays([1, 16]);
    const rows = periods.map((p) => `${spell(p)},${p.price}`);
    expect(await read(lines(`${header},Price`, rows))).toEqual(expected('daily', periods));
  });
});
