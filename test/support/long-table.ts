import { readFileSync } from 'node:fs';
import { sampleOf } from './data';

/** The monthly series of a CSV file whose columns are a name, an ISO date and a price, in order of date. */
export function readMarkets(path, logged = true) {
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const month = ([, date]) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7));
  return [...Map.groupBy(rows, ([market]) => market)].map(([market, own]) => {
    const values = new Float64Array(month(own.at(-1)) - month(own[0]) + 1).fill(NaN);
    for (const row of own)
      values[month(row) - month(own[0])] = logged ? Math.log(parseFloat(row[2])) : parseFloat(row[2]);
    return { market, sample: sampleOf(values, { period: 12, logged }) };
  });
}
