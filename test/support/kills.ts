import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { Random } from '@main/engine/math/random';
import { readFit } from '@main/analyses/saved-fit';
import { Project } from '@main/store/project';
import { marketNames, marketRows, writeMarkets } from './markets';
import { scratchFolder, startAgrivol } from './product';

const PROJECT = 'killed.agrivol';

/** A new file each time, so that every command imports as well as fits and saves. */
function command(folder, round) {
  const file = writeMarkets(folder.file(`prices ${round}.csv`), marketRows(marketNames(12), 60 + round));
  const common = [file, '--value', 'price', '--project', PROJECT, '--json'];
  const one = ['--where', 'market=Market 1'];
  return [
    ['batch', ...common, '--by', 'market', '--model', 'naive'],
    ['fit', ...common, ...one, '--model', 'ar(1)+garch(1,1)'],
    ['compare', ...common, ...one, '--model', 'naive', '--model', 'ar(1)'],
  ][round % 3];
}

/** Every saved fit, each read in full, and the datasets whose analysis had finished. */
function inspect(path) {
  const project = new Project(path, 'read');
  const { analyses, datasets } = project.tree();
  const fits = analyses.flatMap(({ id }) =>
    project
      .resultsOf(id)
      .members()
      .map(({ position }) => `${id}/${position}/${readFit(project.resultsOf(id), position).fitted.logLik}`),
  );
  project.close();
  const database = new Sqlite(path, { readonly: true });
  const integrity = database.pragma('integrity_check', { simple: true });
  database.close();
  const finished = datasets.filter(({ id }) =>
    analyses.some((entry) => entry.datasetId === id && entry.state === 'finished'),
  );
  return { fits, integrity, finished: finished.map(({ name }) => name) };
}

/** Kills commands that are writing to one project, at random moments, until `wanted` have died unfinished. */
export async function killRepeatedly(wanted) {
  const folder = scratchFolder();
  const random = new Random(1);
  const outcome = { kills: 0, withJournal: 0, fits: 0, faults: [] };
  const durations = [];
  let saved = [];
  for (let round = 0; outcome.kills < wanted; round++) {
    const startedAt = performance.now();
    const child = startAgrivol(folder, ...command(folder, round));
    let printed = false;
    child.stdout.on('data', () => (printed = true));
    const closed = once(child, 'close');
    // The first run of each command is left alone, to learn over what span a kill can fall.
    if (round >= 3)
      await Promise.race([closed, sleep(random.uniform() * durations[round % 3]).then(() => child.kill('SIGKILL'))]);
    const [code, signal] = await closed;
    durations[round % 3] ??= performance.now() - startedAt;
    if (signal) outcome.kills += 1;
    else if (code !== 0) outcome.faults.push(`round ${round} exited with ${code}`);
    if (signal && existsSync(folder.file(`${PROJECT}-journal`))) outcome.withJournal += 1;

    const { fits, integrity, finished } = inspect(folder.file(PROJECT));
    if (integrity !== 'ok') outcome.faults.push(`round ${round}: ${integrity}`);
    if (saved.some((fit) => !fits.includes(fit))) outcome.faults.push(`round ${round} lost an earlier fit`);
    if (printed && !finished.includes(`prices ${round}`))
      outcome.faults.push(`round ${round} lost what it had printed`);
    saved = fits;
  }
  folder.remove();
  return { ...outcome, fits: saved.length };
}
