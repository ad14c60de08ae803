import type { Database } from 'better-sqlite3';

export function toFormat1(database: Database): void {
  database.exec(`
    -- Workbooks, series and results, each stored once under the SHA-256 of its bytes.
    CREATE TABLE contents (key TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;

    -- A deleted row stays until the project closes, so that Undo can bring it back.
    CREATE TABLE datasets (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      name TEXT NOT NULL,
      note TEXT NOT NULL DEFAULT '',
      deleted INTEGER NOT NULL DEFAULT 0,
      file_name TEXT NOT NULL,
      -- Only where the user named one.
      encoding TEXT,
      row_count INTEGER NOT NULL,
      content TEXT NOT NULL REFERENCES contents
    ) STRICT;

    CREATE TABLE series (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      name TEXT NOT NULL,
      note TEXT NOT NULL DEFAULT '',
      deleted INTEGER NOT NULL DEFAULT 0,
      dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
      choice TEXT NOT NULL,
      outline TEXT NOT NULL,
      content TEXT NOT NULL REFERENCES contents
    ) STRICT;

    CREATE TABLE analyses (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      name TEXT NOT NULL,
      note TEXT NOT NULL DEFAULT '',
      deleted INTEGER NOT NULL DEFAULT 0,
      dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
      series_id INTEGER REFERENCES series ON DELETE CASCADE,
      request TEXT NOT NULL,
      choice TEXT NOT NULL,
      -- The content of its series, or of a batch's dataset, when it began.
      source TEXT NOT NULL,
      -- Its parameters were kept from an earlier analysis, and run over data that had grown.
      rolled INTEGER NOT NULL,
      -- The out-of-date analysis that it will take the place of, until it has finished.
      replaces INTEGER REFERENCES analyses ON DELETE SET NULL,
      state TEXT NOT NULL,
      error TEXT,
      plan TEXT,
      ranking TEXT,
      created_at TEXT NOT NULL,
      product_version TEXT NOT NULL
    ) STRICT;

    -- One row for each model of a comparison or group of a batch, with a result or an error.
    CREATE TABLE fits (
      analysis_id INTEGER NOT NULL REFERENCES analyses ON DELETE CASCADE,
      position INTEGER NOT NULL,
      label TEXT NOT NULL,
      model TEXT,
      series TEXT REFERENCES contents,
      result TEXT REFERENCES contents,
      summary TEXT,
      error TEXT,
      PRIMARY KEY (analysis_id, position)
    ) STRICT;
    CREATE INDEX fits_series ON fits (series);
    CREATE INDEX fits_result ON fits (result);
  `);
}
