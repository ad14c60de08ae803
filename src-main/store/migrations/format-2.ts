// Groups, the inputs of analyses, and results that are not tied to a kind. Saved values are not rewritten.

import type { Database } from 'better-sqlite3';
import { decode } from '@shared/codec';
import type { Series } from '@shared/series';
import { Contents } from '../contents';
import { fingerprint } from '../fingerprint';
import { withChecksum } from '../integrity';
import { Unreadable } from '../stored-type';

const TABLES = `
  -- The content as the file gave it, before any append. Format 1 did not record appends.
  ALTER TABLE datasets ADD COLUMN imported_content TEXT NOT NULL DEFAULT '';
  UPDATE datasets SET imported_content = content WHERE id NOT IN (SELECT dataset_id FROM analyses WHERE rolled);

  -- Of its dates and values.
  ALTER TABLE series ADD COLUMN fingerprint TEXT NOT NULL DEFAULT '';
  -- 0 for a series that was made for a group.
  ALTER TABLE series ADD COLUMN imported INTEGER NOT NULL DEFAULT 1;
  -- The choices of its Forecast tab.
  ALTER TABLE series ADD COLUMN forecast_view TEXT;

  CREATE TABLE groups (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    note TEXT NOT NULL DEFAULT '',
    deleted INTEGER NOT NULL DEFAULT 0,
    membership TEXT NOT NULL,
    -- Of the ids of its series, in order.
    fingerprint TEXT NOT NULL,
    -- The user's own words and logo.
    bulletin TEXT
  ) STRICT;

  -- Outlooks as they were published, with the data that they came from.
  CREATE TABLE issues (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    group_id INTEGER NOT NULL REFERENCES groups ON DELETE CASCADE,
    -- The last period of the data, as a label and as a time.
    period TEXT NOT NULL,
    origin REAL NOT NULL,
    digest TEXT NOT NULL,
    issued_at TEXT NOT NULL,
    content TEXT NOT NULL REFERENCES contents,
    data TEXT NOT NULL REFERENCES contents,
    withdrawn_at TEXT,
    reason TEXT NOT NULL DEFAULT ''
  ) STRICT;

  -- Not even the undoing of its creation takes away a group that has published.
  CREATE TRIGGER issuing_groups_stay BEFORE UPDATE OF deleted ON groups
    WHEN new.deleted AND EXISTS (SELECT 1 FROM issues WHERE group_id = old.id AND withdrawn_at IS NULL)
    BEGIN SELECT RAISE(IGNORE); END;

  CREATE TABLE new_analyses (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    note TEXT NOT NULL DEFAULT '',
    deleted INTEGER NOT NULL DEFAULT 0,
    dataset_id INTEGER REFERENCES datasets ON DELETE CASCADE,
    series_id INTEGER REFERENCES series ON DELETE CASCADE,
    group_id INTEGER REFERENCES groups ON DELETE CASCADE,
    request TEXT NOT NULL,
    choice TEXT NOT NULL,
    -- Its parameters were kept from an earlier analysis, and run over data that had grown.
    rolled INTEGER NOT NULL,
    -- The out-of-date analysis that it will take the place of, until it has finished.
    replaces INTEGER REFERENCES new_analyses ON DELETE SET NULL,
    state TEXT NOT NULL,
    error TEXT,
    created_at TEXT NOT NULL,
    product_version TEXT NOT NULL
  ) STRICT;
  INSERT INTO new_analyses
    SELECT id, name, note, deleted, dataset_id, series_id, NULL, request, choice, rolled, replaces, state, error,
           created_at, product_version
    FROM analyses;

  -- One row for each model of a comparison or series of a batch, with a result or an error.
  CREATE TABLE members (
    analysis_id INTEGER NOT NULL REFERENCES new_analyses ON DELETE CASCADE,
    position INTEGER NOT NULL,
    label TEXT NOT NULL,
    model TEXT,
    series TEXT REFERENCES contents,
    result TEXT REFERENCES contents,
    summary TEXT,
    error TEXT,
    -- In a group: the saved series, and how it was read.
    series_id INTEGER,
    choice TEXT,
    PRIMARY KEY (analysis_id, position)
  ) STRICT;
  INSERT INTO members SELECT *, NULL, NULL FROM fits;

  CREATE TABLE results (
    analysis_id INTEGER NOT NULL REFERENCES new_analyses ON DELETE CASCADE,
    type TEXT NOT NULL,
    content TEXT NOT NULL REFERENCES contents,
    PRIMARY KEY (analysis_id, type)
  ) STRICT;

  CREATE TABLE inputs (
    analysis_id INTEGER NOT NULL REFERENCES new_analyses ON DELETE CASCADE,
    kind TEXT NOT NULL,
    item_id INTEGER NOT NULL,
    -- A column beside the series; empty for the item itself.
    column_name TEXT NOT NULL,
    -- When the analysis began.
    fingerprint TEXT,
    -- Of a column: its fingerprint when it was last read, and what it was read from.
    latest TEXT,
    checked TEXT,
    PRIMARY KEY (analysis_id, kind, item_id, column_name)
  ) STRICT;`;

