import { readFileSync } from 'node:fs';
import { extractSeries, listGroups, readWorkbook } from '@main/sheets/read';

/** Every series of a long CSV file whose first column names them. */
export async function readPanel(path) {
  const bytes = readFileSync(path);
  const [column] = bytes.toString('utf8', 0, 200).split(',');
  const workbook = await readWorkbook(bytes, path);
  return listGroups(workbook, {}, column).map((value) => ({
    ...extractSeries(workbook, { where: [{ column, value }] }),
    name: value,
  }));
}

export function processorSeconds(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}
