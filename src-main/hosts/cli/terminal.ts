import { once } from 'node:events';
import type { AppEvent, ExportFormat } from '@shared/commands';
import { Refusal } from '@shared/refusal';
import type { Report } from '@shared/report/report';
import { printable } from '@shared/report/text';
import { writeFileSafely } from '../../app/files';
import type { Options } from './options';
import { printReport } from './print-report';

const CLEAR_LINE = '\r\x1b[K';

export function printJson(document: unknown): void {
  process.stdout.write(`${JSON.stringify(document, null, 2)}\n`);
}

/** Prints `fields` with a list after them, holding only one item of the list at a time. */
export async function printJsonList(fields: object, listName: string, items: AsyncIterable<unknown>): Promise<void> {
  const opening = JSON.stringify({ ...fields, [listName]: [] }).slice(0, -']}'.length);
  process.stdout.write(opening);
  let separator = '\n';
  for await (const item of items) {
    // A reader such as `head` may have gone, and then nothing drains.
    if (!process.stdout.write(separator + JSON.stringify(item))) {
      const isRead = await once(process.stdout, 'drain').then(Boolean, () => false);
      if (!isRead) return;
    }
    separator = ',\n';
  }
  process.stdout.write('\n]}\n');
}

/** A refusal as an item of such a list. Any other error is thrown. */
export function refusalJson(error: unknown): { error: string } {
  if (error instanceof Refusal) return { error: error.message };
  throw error;
}

/** The settings are left out, since the user has just typed them. */
export function printTables(report: Report): void {
  const sections = report.sections.filter(({ id }) => id !== 'settings');
  process.stdout.write(printReport({ ...report, sections }, Math.max(80, process.stdout.columns ?? 120)));
}

/** Writes the workbook and the Word report, if they were asked for. */
export async function writeExports(
  options: Options,
  make: (format: ExportFormat) => Promise<Uint8Array>,
): Promise<void> {
  for (const format of ['xlsx', 'docx'] as const) {
    const path = options[format];
    if (path) await writeFileSafely(path, await make(format));
  }
}

export function warn(messages: Iterable<string>): void {
  for (const message of messages) console.error(printable(message));
}

/** One line that rewrites itself, and only on a terminal. */
export function showProgress(event: AppEvent): void {
  if (event.kind !== 'jobs' || !process.stderr.isTTY) return;
  const [job] = event.jobs;
  process.stderr.write(CLEAR_LINE + (job ? `${Math.floor(100 * job.fraction)}% ${printable(job.activity)}` : ''));
}
