import { groupChoice } from '@shared/batch';
import { Refusal } from '@shared/refusal';
import { fittedPositions, previousFits, regressorsIn, saveMember, type RequestOf, type Run } from './run';

const NEWS_INTERVAL_MS = 1000;

export async function runBatch(run: Run, { choice, by, model, settings }: RequestOf<'batch'>): Promise<void> {
  const { session, project, analysis, signal } = run;
  const { workbook } = project.datasets.get(analysis.datasetId);
  const groups = await session.workbooks.ask('groups', workbook, { choice, by }, { signal });
  if (groups.length === 0) throw new Refusal(`The column "${by}" names no series. Choose a column such as the market.`);
  const regressors = regressorsIn([model]);
  const fitted = fittedPositions(run);
  const previous = previousFits(run);
  let toldAt = 0;

  const fitGroup = (position: number, group: string): Promise<void> =>
    saveMember(run, position, group, async () => {
      const input = { choice: groupChoice(choice, by, group), regressors };
      const series = await session.workbooks.ask('extract', workbook, input, { signal });
      const job = { series, model, settings, previous: previous(group) };
      return { series, ...(await session.engines.run('fitAndSummarise', job, { signal })) };
    });

  // A few series are in hand at a time, so memory does not grow with their number.
  const queue = groups.entries();
  const work = async (): Promise<void> => {
    for (const [position, group] of queue) {
      if (fitted.has(position)) continue;
      run.progress(fitted.size / groups.length, `${fitted.size} of ${groups.length} series fitted`);
      await fitGroup(position, group);
      fitted.add(position);
      if (performance.now() - toldAt < NEWS_INTERVAL_MS) continue;
      toldAt = performance.now();
      session.host.emit({ kind: 'analysis', id: analysis.id });
    }
  };
  await Promise.all(Array.from({ length: session.engines.size + 1 }, work));

  const errors = project.fits.list(analysis.id).map(({ error }) => error);
  if (!errors.includes(null)) throw new Refusal(`No series could be fitted. ${groups[0]}: ${errors[0]}`);
}
