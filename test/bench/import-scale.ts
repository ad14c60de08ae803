// Time and peak memory of importing a long CSV, at a hundred thousand rows and at a million.
// Each size is measured in a process of its own, from the bytes on disk to the preview and the stored form.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extractSeries, interpret, listGroups, packWorkbook, readWorkbook } from '@main/sheets/read';
import { civilDate, dayNumber, MONTH_NAMES } from '@shared/calendar';

const DAYS = 500;
const LIMITS = { megabytes: 1000, ratio: 12 };

/** An Agmarknet report with a market for every 500 rows. Nearly all of its numbers differ, which is the dearest case. */
function writeReport(path, rows) {
  appendFileSync(
    path,
    'Sl no.,District,Market,Commodity,Variety,Arrivals,Min Price,Max Price,Modal Price,Price Date\n',
  );
  let state = 1;
  const number = (size) => (size * (1 + (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647)).toFixed(2);
  for (let market = 0; market < rows / DAYS; market++) {
    const block = Array.from({ length: DAYS }, (_, i) => {
      const { year, month, day } = civilDate(dayNumber(2022, 1, 1) - i - market);
      const labels = `${market * DAYS + i + 1},District ${market >> 3},Market ${market},Onion,Red`;
      return `${labels},${[9000, 3000, 8000, 5000].map(number)},${day}-${MONTH_NAMES[month - 1]}-${year}\n`;
    });
    appendFileSync(path, block.join(''));
  }
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function measure(path) {
  const where = (value) => ({ where: [{ column: 'Market', value }] });
  const start = cpuSeconds();
  const workbook = await readWorkbook(readFileSync(path), 'report.csv');
  const asked = interpret(workbook, {}).problem?.message.includes('Market');
  const length = interpret(workbook, where('Market 7')).series?.values.length;
  if (!asked || length !== DAYS) throw new Error('The report was misread.');
  const stored = packWorkbook(workbook).length;
  const imported = cpuSeconds();
  const groups = listGroups(workbook, {}, 'Market').map((market) => extractSeries(workbook, where(market)).name).length;
  const megabytes = process.resourceUsage().maxRSS / 1000;
  return { seconds: imported - start, megabytes, stored: stored / 1e6, groups, groupSeconds: cpuSeconds() - imported };
}

function measureApart(folder, rows) {
  const path = join(folder, `${rows}.csv`);
  writeReport(path, rows);
  const result = JSON.parse(
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), path], { encoding: 'utf8' }),
  );
  console.log(
    `${rows} rows (${(statSync(path).size / 1e6).toFixed(0)} MB): ${result.seconds.toFixed(2)} s of CPU, ` +
      `peak ${result.megabytes.toFixed(0)} MB, stored in ${result.stored.toFixed(1)} MB; ` +
      `the series of all ${result.groups} markets in a further ${result.groupSeconds.toFixed(2)} s`,
  );
  return result;
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2])));
else {
  const folder = mkdtempSync(join(tmpdir(), 'agrivol-import-'));
  try {
    const [small, large] = [100_000, 1_000_000].map((rows) => measureApart(folder, rows));
    const ratio = large.seconds / small.seconds;
    console.log(`Ten times the rows took ${ratio.toFixed(1)} times as long.`);
    if (ratio > LIMITS.ratio || large.megabytes > LIMITS.megabytes) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
