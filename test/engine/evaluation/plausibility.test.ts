import { describe, expect, it } from 'vitest';
import { planComparison } from '@main/analyses/comparison/engine/plan';
import { chooseDifferencing } from '@main/engine/diagnostics/choose';
import { Random } from '@main/engine/math/random';
import { printReport } from '@main/hosts/cli/print-report';
import { fitReport } from '@main/analyses/fit/report';
import { civilDate, weekday } from '@shared/calendar';
import { readColumn, seriesOf } from '../../support/data';
import { codesOf, worded } from '../../support/notes';
import { compare, fit, pepper } from './support';

const noise = (length, seed = 1) => {
  const random = new Random(seed);
  return new Float64Array(length).map(() => random.normal());
};
const warningsIn = (report) => report.sections.flatMap(({ blocks }) => blocks.filter(({ tone }) => tone === 'warning'));
const dated = (length, calendar, price) => {
  const series = seriesOf(noise(length), { calendar });
  return { ...series, values: series.values.map((error, t) => price(series.times[t], error)) };
};
const WEEKDAYS = { frequency: 'daily', tradingDays: [0, 1, 2, 3, 4] };

describe('forecasts out of range', () => {
  const falling = seriesOf(noise(40).map((error, t) => 450 - 10 * t + error));

  it('names the first negative forecast, and offers logs as a remedy that each host words', () => {
    expect(fit(falling, 'diff(1)', { horizon: 4 }).warnings).toEqual([]);
    const report = fitReport(falling, fit(falling, 'diff(1)'));
    const [warning] = warningsIn(report);
    expect(warning.text).toMatch(/^The forecast for (Oct|Nov) 2003 is -.*above zero\.$/);
    expect(warning.remedy).toEqual({ label: 'Use logs', settings: { log: true } });
    expect(printReport(report, 400)).toContain('limits positive (--log).');
    expect(fit(falling, 'diff(1)', { log: true }).warnings.map(({ code }) => code)).not.toContain('negative-forecast');
  });

  it('finds a limit that only a late step reaches, and its remedy removes it', () => {
    const series = seriesOf(pepper);
    const result = fit(series, 'diff(2)', { log: true, horizon: 24 });
    const { remedy } = warningsIn(fitReport(series, result))[0];
    expect(codesOf(result.warnings)).toContain('implausible-forecast');
    expect(remedy.settings.horizon).toBeGreaterThan(3);
    const codes = (horizon) => codesOf(fit(series, 'diff(2)', { log: true, horizon }).warnings);
    expect(codes(remedy.settings.horizon)).not.toContain('implausible-forecast');
    expect(codes(remedy.settings.horizon + 1)).toContain('implausible-forecast');
  });

  it('leaves returns alone, and checks the hold-out too', () => {
    expect(fit(seriesOf(noise(100)), 'ar(1)').warnings).toEqual([]);
    const swings = seriesOf(noise(60).map((error) => Math.exp(error)));
    expect(worded(fit(swings, 'naive', { holdout: 12, horizon: 0 }).warnings)).toMatch(
      /limit of the hold-out forecast/,
    );
  });

  it('never recommends such a model while a sane one exists', () => {
    const winner = (horizon) => {
      const { outcomes, ranking } = compare(falling, ['diff(1)', 'arma(0,0)+trend', 'ar(1)'], { log: false, horizon });
      return outcomes[ranking.recommended];
    };
    expect(winner(1).model).not.toBe('ar(1)');
    expect(winner(8).model).toBe('ar(1)');
  });
});

describe('dates that never have a price', () => {
  const inSeason = (time, error) => ([3, 4, 5, 6, 7].includes(civilDate(time).month) ? 100 + error : NaN);
  const trimmed = (series, keep = () => true) => {
    const [first, last] = [series.values.findIndex(Number.isFinite), series.values.findLastIndex(Number.isFinite)];
    const cut = (values) => values.filter((_, t) => t >= first && t <= last && keep(series.values[t]));
    return { ...series, times: cut(series.times), values: cut(series.values) };
  };

  it.each(['naive', 'snaive', 'ar(1)'])('%s warns, and its first sentence quotes a month of the season', (model) => {
    const series = trimmed(dated(60, { frequency: 'monthly' }, inSeason));
    const result = fit(series, model, { threshold: 100 });
    expect(worded(result.warnings)).toContain('forecasts for Aug 2004 to Feb 2005 are');
    expect(fitReport(series, result).sections[0].blocks[0].text).toMatch(/^The forecast is [\d.]+ for Mar 2005/);
    expect(result.risk.byDate.at(-1)).toBeGreaterThan(0.5);
  });

  it('warns on weekly and daily prices, but not of holidays', () => {
    const weekly = trimmed(dated(200, { frequency: 'weekly' }, inSeason));
    const daily = trimmed(dated(700, WEEKDAYS, inSeason), Number.isFinite);
    for (const series of [weekly, daily]) expect(codesOf(fit(series, 'naive').warnings)).toContain('never-observed');
    const closed = (time, error) => (civilDate(time).day > 27 ? NaN : 100 + error);
    expect(fit(trimmed(dated(500, WEEKDAYS, closed), Number.isFinite), 'naive', { horizon: 60 }).warnings).toEqual([]);
  });
});

