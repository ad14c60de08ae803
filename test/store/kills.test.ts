import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { decode } from '@shared/codec';
import { FORMAT_1, inspect, isMidWrite, killMidWrite } from '../support/kills';
import { marketNames, marketRows, writeMarkets } from '../support/markets';
import { agrivolJson, scratchFolder, startHost } from '../support/product';

/** A write lasts a few milliseconds, so a busy machine may let one pass unseen. */
const MOST_TRIES = 25;

/** Sends what `prepare` returns to a browser host, until the host is killed in the middle of that command's write. */
async function killDuring(folder, path, prepare) {
  const host = await startHost(folder);
  onTestFinished(host.stop);
  const send = (name, input) =>
    request(new URL('command', host.address), { method: 'POST', agent: false }).end(JSON.stringify({ name, input }));
  const outputOf = async (outgoing) => {
    const { output, failure } = decode(await text((await once(outgoing, 'response'))[0]));
    if (failure) throw new Error(failure.message);
    return output;
  };
  for (let attempt = 1; attempt <= MOST_TRIES; attempt++) {
    const outgoing = send(...(await prepare((name, input = {}) => outputOf(send(name, input)))));
    const answered = outputOf(outgoing);
    await once(outgoing, 'finish');
    if (killMidWrite(host.pid, path, 1000 * attempt)) return Promise.allSettled([answered, host.stop()]);
    await answered;
  }
  throw new Error('No write was interrupted.');
}

describe.skipIf(process.platform === 'win32')('a kill in the middle of a write loses nothing', () => {
  const prices = (folder, months) => writeMarkets(folder.file(`${months}.csv`), marketRows(marketNames(6), months));

  async function check(makeOriginal, command) {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const [original, path] = [makeOriginal(folder), folder.file('killed.agrivol')];
    await killDuring(folder, path, async (invoke) => {
      await invoke('project.close');
      copyFileSync(original, path);
      return command(invoke, path, folder);
    });
    expect(isMidWrite(path)).toBe(true);
    expect(inspect(path)).toEqual(inspect(original));
  }

  function withOutlook(folder) {
    agrivolJson(
      folder,
      'outlook',
      prices(folder, 60),
      '--by',
      'market',
      '--value',
      'price',
      '--model',
      'naive',
      '--project',
      'p.agrivol',
    );
    return folder.file('p.agrivol');
  }

  test('of an issue', () =>
    check(withOutlook, async (invoke, path) => {
      await invoke('project.open', { path });
      return ['issue.add', { analysisId: 1 }];
    }));

  test('of an append', () =>
    check(withOutlook, async (invoke, path, folder) => {
      await invoke('project.open', { path });
      const { workbook } = await invoke('import.file', { path: prices(folder, 61) });
      return ['dataset.append', { id: 1, workbook, onConflict: 'keep-old' }];
    }));

  test('of the upgrade from format 1', () =>
    check(
      (folder) => (copyFileSync(FORMAT_1, folder.file('old.agrivol')), folder.file('old.agrivol')),
      async (_, path) => ['project.open', { path }],
    ));
});
