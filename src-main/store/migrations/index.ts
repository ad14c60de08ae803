import type { Database } from 'better-sqlite3';
import { toFormat1 } from './format-1';
import { toFormat2 } from './format-2';

export type Migration = (database: Database) => void;

/**
 * Entry n takes a project from format version n to n + 1. A released entry never changes. Any change to the
 * tables, or to the version of a stored type, is a new entry and a new fixture in test/fixtures/projects.
 */
export const MIGRATIONS: Migration[] = [toFormat1, toFormat2];
