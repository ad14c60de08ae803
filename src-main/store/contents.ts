import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { Refusal } from '@shared/refusal';
import { statement } from './statements';
import { fromStored, toStored, Unreadable, type StoredType } from './stored-type';

const sha256 = (text: Uint8Array): string => createHash('sha256').update(text).digest('hex');

function inflated(bytes: Uint8Array | undefined): Buffer | undefined {
  try {
    return bytes && inflateSync(bytes);
  } catch {
    return undefined;
  }
}

/** Large values, stored once however many rows refer to them. */
export class Contents {
  /** A refit may store the very same value again, which must then replace the damaged one. */
  private readonly damaged = new Set<string>();

  constructor(private readonly database: Database) {}

  /** `key` is the SHA-256 of the bytes, which whoever packed them has worked out. */
  putBytes(key: string, bytes: Uint8Array): string {
    return this.put(key, () => bytes);
  }

  /** What `putBytes` stored. */
  bytes(key: string): Uint8Array | undefined {
    const bytes = this.stored(key);
    if (!bytes || sha256(bytes) === key) return bytes;
    throw new Refusal(
      "The project's copy of this dataset is damaged. Open a backup, or import its file into a new project.",
    );
  }

  private stored(key: string): Uint8Array | undefined {
    return statement<Uint8Array>(this.database, 'SELECT bytes FROM contents WHERE key = ?').pluck().get(key);
  }

  /** The key is that of the uncompressed text, so that it does not depend on the version of zlib. */
  putData<Value>(type: StoredType<Value>, value: Value): string {
    const text = Buffer.from(toStored(type, value));
    return this.put(sha256(text), () => deflateSync(text, { level: 1 }));
  }

  data<Value>(type: StoredType<Value>, key: string): Value {
    const text = inflated(this.stored(key));
    if (text && sha256(text) === key) return fromStored(type, text.toString());
    this.damaged.add(key);
    throw new Unreadable();
  }

  private put(key: string, bytes: () => Uint8Array): string {
    const stored = statement(this.database, 'SELECT 1 FROM contents WHERE key = ?').get(key);
    if (!stored) statement(this.database, 'INSERT INTO contents VALUES (?, ?)').run(key, bytes());
    else if (this.damaged.delete(key)) {
      statement(this.database, 'UPDATE contents SET bytes = ? WHERE key = ?').run(bytes(), key);
    }
    return key;
  }
}
