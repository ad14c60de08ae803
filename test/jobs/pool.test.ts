import { expect, test } from 'vitest';
import { usualEngineCount } from '@main/jobs/engine-limits';
import { Pool } from '@main/jobs/pool';

/** A pool whose engines do only what the test tells them to. */
function scriptedPool(size) {
  const engines = [];
  const pool = new Pool((listener) => {
    const engine = { ...listener, inputs: [], killed: false };
    engines.push(engine);
    return { send: ({ input }) => engine.inputs.push(input), kill: () => (engine.killed = true) };
  }, size);
  return { pool, engines, finish: (engine) => engine.onMessage({ kind: 'done', output: engine.inputs.at(-1) }) };
}

test('jobs wait their turn, and engines are used again', async () => {
  const { pool, engines, finish } = scriptedPool(2);
  const results = Promise.all(['a', 'b', 'c'].map((input) => pool.run('fit', input)));
  [1, 1, 0].forEach((index) => finish(engines[index]));
  expect(await results).toEqual(['a', 'b', 'c']);
  expect(engines.map(({ inputs }) => inputs)).toEqual([['a'], ['b', 'c']]);
});

test('an urgent job does not wait behind fits', () => {
  const { pool, engines } = scriptedPool(1);
  void pool.run('fit', 'long');
  void pool.run('fit', 'queued');
  void pool.run('rank', 'urgent', { urgent: true });
  expect(engines.map(({ inputs }) => inputs)).toEqual([['long'], ['urgent']]);
});

test('cancelling kills the running job and starts none of its waiting ones', async () => {
  const { pool, engines, finish } = scriptedPool(1);
  const controller = new AbortController();
  const cancelled = ['a', 'b'].map((input) => pool.run('fit', input, { signal: controller.signal }));
  const other = pool.run('fit', 'other');
  controller.abort();
  for (const job of cancelled) await expect(job).rejects.toThrow('Cancelled');
  finish(engines[1]);
  expect(await other).toBe('other');
  expect(engines.map(({ inputs, killed }) => [inputs, killed])).toEqual([
    [['a'], true],
    [['other'], false],
  ]);
});

test('a refusal arrives as a refusal, and the engine lives on', async () => {
  const { pool, engines } = scriptedPool(1);
  const job = pool.run('fit', 'a');
  engines[0].onMessage({ kind: 'failed', failure: { kind: 'refused', message: 'Too short.' } });
  await expect(job).rejects.toMatchObject({ name: 'Refusal', message: 'Too short.' });
  expect(engines[0].killed).toBe(false);
});

test('a process that the system will not start fails its job, and the next job runs', async () => {
  const engines = [];
  const pool = new Pool((listener) => {
    if (engines.push(listener) === 2) throw new Error('spawn UNKNOWN');
    return { send() {}, kill() {} };
  }, 1);
  const jobs = Promise.allSettled(['a', 'b', 'c'].map((input) => pool.run('fit', input)));
  engines[0].onExit();
  engines[2].onMessage({ kind: 'done', output: 'c' });
  const [, unstarted, next] = await jobs;
  expect(unstarted.reason.message).toMatch(/would not start.*run it again.*spawn UNKNOWN/);
  expect(next.value).toBe('c');
});

test('an engine keeps to the code that it has compiled, but never idles for it', async () => {
  const { pool, engines, finish } = scriptedPool(2);
  const inputs = ['a1', 'b1', 'a2', 'c1', 'b2', 'a3'];
  const results = Promise.all(inputs.map((input) => pool.run('fit', input, { code: input[0] })));
  [1, 1, 1, 0, 0, 1].forEach((index) => finish(engines[index]));
  expect(await results).toEqual(inputs);
  expect(engines.map((engine) => engine.inputs.join())).toEqual(['a1,a3', 'b1,b2,c1,a2']);
});

test.each([
  [16, 16, 8],
  [16, 4, 4],
  [2, 24, 2],
  [4, 0.4, 1],
])('%i threads and %d GB have %i engines', (threads, gigabytes, count) => {
  expect(usualEngineCount(threads, gigabytes * 2 ** 30)).toBe(count);
});
