import { once } from 'node:events';
import { closeSync, copyFileSync, existsSync, openSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { recordJson } from '@main/analyses/outlook/record';
import { readFit } from '@main/analyses/saved-fit';
import { Random } from '@main/engine/math/random';
import { Project } from '@main/store/project';
import { marketNames, marketRows, writeMarkets } from './markets';
import { ROOT, scratchFolder, startAgrivol } from './product';

export const FORMAT_1 = join(ROOT, 'test', 'fixtures', 'projects', 'format-1-updated.agrivol');
const MARKETS = marketNames(12);
const HORIZON = 3;
const JOURNAL_MAGIC = 0xd9d505f9;

/** Whether the project file is part-way through a change, so that only its journal can make it whole. */
export function isMidWrite(path) {
  try {
    const [file, header] = [openSync(`${path}-journal`), Buffer.alloc(4)];
    readSync(file, header);
    closeSync(file);
    return header.readUInt32BE() === JOURNAL_MAGIC;
  } catch {
    return false;
  }
}

/** Kills the process in the middle of its next write. False if it makes none in that time. */
export function killMidWrite(pid, path, milliseconds) {
  for (const end = performance.now() + milliseconds; performance.now() < end;) {
    if (!isMidWrite(path)) continue;
    // Stopped, it cannot finish the write between the look and the kill.
    process.kill(pid, 'SIGSTOP');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    const caught = isMidWrite(path);
    process.kill(pid, caught ? 'SIGKILL' : 'SIGCONT');
    if (caught) return true;
  }
  return false;
}

/** Everything in a project, each part read in full. */
export function inspect(path) {
  const project = new Project(path, 'read');
  const { analyses, series } = project.tree();
  const fits = analyses.flatMap(({ id, name, request }) => {
    const results = project.resultsOf(id);
    const fitted = results.members().filter(({ error }) => error === null);
    return fitted.map(({ position }) => ({
      kind: request.kind,
      key: `${name}/${position}/${readFit(results, position).fitted.logLik}`,
    }));
  });
  const { issues, forecasts } = recordJson(project);
  const lengths = series
    .filter(({ datasetId }) => datasetId === 1)
    .map(({ id }) => project.series.values(id).values.length);
  project.close();
  const database = new Sqlite(path, { readonly: true });
  const integrity = database.pragma('integrity_check', { simple: true });
  database.close();
  return {
    integrity,
    lengths,
    issues: issues.length,
    // An outlook gives way to the next month's; all else stays.
    kept: [
      ...fits.flatMap(({ kind, key }) => (kind === 'outlook' ? [] : key)),
      ...forecasts.map(({ issue, series, date, median }) => [issue, series, date, median].join()),
    ],
    forecasts: forecasts.length,
  };
}

function commands(folder, round) {
  const file = writeMarkets(folder.file(`prices ${round}.csv`), marketRows(MARKETS, 60 + round));
  const project = 'killed.agrivol';
  const common = [file, '--value', 'price', '--project', project];
  const one = ['--where', 'market=Market 1'];
  return [
    { project, args: ['batch', ...common, '--by', 'market', '--model', 'naive'] },
    {
      project,
      args: [
        'outlook',
        project,
        '--group',
        'prices 0 by market',
        '--model',
        'naive',
        '--horizon',
        `${HORIZON}`,
        '--issue',
      ],
    },
    { project, args: ['append', project, file, '--dataset', 'prices 0'] },
    { project, args: ['compare', ...common, ...one, '--model', 'naive', '--model', 'ar(1)+garch(1,1)'] },
    { project: 'old.agrivol', args: ['append', 'old.agrivol', file], from: FORMAT_1 },
  ];
}

function faultsOf(before, after, isOld) {
  const kept = new Set(after.kept);
  return [
    after.integrity !== 'ok' && after.integrity,
    before.kept.some((each) => !kept.has(each)) && 'lost an earlier fit or issued figure',
    new Set(after.lengths).size > 1 && 'appended to some series only',
    !isOld && after.forecasts !== after.issues * MARKETS.length * HORIZON && 'holds part of an issue',
  ].filter(Boolean);
}

/** Kills commands that write to a project until `wanted` have died: at random moments, and every other one in mid-write. */
export async function killRepeatedly(wanted) {
  const folder = scratchFolder();
  const random = new Random(1);
  const outcome = { kills: 0, midWrite: 0, byCommand: {}, faults: [] };
  const durations = [];
  let saved = { kept: [] };
  for (let round = 0; outcome.kills < wanted; round++) {
    const all = commands(folder, round);
    const { project, args, from } = all[round % all.length];
    const path = folder.file(project);
    if (from) {
      rmSync(`${path}-journal`, { force: true });
      copyFileSync(from, path);
    }
    const before = from ? inspect(path) : saved;
    const startedAt = performance.now();
    const child = startAgrivol(folder, ...args, '--json');
    const closed = once(child, 'close');
    child.stdout.resume();
    // The first run of each command is left alone, to learn over what span a kill can fall.
    const span = durations[round % all.length];
    if (span) {
      await Promise.race([closed, sleep(random.uniform() * span)]);
      const isAimed = round % 2 === 0 && process.platform !== 'win32' && child.exitCode === null;
      if (!isAimed || !killMidWrite(child.pid, path, span)) child.kill('SIGKILL');
    }
    const [code, signal] = await closed;
    durations[round % all.length] ??= performance.now() - startedAt;
    if (signal) {
      const name = from ? 'upgrade' : args[0];
      outcome.kills += 1;
      outcome.midWrite += Number(existsSync(path) && isMidWrite(path));
      outcome.byCommand[name] = (outcome.byCommand[name] ?? 0) + 1;
    } else if (code !== 0) outcome.faults.push(`round ${round} exited with ${code}`);
    const after = inspect(path);
    outcome.faults.push(...faultsOf(before, after, from).map((fault) => `round ${round}: ${fault}`));
    if (!from) saved = after;
  }
  folder.remove();
  return { ...outcome, kept: saved.kept.length };
}
