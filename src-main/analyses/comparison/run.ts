import type { ComparisonRequest } from '@shared/analyses/comparison';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { sum } from '../../engine/math/statistics';
import type { Run } from '../kind';
import { finishedPositions, saveMember } from '../members';
import { fitMember, readFit, rolledFits } from '../saved-fit';
import { settingsOf, type ComparisonPlan } from './engine/plan';
import { comparisonNote } from './notes';
import { outcomesAt, PLAN, RANKING } from './stored';

type ComparisonRun = Run<ComparisonRequest>;

/** The earlier plan, with the hold-out grown so that the estimation sample stays the same. */
function rolledPlan({ earlier, rolls }: ComparisonRun, series: Series): ComparisonPlan | null {
  if (!earlier || !rolls) return null;
  const plan = earlier.get(PLAN);
  const [position] = finishedPositions(earlier);
  if (!plan || position === undefined) return null;
  const holdout = Math.max(0, series.values.length - readFit(earlier, position).estimationLength);
  return { ...plan, settings: { ...plan.settings, holdout }, reasons: [comparisonNote('plan-rolled')] };
}

async function planOf(run: ComparisonRun, series: Series): Promise<ComparisonPlan> {
  const { settings, models } = run.request;
  const kept = run.results.get(PLAN) ?? rolledPlan(run, series);
  const plan = kept ?? (await run.compute('comparison.plan', { series, settings, models }));
  run.save(() => run.results.put(PLAN, plan));
  return plan;
}

async function rank({ results, compute, save }: ComparisonRun, series: Series, plan: ComparisonPlan): Promise<void> {
  const positions = results.members().map(({ position }) => position);
  const outcomes = outcomesAt(results, positions);
  if (!outcomes.some((outcome) => 'fit' in outcome)) return;
  const ranking = await compute('comparison.rank', { series, plan, outcomes }, { urgent: true });
  save(() => results.put(RANKING, { positions, ranking }));
}

export async function runComparison(run: ComparisonRun): Promise<void> {
  const series = await run.sources[0].read();
  const plan = await planOf(run, series);
  const { models } = plan;
  const fitted = finishedPositions(run.results);
  const previous = rolledFits(run);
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
      const progress = (fraction: number): void => advance(position, Math.min(fraction, 0.99));
      await saveMember(run, position, model, async () => {
        const input = { series, model, settings: settingsOf(plan, model), previous: previous({ label: model }) };
        return fitMember(series, await run.compute('fit', input, { progress, code: familyOf(parseModel(model)) }));
      });
      advance(position, 1);
      if (run.interactive && sum(fractions) < models.length) earlyRanking ??= rankEarly();
    }),
  );
  await earlyRanking;

  const errors = run.results.members().map(({ error }) => error);
  if (!errors.includes(null)) throw new Refusal(`No model could be fitted. ${errors.at(-1)}`);
  await rank(run, series, plan);
}