const FINISH = `
  DROP TABLE fits;
  DROP TABLE analyses;
  ALTER TABLE new_analyses RENAME TO analyses;
  CREATE INDEX analyses_series ON analyses (series_id);
  CREATE INDEX members_series ON members (series);
  CREATE INDEX members_result ON members (result);
  CREATE INDEX results_content ON results (content);
  CREATE INDEX series_content ON series (content);
  CREATE INDEX inputs_columns ON inputs (item_id, column_name) WHERE column_name <> '';

  CREATE VIEW live_series AS
    SELECT s.* FROM series s JOIN datasets d ON d.id = s.dataset_id WHERE NOT s.deleted AND NOT d.deleted;
  CREATE VIEW live_analyses AS
    SELECT a.* FROM analyses a
      LEFT JOIN datasets d ON d.id = a.dataset_id
      LEFT JOIN series s ON s.id = a.series_id
      LEFT JOIN groups g ON g.id = a.group_id
    WHERE NOT (a.deleted OR coalesce(d.deleted, 0) OR coalesce(s.deleted, 0) OR coalesce(g.deleted, 0));`;

interface OldAnalysis {
  id: number;
  dataset_id: number;
  series_id: number | null;
  /** The content of its series, or of a batch's dataset, when it began. */
  source: string;
  plan: string | null;
  ranking: string | null;
  /** The series as its first fit read it. */
  analysed: string | null;
}

type OldSeries = Pick<Series, 'times' | 'values' | 'regressors'>;

function oldSeries(contents: Contents, key: string | null): OldSeries | undefined {
  try {
    return contents.data<OldSeries>({ name: 'series', version: 1 }, key ?? '');
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

function recordInputs(database: Database, contents: Contents, analysis: OldAnalysis): void {
  const { id, dataset_id, series_id, source, analysed } = analysis;
  const insert = database.prepare('INSERT INTO inputs VALUES (?, ?, ?, ?, ?, NULL, NULL)');
  if (series_id === null) return void insert.run(id, 'dataset', dataset_id, '', source);
  const series = oldSeries(contents, analysed) ?? oldSeries(contents, source);
  insert.run(id, 'series', series_id, '', series ? fingerprint(series.times, series.values) : source);
  for (const { name, values } of series?.regressors ?? []) {
    if (series) insert.run(id, 'series', series_id, name, fingerprint(series.times, values));
  }
}

export function toFormat2(database: Database): void {
  const contents = new Contents(database);
  database.exec(TABLES);
  database.function('with_checksum', withChecksum);
  database.exec('UPDATE members SET summary = with_checksum(summary) WHERE summary NOT NULL');
  for (const key of database.prepare<[], string>('SELECT DISTINCT content FROM series').pluck().all()) {
    const series = oldSeries(contents, key);
    const hash = series ? fingerprint(series.times, series.values) : key;
    database.prepare('UPDATE series SET fingerprint = ? WHERE content = ?').run(hash, key);
  }
  const sql = 'SELECT *, (SELECT max(series) FROM fits WHERE analysis_id = a.id) AS analysed FROM analyses a';
  for (const analysis of database.prepare<[], OldAnalysis>(sql).all()) {
    recordInputs(database, contents, analysis);
    for (const name of ['plan', 'ranking'] as const) {
      const text = analysis[name];
      if (text === null) continue;
      const key = contents.putData({ name, version: 1 }, decode(text));
      database.prepare('INSERT INTO results VALUES (?, ?, ?)').run(analysis.id, name, key);
    }
  }
  database.exec(FINISH);
}
