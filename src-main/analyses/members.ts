// Running the members of an analysis, so that one failure stops no other and a stopped run repeats nothing.

import { Refusal, toFailure } from '@shared/refusal';
import type { Series } from '@shared/series';
import { fingerprint } from '../store/fingerprint';
import type { NewMember, Results } from '../store/results';
import { Unreadable, type StoredType } from '../store/stored-type';
import { withGatheredSaves } from './gathered-saves';
import type { Run, Source } from './kind';

type AnyRun = Run<unknown>;

/** The positions that have a result already. Those that failed are tried again. */
export function finishedPositions(results: Results): Set<number> {
  return new Set(results.members().flatMap(({ position, error }) => (error === null ? [position] : [])));
}

/** What is read, or in its place the reason why one saved value cannot be. */
export function orUnreadable<Value>(read: () => Value): Value | { error: string } {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return { error: error.message };
    throw error;
  }
}

/** Each member by name, with its summary or the reason why it has none. */
export function summaryRows<Summary>(
  results: Results,
  type: StoredType<Summary>,
): ({ name: string } & ({ summary: Summary } | { error: string }))[] {
  return results.members().map(({ position, label, error }) => ({
    name: label,
    ...(error === null ? orUnreadable(() => ({ summary: results.summary(type, position) })) : { error }),
  }));
}

export async function saveMember(
  run: AnyRun,
  position: number,
  label: string,
  compute: () => Promise<NewMember | undefined>,
): Promise<void> {
  const member = await compute().catch((error: unknown) => {
    const { kind, message, hints } = toFailure(error);
    if (kind === 'cancelled') throw error;
    run.logError(`the analysis of ${label}`, error);
    return { error: message, remedies: hints?.remedies };
  });
  if (member) run.save(() => run.results.saveMember(position, label, member));
}

function refuseIfAllFailed({ results }: AnyRun): void {
  const members = results.members();
  if (members.some(({ error }) => error === null)) return;
  throw new Refusal(`No series could be fitted. ${members[0].label}: ${members[0].error}`, {
    remedies: members[0].remedies,
  });
}

const isSameData = (one: Series, other: Series): boolean =>
  fingerprint(one.times, one.values) === fingerprint(other.times, other.values);

/** Makes one member for each series of a group. A few are in hand at a time, so memory does not grow with their number. */
export async function forEachSeries(
  run: AnyRun,
  analyse: (series: Series, source: Source) => Promise<Omit<NewMember, 'series' | 'origin'> & { series?: Series }>,
): Promise<void> {
  const { sources, results } = run;
  const finished = finishedPositions(results);
  const queue = sources.entries();
  let done = 0;
  const work = async (saving: AnyRun): Promise<void> => {
    for (const [position, source] of queue) {
      run.progress(done / sources.length, `${done} of ${sources.length} series done`);
      await saveMember(saving, position, source.label, async () => {
        const series = await source.read();
        // A batch that format 1 stopped was run without its members' corrections.
        if (finished.has(position) && isSameData(results.series(position), series)) return undefined;
        return { series, origin: source.origin, ...(await analyse(series, source)) };
      });
      done += 1;
    }
  };
  await withGatheredSaves(run.save, (save) =>
    Promise.all(Array.from({ length: run.engines + 1 }, () => work({ ...run, save }))),
  );
  refuseIfAllFailed(run);
}
