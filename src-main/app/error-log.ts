import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toFailure } from '@shared/refusal';
import { version } from '../../package.json';

const MOST_BYTES = 1 << 20;

/** Keeps unexpected errors in a local file that the user can send with a report. Nothing leaves the machine. */
export class ErrorLog {
  readonly path: string;

  constructor(folder: string) {
    this.path = join(folder, 'errors.log');
  }

  /** Refusals and cancellations are not faults, and are left out. */
  record(during: string, error: unknown): void {
    const { kind, message, stack } = toFailure(error);
    if (kind !== 'unexpected') return;
    const heading = `${new Date().toISOString()} Agrivol ${version} on ${process.platform}, during ${during}`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (size > MOST_BYTES) renameSync(this.path, `${this.path}.old`);
      appendFileSync(this.path, `${heading}\n${stack ?? message}\n\n`);
    } catch {
      // The user already sees the first error; one from the log would only hide it.
    }
  }
}
