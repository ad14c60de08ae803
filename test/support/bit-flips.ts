import { readFileSync, writeFileSync } from 'node:fs';
import { Random } from '@main/engine/math/random';
import { encode } from '@shared/codec';
import { Refusal } from '@shared/refusal';

/** Everything that a user could read in a project. */
async function contentsOf({ invoke, tree, application }, path) {
  await invoke('project.open', { path });
  try {
    const { datasets, series, groups, analyses } = tree();
    const read = [datasets, series, groups, analyses];
    for (const { workbook } of datasets) read.push(application.session.project.contents.bytes(workbook));
    for (const { id } of series) read.push(await invoke('series.get', { id }));
    for (const { id } of analyses) {
      const { unreadable, report } = await invoke('analysis.view', { id });
      if (unreadable) throw new Refusal(unreadable);
      read.push(report);
      for (const { position, error } of await invoke('analysis.members', { id }))
        read.push(error ?? (await invoke('analysis.json', { id, position })));
    }
    return encode(read);
  } finally {
    await invoke('project.close', {});
  }
}

/**
 * Flips one bit at a time in copies of a project, and says what came of each: `same` (it fell on unused space),
 * `refused` in plain words, a `raw` error, or a `silent` change.
 */
export async function flipBits(app, original, count, seed) {
  const [bytes, path] = [readFileSync(original), app.folder.file('flipped.agrivol')];
  writeFileSync(path, bytes);
  const sound = await contentsOf(app, path);
  const random = new Random(seed);
  const outcomes = { same: [], refused: [], raw: [], silent: [] };
  for (let flip = 0; flip < count; flip++) {
    const bit = Math.floor(8 * bytes.length * random.uniform());
    writeFileSync(path, bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7))));
    const [outcome, message] = await contentsOf(app, path).then(
      (read) =>
        read.includes('it is damaged') ? ['refused', 'The report says so.'] : [read === sound ? 'same' : 'silent'],
      (error) => [error instanceof Refusal ? 'refused' : 'raw', error.message],
    );
    outcomes[outcome].push({ bit, message });
  }
  return outcomes;
}
