import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { comparisonNote } from '../../analyses/comparison/notes';
import { sum } from '../../engine/math/statistics';
import type { ComparisonPlan } from '../../analyses/comparison/engine/plan';
import { fittedPositions, previousFits, saveMember, seriesFor, type RequestOf, type Run } from './run';

/** The earlier plan, with the hold-out grown so that the estimation sample stays the same. */
function rolledPlan({ project, analysis: { replaces, rolled } }: Run, series: Series): ComparisonPlan | null {
  if (replaces === undefined || !rolled) return null;
  const { plan } = project.analyses.get(replaces);
  const fitted = project.fits.list(replaces).find(({ error }) => error === null);
  if (!plan || !fitted) return null;
  const holdout = Math.max(0, series.values.length - project.fits.get(replaces, fitted.position).fit.estimationLength);
  return { ...plan, settings: { ...plan.settings, holdout }, reasons: [comparisonNote('plan-rolled')] };
}

async function planOf(
  run: Run,
  series: Series,
  { settings, models }: RequestOf<'comparison'>,
): Promise<ComparisonPlan> {
  const { session, project, analysis, signal } = run;
  const kept = analysis.plan ?? rolledPlan(run, series);
  const plan = kept ?? (await session.engines.run('plan', { series, settings, models }, { signal }));
  project.change(null, () => project.analyses.setPlan(analysis.id, plan));
  return plan;
}

async function rank({ session, project, analysis, signal }: Run, series: Series, plan: ComparisonPlan): Promise<void> {
  const positions = project.fits.list(analysis.id).map(({ position }) => position);
  const outcomes = project.fits.outcomes(analysis.id, positions);
  if (!outcomes.some((outcome) => 'fit' in outcome)) return;
  const ranking = await session.engines.run('rank', { series, plan, outcomes }, { signal, urgent: true });
  project.change(null, () => project.analyses.setRanking(analysis.id, { positions, ranking }));
  session.host.emit({ kind: 'analysis', id: analysis.id });
}

export async function runComparison(run: Run, request: RequestOf<'comparison'>): Promise<void> {
  const { session, project, analysis, signal } = run;
  const series = await seriesFor(run, request.seriesId, request.models ?? []);
  const plan = await planOf(run, series, request);
  const { models, settings } = plan;
  const fitted = fittedPositions(run);
  const previous = previousFits(run);
  const fractions = models.map((_, position) => Number(fitted.has(position)));
  const advance = (position: number, fraction: number): void => {
    fractions[position] = fraction;
    const finished = fractions.filter((each) => each === 1).length;
    run.progress(sum(fractions) / models.length, `${finished} of ${models.length} models fitted`);
  };

  // At most one early ranking is under way. If it fails, so will the last one, which reports it.
  let earlyRanking: Promise<void> | undefined;
  const rankEarly = (): Promise<void> =>
    rank(run, series, plan)
      .catch(() => undefined)
      .finally(() => (earlyRanking = undefined));

  await Promise.all(
    models.map(async (model, position) => {
      if (fitted.has(position)) return;
      const input = { series, model, settings, previous: previous(model) };
      const progress = (fraction: number): void => advance(position, Math.min(fraction, 0.99));
      await saveMember(run, position, model, async () => ({
        series,
        fit: await session.engines.run('fit', input, { signal, progress }),
      }));
      advance(position, 1);
      if (session.host.interactive && sum(fractions) < models.length) earlyRanking ??= rankEarly();
    }),
  );
  await earlyRanking;

  const errors = project.fits.list(analysis.id).map(({ error }) => error);
  if (!errors.includes(null)) throw new Refusal(`No model could be fitted. ${errors.at(-1)}`);
  await rank(run, series, plan);
}
