import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dayNumber, futureTimes, timeLabel } from '@shared/calendar';
import { typedSpan } from '@shared/typed-dates';
import { seriesOf } from '../../support/data';
import { fit, pepper } from './support';

// Jan 2000 to Dec 2004, ending at 500.
const walk = seriesOf(Array.from({ length: 60 }, (_, t) => 500 + 7 * Math.sin((59 - t) ** 2)));
const held = { fixed: { sigma2: 100 }, horizon: 4 };
const mean = (from, to, settings = {}, series = walk) =>
  fit(series, 'naive', { ...held, ...settings, average: { from, to } });
const Z = 1.959964;

describe('the mean price over a window', () => {
  it('has the closed form of a random walk: steps 2 to 4 have 23/9 of the shock variance', () => {
    const { average } = mean('2005-02', '2005-04');
    expect(average).toMatchObject({ from: dayNumber(2005, 2, 1), to: dayNumber(2005, 4, 1), observed: 0, forecast: 3 });
    expect(Math.abs(average.median - 500)).toBeLessThan(0.5);
    expect(Math.abs(average.upper - 500 - Z * Math.sqrt(2300 / 9))).toBeLessThan(1);
    expect(Math.abs(average.bands[0].lower - 500 + 0.67449 * Math.sqrt(2300 / 9))).toBeLessThan(0.5);
  });

  it('counts observed dates at their values', () => {
    const { average } = mean('2004-11', '2005-01');
    expect(average).toMatchObject({ observed: 2, forecast: 1 });
    expect(average.upper).toBeCloseTo((walk.values[58] + 500 + 500 + 10 * Z) / 3, 4);
  });

  it('is of prices, not of their logs', () => {
    const { average } = mean('2004-12', '2005-01', { log: true, fixed: { sigma2: 0.25 } });
    expect(average.upper).toBeCloseTo((500 + 500 * Math.exp(0.5 * Z)) / 2, 3);
  });

  it('does not depend on the horizon, which it may pass', () => {
    const [none, short, long] = [0, 2, 150].map((horizon) => mean('2005-02', '2005-06', { horizon }).average);
    expect([none, short]).toEqual([long, long]);
  });

  it('leaves out months in which the crop never trades', () => {
    const seasonal = seriesOf(walk.values.map((value, t) => (t % 12 === 1 ? NaN : value)));
    expect(mean('2005-01', '2005-03', {}, seasonal).average).toMatchObject({ forecast: 2, untraded: 1 });
  });

  it.each([
    ['2003-01', '2003-06', /first date of the forecast is Jan 2005/],
    ['2005-06', '2005-01', /Swap them/],
    ['2005-13', '2006', /not a clear date/],
    ['2005', '2400', /more than 2000 steps/],
  ])('refuses %s to %s', (from, to, message) => {
    expect(() => mean(from, to)).toThrow(message);
  });
});

it('reads back the label of any date as that date alone', () => {
  const calendars = fc.constantFrom(
    ...['daily', 'weekly', 'monthly', 'quarterly', 'annual', 'none'].map((frequency) => ({ frequency })),
    { frequency: 'annual', yearStartMonth: 7 },
    { frequency: 'weekly', weekScheme: '48' },
  );
  const property = fc.property(calendars, fc.integer({ min: 1950, max: 2050 }), fc.nat(60), (calendar, year, at) => {
    const start = calendar.frequency === 'none' ? 1 : dayNumber(year, calendar.yearStartMonth ?? 1, 1);
    const times = futureTimes(calendar, start, 62);
    const label = timeLabel(calendar, times[at]);
    const { from, to } = typedSpan({ from: label, to: label }, calendar);
    expect([...times].filter((time) => time >= from && time <= to)).toEqual([times[at]]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('gives the chance of the side that is asked for', () => {
  const [above, below] = ['above', 'below'].map(
    (direction) => fit(walk, 'naive', { ...held, threshold: 510, direction }).risk,
  );
  expect([above.direction, below.direction]).toEqual(['above', 'below']);
  expect(below.atDate[0]).toBeCloseTo(0.841345, 5);
  expect(above.atDate[3] + below.atDate[3]).toBeCloseTo(1, 12);
  expect(below.byDate[3]).toBeGreaterThan(below.atDate[0]);
});

it.each(['diff(1)+egarch(1,1)+inmean', 'diff(1)+mar(2;1,1)'])('%s forecasts a step alike at any horizon', (model) => {
  const series = seriesOf(pepper.slice(100, 220));
  const [near, far] = [5, 105].map((horizon) => fit(series, model, { log: true, horizon, threshold: 4000 }));
  for (const key of ['mean', 'median', 'se', 'lower', 'upper', 'volatility']) {
    expect(far.forecast[key].slice(0, 5)).toEqual(near.forecast[key]);
  }
  expect(far.risk.byDate.slice(0, 5)).toEqual(near.risk.byDate);
});