describe('harmonics', () => {
  const yearly = (time, error) => 100 + 20 * Math.sin((2 * Math.PI * time) / 365.25) + error;
  const variance = (series, settings) => fit(series, 'season(1)', settings).fitted.parameters.at(-1).estimate;

  it.each([
    ['weeks', { frequency: 'weekly' }, 1500, undefined],
    ['weekdays, with a period of 365', WEEKDAYS, 1500, 365],
    ['weekdays, with a period of 250', WEEKDAYS, 1500, 250],
    ['fortnights', { frequency: 'daily', stepDays: 14 }, 750, 26],
  ])('follow the year on %s', (_, calendar, length, period) => {
    const series = dated(length, calendar, yearly);
    expect(variance(series, { period })).toBeLessThan(1.15);
    expect(variance(series, { period, harmonics: 'counted' })).toBeGreaterThan(3);
  });

  it('follow the weekdays across holidays', () => {
    const all = dated(600, WEEKDAYS, (time, error) => 100 + 20 * Math.cos((2 * Math.PI * weekday(time)) / 5) + error);
    const open = (values) => values.filter((_, t) => t % 37 !== 20);
    expect(variance({ ...all, times: open(all.times), values: open(all.values) }, {})).toBeLessThan(1.15);
  });

  it('stay counted in a fit that was estimated so', () => {
    const series = dated(1000, { frequency: 'weekly' }, yearly);
    const earlier = { ...series, times: series.times.slice(0, -1), values: series.values.slice(0, -1) };
    const previous = { series: earlier, fit: fit(earlier, 'season(1)', { harmonics: 'counted' }) };
    expect(fit(series, 'season(1)', {}, { previous }).forecast.mean[0]).toBeCloseTo(previous.fit.forecast.mean[1], 8);
  });
});

describe('terms that are only rounding error', () => {
  const airline = seriesOf(readColumn('airline.csv'));

  it.each(['', '+garch(1,1)', '+sv', '+mar(2;1,1)', '+t'])('refuses harmonics after both differences in %s', (rest) => {
    expect(() => fit(airline, `sarima(0,1,1)(0,1,1)+season(2)${rest}`, { log: true })).toThrow(/already removes/);
  });

  it('refuses them on weekly prices too, and searches none', () => {
    const weekly = seriesOf(noise(200), { calendar: { frequency: 'weekly' } });
    expect(() => fit(weekly, 'sarima(0,0,0)(0,1,0)+season(1)')).toThrow(/already removes/);
    expect(fit(airline, 'sarima(0,1,1)(0,1,1)+season(auto)', { log: true }).fitted.spec.mean.harmonics).toBe(0);
  });

  it('refuses a regressor that the differences remove, and a harmonic that is zero wherever there is a price', () => {
    const withColumn = (at) => ({
      ...airline,
      regressors: [{ name: 'q', values: airline.values.map((_, t) => at(t)) }],
    });
    expect(() =>
      fit(
        withColumn((t) => 0.1 * t),
        'diff(2)+x(q)',
        { horizon: 0 },
      ),
    ).toThrow(/"q" is constant once/);
    const nearlyConstant = withColumn((t) => (t % 2 ? 0.3 : 0.1 + 0.2));
    expect(() => fit(nearlyConstant, 'diff(1)+garch(1,1)+vx(q)', { horizon: 0 })).toThrow(/"q" is constant/);
    const twiceAYear = seriesOf(
      noise(61).map((error, t) => (t % 2 ? NaN : error)),
      { calendar: { frequency: 'quarterly' } },
    );
    expect(() => fit(twiceAYear, 'season(1)')).toThrow(/cover enough of the seasonal cycle/);
  });

  it('refuses a naive forecast whose errors are rounding', () => {
    expect(() => fit(seriesOf(noise(30).map((error) => (error > 0 ? 0.3 : 0.1 + 0.2))), 'naive')).toThrow(/constant/);
  });
});

describe('findings and advice', () => {
  it('gives no long-run volatility that is set by the bound on omega', () => {
    const series = seriesOf(readColumn('orange-juice.csv', 'price'));
    const text = JSON.stringify(fitReport(series, fit(series, 'arima(1,1,0)+garch(1,1)', { log: true })));
    expect(text).toContain('Omega lies on its lower bound');
    expect(text).not.toMatch(/times its long-run level|Long-run level/);
  });

  it('advises logs only where they can be taken and are not', () => {
    const shocks = noise(600).map((error, t) => error * (t < 300 ? 0.001 : 0.01));
    const advice = (values, log) => worded(fit(seriesOf(values), 'garch(1,1)', { log }).warnings);
    expect(advice(shocks.map(Math.exp), false)).toMatch(/try logs/);
    expect(advice(shocks.map(Math.exp), true)).toMatch(/try a later start/);
    expect(advice(shocks, false)).toMatch(/try a later start/);
  });

  it('compares with one difference where KPSS alone asks for two, and with two where the slope wanders', () => {
    const summed = (values, total = 0) => values.map((value) => (total += value));
    const walks = Array.from({ length: 60 }, (_, seed) => summed(noise(120, seed), 500));
    const marginal = walks.find((walk) => chooseDifferencing(walk, 1).d === 2);
    const { models } = planComparison(seriesOf(marginal), { holdout: 0, log: false });
    expect(models).toContain('arima(1,1,0)');
    expect(models.join()).not.toMatch(/,2,0\)|diff\(2\)|^arima\(auto\)/);
    const smooth = seriesOf(summed(summed(noise(200, 3), 0), 1e5));
    expect(planComparison(smooth, { holdout: 0, log: false }).models.join()).toContain('arima(1,2,0)');
  });
});
