// npm run study bit-flips [COUNT]: what one changed bit does to a project of format 1, and to the same at today's format.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { startApplication } from '../support/application';
import { flipBits } from '../support/bit-flips';
import { ROOT } from '../support/product';

const count = Number(process.argv[2] ?? 80);
const app = startApplication();
const [old, upgraded] = [
  join(ROOT, 'test', 'fixtures', 'projects', 'format-1.agrivol'),
  app.folder.file('now.agrivol'),
];
copyFileSync(old, upgraded);
await app.invoke('project.open', { path: upgraded });
await app.invoke('project.close', {});
for (const [name, path] of Object.entries({ 'format 1': old, 'current format': upgraded })) {
  const outcomes = await flipBits(app, path, count, 1);
  console.log(name, Object.fromEntries(Object.entries(outcomes).map(([outcome, flips]) => [outcome, flips.length])));
  for (const flip of [...outcomes.raw, ...outcomes.silent]) console.log(flip);
  console.log(new Set(outcomes.refused.map(({ message }) => message)));
}
await app.stop();
