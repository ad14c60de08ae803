import Sqlite, { type Database } from 'better-sqlite3';
import { keepChecksums } from './integrity';

/** Drops what only Undo could still reach, and marks the analyses that a closing or a crash interrupted. */
export function tidy(database: Database): void {
  database.exec(`
    DELETE FROM analyses WHERE deleted;
    DELETE FROM groups WHERE deleted;
    DELETE FROM series WHERE deleted;
    DELETE FROM datasets WHERE deleted;
    UPDATE analyses SET state = 'stopped' WHERE state = 'running';
    DELETE FROM contents WHERE key NOT IN (
      SELECT content FROM datasets UNION SELECT content FROM series UNION SELECT content FROM results
      UNION SELECT content FROM issues UNION SELECT data FROM issues
      UNION SELECT series FROM members WHERE series IS NOT NULL
      UNION SELECT result FROM members WHERE result IS NOT NULL
    );
  `);
}

export function tidiedCopy(database: Database): Uint8Array {
  const copy = new Sqlite(database.serialize());
  try {
    keepChecksums(copy);
    tidy(copy);
    copy.exec('VACUUM');
    return copy.serialize();
  } finally {
    copy.close();
  }
}
