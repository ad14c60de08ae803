import type { Database } from 'better-sqlite3';
import type { DatasetEntry } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { Contents } from './contents';
import type { Rows } from './rows';
import { statement } from './statements';

export interface PackedWorkbook {
  key: string;
  packed: Uint8Array;
  rows: number;
  encoding?: string;
}

/** The imported tables, cell for cell as they were in their files. */
export class Datasets {
  constructor(
    private readonly database: Database,
    private readonly rows: Rows,
    private readonly contents: Contents,
  ) {}

  list(): DatasetEntry[] {
    const sql = `SELECT id, name, note, file_name AS fileName, encoding, row_count AS rows, content AS workbook
                 FROM datasets WHERE NOT deleted ORDER BY id`;
    return statement<DatasetEntry>(this.database, sql).all();
  }

  get(id: number): DatasetEntry {
    const dataset = this.list().find((entry) => entry.id === id);
    if (!dataset) throw new Refusal('That dataset is no longer in the project. Choose another.');
    return dataset;
  }

  add(name: string, fileName: string, { key, packed, rows, encoding }: PackedWorkbook): number {
    const content = this.contents.putBytes(key, packed);
    return this.rows.insert('dataset', {
      name,
      file_name: fileName,
      encoding: encoding ?? null,
      row_count: rows,
      content,
      imported_content: content,
    });
  }

  /** Whether the file that it is named after no longer holds all its rows. */
  wasAppendedTo(id: number): boolean {
    const { content, imported_content } = this.rows.read({ kind: 'dataset', id });
    return content !== imported_content;
  }

  replaceWorkbook(id: number, { key, packed, rows }: PackedWorkbook): void {
    this.rows.update({ kind: 'dataset', id }, { row_count: rows, content: this.contents.putBytes(key, packed) });
  }
}
