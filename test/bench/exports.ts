// The processor time that long series cost a chart and a workbook. Run with `npm run study exports`.
import { cpus } from 'node:os';
import { writeWorkbook } from '@main/sheets/write/workbook';
import { chartSvg } from '@shared/charts/print';
import { fanChart, reportOf, sectionOf, tableOf } from '../support/report';

const POINTS = 100_000;

async function measure(name, repeats, work) {
  const start = process.cpuUsage();
  for (let run = 0; run < repeats; run++) await work();
  const { user, system } = process.cpuUsage(start);
  console.log(`${name}: ${Math.round((user + system) / 1000 / repeats)} ms`);
}

const calendar = { frequency: 'daily' };
const chart = fanChart(POINTS, calendar);
const columns = [{ label: 'Date', kind: 'time', calendar }, ...Array(4).fill({ label: 'Value', kind: 'number' })];
const rows = Array.from({ length: POINTS }, (_, t) => [t, ...[1, 2, 3, 4].map((k) => Math.sin(k * t))]);

console.log(cpus()[0].model);
await measure('Drawing a chart of 100,000 points as SVG', 30, () => chartSvg(chart, { width: 1000, height: 300 }));
await measure('Writing a sheet of 100,000 rows by 5 columns', 1, () =>
  writeWorkbook([reportOf(sectionOf('Fitted', tableOf(columns, rows)))]),
);
console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
