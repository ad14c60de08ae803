import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Every built module of the main process lies in out/main.
const main = dirname(fileURLToPath(import.meta.url));

export const PATHS = {
  root: join(main, '..', '..'),
  engine: join(main, 'engine.js'),
  preload: join(main, '..', 'preload', 'preload.cjs'),
  renderer: join(main, '..', 'renderer'),
  resources: join(main, '..', '..', 'resources'),
};
