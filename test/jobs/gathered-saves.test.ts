import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withGatheredSaves } from '@main/analyses/gathered-saves';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function recorder(failsAt = Infinity) {
  const transactions = [];
  const save = (write) => {
    if (transactions.length === failsAt) throw new Error('The disk is full.');
    transactions.push([]);
    write();
  };
  return { transactions, save, writing: (name) => () => transactions.at(-1).push(name) };
}

test('close writes share a transaction, and none waits for a later one', async () => {
  const { transactions, save, writing } = recorder();
  await withGatheredSaves(save, async (gathering) => {
    for (const name of 'abc') gathering(writing(name));
    vi.advanceTimersByTime(1000);
    expect(transactions).toEqual([['a'], ['b', 'c']]);
    for (const name of 'de') gathering(writing(name));
  });
  expect(transactions.slice(2)).toEqual([['d'], ['e']]);
  expect(vi.getTimerCount()).toBe(0);
});

test('work that is stopped keeps all that it had finished', async () => {
  const { transactions, save, writing } = recorder();
  const stopped = withGatheredSaves(save, async (gathering) => {
    for (const name of 'ab') gathering(writing(name));
    throw new Error('Stopped.');
  });
  await expect(stopped).rejects.toThrow('Stopped.');
  expect(transactions.flat()).toEqual(['a', 'b']);
});

test.each([0, 1000])('a save that fails after %i ms fails the work', async (wait) => {
  const { save, writing } = recorder(1);
  const work = withGatheredSaves(save, async (gathering) => {
    for (const name of 'ab') gathering(writing(name));
    vi.advanceTimersByTime(wait);
  });
  await expect(work).rejects.toThrow('The disk is full.');
});
