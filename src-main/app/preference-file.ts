import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { preferencesSchema, type Preferences } from '@shared/preferences';

/** Preferences are a convenience: a file that cannot be read or written never stops the work. */
export class PreferenceFile {
  private current: Preferences = {};

  /** With no path, nothing is remembered beyond this run. */
  constructor(private readonly path: string | null) {
    try {
      if (path) this.current = preferencesSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      // The defaults stand.
    }
  }

  get values(): Preferences {
    return this.current;
  }

  update(changes: Preferences): void {
    this.current = { ...this.current, ...changes };
    if (!this.path) return;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(`${this.path}.part`, JSON.stringify(this.current, null, 2));
      renameSync(`${this.path}.part`, this.path);
    } catch {
      // They hold until the application closes.
    }
  }
}
