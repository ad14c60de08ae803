// npm run study pin-shapes: records the fields of each new version of a stored type. A recorded one is never changed.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { PINNED_SHAPES, storedShapes } from '../support/stored-shapes';

const pinned = existsSync(PINNED_SHAPES) ? JSON.parse(readFileSync(PINNED_SHAPES, 'utf8')) : {};
const all = Object.entries({ ...storedShapes(), ...pinned }).sort(([a], [b]) => a.localeCompare(b, 'en'));
writeFileSync(PINNED_SHAPES, `${JSON.stringify(Object.fromEntries(all), null, 2)}\n`);
