import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dayNumber, futureTimes } from '@shared/calendar';

/** The path of a sample, or of a data file kept for tests. */
export function dataPath(file) {
  const paths = ['../../resources/samples/', '../../test/fixtures/data/'].map((folder) =>
    fileURLToPath(new URL(folder + file, import.meta.url)),
  );
  return paths.find(existsSync) ?? paths[1];
}

/** One column of a plain CSV file, read without the importer; the last column by default. */
export function readColumn(file, column?) {
  const [header, ...rows] = readFileSync(dataPath(file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.replaceAll('"', '').split(','));
  const index = column === undefined ? header.length - 1 : header.indexOf(column);
  return Float64Array.from(rows, (row) => parseFloat(row[index]));
}

export function sampleOf(values, overrides = {}) {
  const label = (index) => `row ${index + 1}`;
  return { values: Float64Array.from(values), regressors: [], period: 1, logged: false, label, ...overrides };
}

/** A series from January 2000, monthly unless another calendar is given. */
export function seriesOf(values, overrides = {}) {
  const calendar = overrides.calendar ?? { frequency: 'monthly' };
  const first = calendar.frequency === 'none' ? 1 : dayNumber(2000, 1, 1);
  return {
    name: 'price',
    calendar,
    times: Float64Array.of(first, ...futureTimes(calendar, first, values.length - 1)),
    values: Float64Array.from(values),
    rows: Float64Array.from(values, (_, index) => index + 2),
    regressors: [],
    notes: [],
    ...overrides,
  };
}

export function estimateOptions(overrides = {}) {
  return { seed: 1, fixed: {}, tuning: {}, ...overrides };
}
