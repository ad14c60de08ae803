import { Refusal } from '@shared/refusal';

const MEGABYTE = 1_000_000;

/** docs/manual/importing.md lists these for users. */
export const FILE_LIMITS = {
  bytes: 250 * MEGABYTE,
  unzippedBytes: 400 * MEGABYTE,
  /** Rows times used columns, over all sheets. */
  cells: 30_000_000,
  columns: 16_384,
} as const;

const KEEP_LESS = 'Keep only the markets, years or sheets that you need, and save them as a new file.';

function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;
}

export function refuseOversized(byteLength: number, fileName: string): void {
  if (byteLength <= FILE_LIMITS.bytes) return;
  throw new Refusal(
    `${fileName} is ${megabytes(byteLength)}, and the limit is ${megabytes(FILE_LIMITS.bytes)}. ${KEEP_LESS}`,
  );
}

export function refuseOversizedArchive(unzippedBytes: number, fileName: string): void {
  if (unzippedBytes <= FILE_LIMITS.unzippedBytes) return;
  const size = Number.isFinite(unzippedBytes) ? megabytes(unzippedBytes) : 'more than it declares';
  throw new Refusal(
    `${fileName} unzips to ${size}, and the limit is ${megabytes(FILE_LIMITS.unzippedBytes)}. ` +
      'Save the sheet that you need as CSV.',
  );
}

export function refuseTooManyCells(cells: number, columns: number): void {
  const passed = cells > FILE_LIMITS.cells ? 'cells' : columns > FILE_LIMITS.columns ? 'columns' : undefined;
  if (!passed) return;
  throw new Refusal(
    `The file is past the limit of ${FILE_LIMITS[passed].toLocaleString('en-US')} ${passed}. ${KEEP_LESS}`,
  );
}
