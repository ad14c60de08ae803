import { dayNumber, futureTimes } from '@shared/calendar';

export const MONTHLY = { frequency: 'monthly' };
export const MARKET = 'कृषी उत्पन्न बाजार समिती लासलगाव (विंचूर उपबाजार), जिल्हा नाशिक';

export const tableOf = (columns, rows, overrides = {}) => ({
  id: 'table',
  title: 'Table',
  columns,
  rows,
  ...overrides,
});

export const sectionOf = (title, ...blocks) => ({
  id: title,
  title,
  blocks: blocks.map((block) =>
    block.kind ? block : block.layers ? { kind: 'chart', chart: block } : { kind: 'table', table: block },
  ),
});

export const reportOf = (...sections) => ({ title: 'Onion', sections });

export const forecastTable = tableOf(
  [
    { label: 'Date', kind: 'time', calendar: MONTHLY },
    { label: 'Forecast', kind: 'number' },
    { label: 'Chance of a rise', kind: 'percent' },
  ],
  [
    [dayNumber(2020, 1, 1), 1234.5678, 0.512],
    [dayNumber(2020, 2, 1), 987.25, NaN],
  ],
  { id: 'forecast', title: 'Forecast', notes: ['Rupees a quintal.'] },
);

export const parameterTable = tableOf(
  [
    { label: 'Parameter', kind: 'text' },
    { label: 'Estimate', kind: 'significant' },
    { label: 'p', kind: 'pValue' },
    { label: 'GARCH', kind: 'estimate', decimals: 2 },
  ],
  [
    ['const', 123.456, 0.00001, { estimate: 1.5, se: 0.25 }],
    ['=1+1', -0.012346, 0.25, { estimate: -12, se: NaN }],
  ],
  { id: 'parameters', title: 'Parameters', highlight: [1] },
);

/** A history of `count` periods and a fan of two bands over six more. */
export function fanChart(count = 60, calendar = MONTHLY) {
  const times = futureTimes(calendar, dayNumber(2009, 12, 1), count + 6);
  const [past, future] = [times.slice(0, count), times.slice(count)];
  const band = (level, spread) => ({
    kind: 'band',
    name: `${level}% limits`,
    tone: 'model',
    x: future,
    lower: future.map((_, step) => 1000 - spread * Math.sqrt(step + 1)),
    upper: future.map((_, step) => 1000 + spread * Math.sqrt(step + 1)),
  });
  return {
    id: 'fan',
    title: 'Forecast with its limits',
    x: { kind: 'time', calendar },
    y: { kind: 'number', label: 'Price' },
    layers: [
      band(95, 200),
      band(50, 70),
      { kind: 'line', name: 'Actual', tone: 'data', x: past, y: past.map((_, t) => 1000 + 300 * Math.sin(t / 3)) },
      { kind: 'line', name: 'Forecast', tone: 'model', x: future, y: future.map(() => 1000) },
    ],
    guides: [{ axis: 'x', at: past[count - 1], label: 'Last price' }],
  };
}
