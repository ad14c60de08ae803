import { writeFileSync } from 'node:fs';
import { Random } from '@main/engine/math/random';

/** Made-up monthly prices from January 2010, as rows of date, market, price and arrivals. */
export function marketRows(markets, months) {
  return markets.flatMap((market, stream) => {
    const random = new Random(7, stream);
    let level = 0;
    return Array.from({ length: months }, (_, month) => {
      level = 0.85 * level + 0.12 * random.normal();
      const price = Math.round(1200 * Math.exp(level + 0.2 * Math.sin((Math.PI * month) / 6)));
      const date = `${2010 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}-01`;
      return [date, market, price, 100 + random.index(900)];
    });
  });
}

export function writeMarkets(path, rows) {
  const quoted = (cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = [['date', 'market', 'price', 'arrivals'], ...rows].map((row) => row.map(String).map(quoted).join());
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

export const marketNames = (count) => Array.from({ length: count }, (_, index) => `Market ${index + 1}`);
