// Before the members of a group are fitted, a model that learns from its group is shown some or all of them.

import { parseModel } from '@shared/model/parse';
import { traitsOf } from '@shared/model/spec';
import { toFailure } from '@shared/refusal';
import type { FitSettings } from '@shared/settings';
import type { Series } from '@shared/series';
import type { Named } from '../engine/family';
import { Random } from '../engine/math/random';
import type { Run, Source } from './kind';

/** The most series that are learnt from, so that the cost grows only in proportion to the group. */
const MOST_SERIES = { daily: 25, weekly: 60, other: 200 };

/** FNV-1a. It picks the same series whatever their order and values, and without favouring the start of the alphabet. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  // Names that differ only at the end would otherwise stay side by side.
  return new Random(hash).bits();
}

/** A series that cannot be used is left out here, and reports its own error when it is fitted. */
async function orNull<Value>(work: Promise<Value>): Promise<Value | null> {
  return work.catch((error: unknown) => {
    if (toFailure(error).kind === 'refused') return null;
    throw error;
  });
}

async function chooseSeries(sources: Source[]): Promise<Named<Series>[]> {
  const ordered = sources
    .map((source) => ({ source, hash: hashOf(source.label) }))
    .sort((a, b) => a.hash - b.hash || (a.source.label < b.source.label ? -1 : 1));
  const chosen: Named<Series>[] = [];
  let filled = 0;
  for (const { source } of ordered) {
    const series = await orNull(source.read());
    if (!series) continue;
    const { frequency } = series.calendar;
    filled += 1 / MOST_SERIES[frequency === 'daily' || frequency === 'weekly' ? frequency : 'other'];
    if (filled > 1 + 1e-9) break;
    chosen.push({ name: source.label, value: series });
  }
  return chosen;
}

/**
 * Gives each member the `group` of its fit: undefined unless the model learns from a group. `settingsOf` serves where
 * members are modelled on different scales.
 */
export async function learnFromGroup(
  run: Pick<Run<unknown>, 'sources' | 'compute' | 'progress'>,
  model: string,
  settingsOf: (series: Series) => Pick<FitSettings, 'log' | 'period'>,
): Promise<(member: Pick<Source, 'label'>) => Named<unknown> | undefined> {
  if (!traitsOf(parseModel(model)).learnsFromGroup || run.sources.length < 2) return () => undefined;
  run.progress(0, 'Learning from the group');
  const summaries = await Promise.all(
    (await chooseSeries(run.sources)).map(async ({ name, value: series }) => ({
      name,
      value: await orNull(run.compute('group.summarise', { series, model, settings: settingsOf(series) })),
    })),
  );
  const pooled = await run.compute('group.pool', { model, summaries: summaries.filter(({ value }) => value !== null) });
  return ({ label }) => ({ name: label, value: pooled });
}
