// Every speed and memory figure in docs/validation/speed.md: npm run bench -- [SECTION…] [--onion FILE]
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { r } from './speed/against-r';
import { cold } from './speed/cold';
import { compare } from './speed/compare';
import { fits, others } from './speed/fits';
import { measureUnit } from './speed/gretl';
import { groups, outlook } from './speed/groups';
import { growth, smoother } from './speed/growth';
import { markets } from './speed/markets';
import { help, screens } from './speed/start';

const SECTIONS = { cold, compare, outlook, groups, markets, r, fits, others, growth, smoother, help, screens };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { onion: { type: 'string' }, unit: { type: 'string' } },
});

/** Each section has a fresh process, as an engine does: what ran earlier changes how a process compiles and collects. */
function runSections(names) {
  const unit = measureUnit();
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${machine}, ${process.platform} ${process.arch}, Node ${process.versions.node}`);
  console.log(`One unit is ${unit.ms.toFixed(2)} ms: ${unit.source}.`);
  const flags = ['--unit', String(unit.ms), ...(options.onion ? ['--onion', options.onion] : [])];
  for (const name of names) {
    const args = [fileURLToPath(import.meta.url), name, ...flags];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`"${unknown}" is not a section. The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  process.exitCode = 2;
} else if (options.unit) {
  for (const name of positionals) await SECTIONS[name]({ ...options, unit: Number(options.unit) });
} else runSections(positionals.length > 0 ? positionals : Object.keys(SECTIONS));
