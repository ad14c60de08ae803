// Windows of monthly agricultural prices, none of them onions. A third of the commodities are reserved for confirming
// a design that was chosen on the rest.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from 'xlsx';
import { mean, present } from '@main/engine/math/statistics';

export const HOLDOUT = 24;
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';
/** Columns of the Pink Sheet: teas, bananas and oranges; then other crops. */
const SEASONAL_CROPS = [16, 17, 38, 39, 40];
const OTHER_CROPS = [11, 12, 15, 18, 19, 22, 24, 30, 32, 37, 47, 54, 56];
const SYNONYMS = { 'sweet potato': 'sweetpotato', lentil: 'masur', paddy: 'rice', black: 'pepper' };
const SHARED_NAMES =
  /potato|wheat|rice|tea|coffee|egg|orange|ginger|palm|soy|coconut|groundnut|cotton|rubber|banana|chicken|maize|sugar/;

/** One key for a commodity in every source, so that none falls on both sides of the split. */
function commodityOf(label) {
  const name = label.toLowerCase();
  const synonym = Object.entries(SYNONYMS).find(([word]) => name.includes(word))?.[1];
  return synonym ?? name.match(SHARED_NAMES)?.[0] ?? name.replace(/[^a-z]/g, '');
}

function isUsable(values) {
  const count = present(values).length;
  const repeats = values.filter((value, t) => value === values[t - 1]).length;
  const scored = present(values.slice(-HOLDOUT)).length;
  return values.length >= 100 && count >= 0.55 * values.length && scored >= 12 && repeats <= 0.2 * count;
}

/** Each window stops `back` months before the end, and has the matching length, or at most 300 months. */
function windowsOf(group, name, cells, backs, lengths = []) {
  const prices = Float64Array.from(cells, (cell) => (Number(cell) > 0 ? Number(cell) : NaN));
  return backs
    .map((back, k) => prices.slice(0, prices.length - back).slice(-(lengths[k] ?? 300)))
    .map((values) => values.slice(values.findIndex(Number.isFinite)))
    .filter(isUsable)
    .map((values) => ({ group, commodity: commodityOf(name), values }));
}

function monthlyMeans(records) {
  return [...Map.groupBy(records, ({ name }) => name)].map(([name, own]) => {
    const quoted = own.filter(({ price }) => price > 0);
    const months = Map.groupBy(quoted, ({ month }) => month);
    const first = Math.min(...months.keys());
    const length = Math.max(...months.keys()) - first + 1;
    return { name, prices: Array.from({ length }, (_, t) => mean((months.get(first + t) ?? []).map((r) => r.price))) };
  });
}

function wholesaleIndices([header, ...rows]) {
  return rows.flatMap(([name, code, , ...cells]) => {
    if (!/^(1101|110204)/.test(code) || /00$/.test(code) || /onion/i.test(name)) return [];
    const prices = Float64Array.from({ length: header.length - 3 }, (_, t) => cells[t]);
    const squares = prices.map((price, t) => Math.log(price / prices[t - 1]) ** 2).filter(Number.isFinite);
    const volatility = Math.sqrt(mean(squares));
    if (volatility > 0.075) return windowsOf('Indian perishables', name, prices, [0, 19, 38]);
    return volatility > 0.025 ? windowsOf('Other Indian food', name, prices, [0, 30]) : [];
  });
}

function potatoMarkets(rows) {
  const records = rows.slice(1).map((row) => {
    const [, month, year] = row[9].split(/[- ]/);
    return { name: row[2], month: 12 * (year % 100) + MONTHS.indexOf(month) / 3, price: Number(row[8]) };
  });
  return monthlyMeans(records).flatMap(({ prices }) => windowsOf('Potato markets', 'potato', prices, [0, 24]));
}

function bangladeshMarkets(rows) {
  const records = rows.slice(2).map((row) => {
    const [year, month] = row[0].split('-').map(Number);
    return { name: `${row[7]} ${row[3]} ${row[10]}`, month: 12 * year + month, price: Number(row[12]) };
  });
  return monthlyMeans(records)
    .filter(({ name }) => /Dhaka Division|Khulna|Dhaka Wholesale/.test(name))
    .flatMap(({ name, prices }) => windowsOf('Bangladesh staples', name, prices, [0, 36]));
}

function worldPrices(rowsOf) {
  const sheet = rowsOf('worldbank-pink-sheet.xlsx', 'Monthly Prices');
  const crops = (columns, group, backs, lengths) =>
    columns.flatMap((at) => {
      const cells = sheet.slice(7).map((row) => row[at]);
      return windowsOf(group, sheet[4][at], cells, backs, lengths);
    });
  const secondColumn = (file) => rowsOf(file).flatMap((row, at) => (at > 0 ? [row[1]] : []));
  const eggs = rowsOf('bls-eggs-year-by-month.csv')
    .flatMap((row) => (/^\d{4}$/.test(row[0]) ? row.slice(1, 13) : []))
    .filter((cell) => Number(cell) > 0);
  return [
    ...crops(SEASONAL_CROPS, 'Tea, fruit and eggs', [0, 24, 60, 120, 180], [300, 160, 220, 160, 260]),
    ...windowsOf('Tea, fruit and eggs', 'eggs', eggs, [0, 24]),
    ...crops(OTHER_CROPS, 'Other world crops', [0, 100], [160, 300]),
    ...windowsOf('Other world crops', 'black pepper', secondColumn('pepper.csv'), [0, 60], [300, 160]),
    ...windowsOf('Other world crops', 'orange juice', secondColumn('orange-juice.csv'), [0, 150], [200, 300]),
  ];
}

export function readWindows(folder) {
  const rowsOf = (file, sheet?) => {
    const { Sheets, SheetNames } = read(readFileSync(join(folder, file)), { raw: true });
    return utils.sheet_to_json(Sheets[sheet ?? SheetNames[0]], { header: 1 });
  };
  const windows = [
    ...wholesaleIndices(rowsOf('india-wpi-wide.xlsx')),
    ...potatoMarkets(rowsOf('agmarknet-potato-long.csv')),
    ...bangladeshMarkets(rowsOf('wfp-bangladesh-hxl.csv')),
    ...worldPrices(rowsOf),
  ];
  // Potatoes are the only perishable with prices of single markets, so they are never reserved.
  const commodities = [...new Set(windows.map(({ commodity }) => commodity))].filter((c) => c !== 'potato').sort();
  return windows.map((window) => ({ ...window, reserved: commodities.indexOf(window.commodity) % 3 === 1 }));
}
