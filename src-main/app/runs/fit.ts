import { previousFits, seriesFor, type RequestOf, type Run } from './run';

export async function runFit(run: Run, { seriesId, model, settings }: RequestOf<'fit'>): Promise<void> {
  const { session, project, analysis, signal, progress } = run;
  const series = await seriesFor(run, seriesId, [model]);
  const previous = previousFits(run)(model);
  const fit = await session.engines.run('fit', { series, model, settings, previous }, { signal, progress });
  project.change(null, () => project.fits.save(analysis.id, 0, model, { series, fit }));
}
