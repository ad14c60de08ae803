// Writes resources/samples/simulated-markets.csv, or the file that is named. Every figure and market in it is made up.
//
// Log arrivals are a harvest season, the size of that year's crop, and noise. The log price in the leading market is a
// trend, a season, the effect of last month's arrivals, and an AR(1) with GARCH shocks. The other markets adjust to it.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const FIRST_YEAR = 2010;
const MONTHS = 180;
/** `margin` is the log of its price over the leader's, `speed` the share of a gap that it closes in a month. */
const MARKETS = [
  { name: 'Central', margin: 0, speed: 1, noise: 0, tonnes: 30_000 },
  { name: 'North', margin: 0.06, speed: 0.8, noise: 0.04, tonnes: 18_000 },
  { name: 'East', margin: 0.22, speed: 0.55, noise: 0.05, tonnes: 9000 },
  { name: 'South', margin: 0.12, speed: 0.65, noise: 0.06, tonnes: 14_000 },
  { name: 'West', margin: -0.07, speed: 0.85, noise: 0.05, tonnes: 11_000 },
  { name: 'Hills', margin: 0.35, speed: 0.35, noise: 0.05, tonnes: 1500 },
];

// The minimal standard generator of Park and Miller, which is exact in double precision.
let state = 2024;
const uniform = () => (state = (state * 16_807) % 2_147_483_647) / 2_147_483_647;
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
/** @param {number} month @param {number} peak */
const season = (month, peak) => Math.cos((2 * Math.PI * (month - peak)) / 12);

const lines = [
  'Simulated onion prices and arrivals. These are not real markets or real figures.',
  '',
  'Market,Month,Price (Rs/quintal),Arrivals (tonnes)',
];
const gaps = MARKETS.map(() => 0);
let [crop, supply, deviation, shock, variance, leader] = [0, 0, 0, 0, 0.01, NaN];
for (let t = 0; t < MONTHS; t++) {
  const month = t % 12;
  if (month === 2) crop = 0.2 * normal();
  variance = 0.002 + 0.3 * shock ** 2 + 0.55 * variance;
  shock = Math.sqrt(variance) * normal();
  deviation = 0.75 * deviation - 0.35 * supply + shock;
  supply = crop + 0.12 * normal();
  const price = Math.log(850) + 0.004 * t + 0.25 * season(month, 9.5) + deviation;
  const change = t === 0 ? 0 : price - leader;
  leader = price;
  MARKETS.forEach(({ name, margin, speed, noise, tonnes }, m) => {
    gaps[m] = (1 - speed) * (gaps[m] - change) + noise * normal();
    const arrivals = tonnes * Math.exp(0.4 * season(month, 3) + supply + 0.08 * normal());
    const date = `${FIRST_YEAR + Math.floor(t / 12)}-${String(month + 1).padStart(2, '0')}`;
    lines.push([name, date, Math.round(Math.exp(leader + margin + gaps[m])), Math.round(arrivals)].join(','));
  });
}

const sample = fileURLToPath(new URL('../resources/samples/simulated-markets.csv', import.meta.url));
writeFileSync(process.argv[2] ?? sample, `${lines.join('\n')}\n`);
