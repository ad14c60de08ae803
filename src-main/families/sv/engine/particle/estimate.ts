import type { Note } from '@shared/notes';
import { Random } from '../../../../engine/math/random';
import { FreeParameters } from '../../../../engine/estimation/free-parameters';
import { maximiseLikelihood } from '../../../../engine/estimation/maximum-likelihood';
import { reportedValues } from '../../../../engine/estimation/problem';
import type { EstimateOptions } from '../../../../engine/family';
import { svNote } from '../../notes';
import { leastRegimeSd, warmPoint } from '../exact/estimate';
import { regimesOf } from '../exact/filter';
import { describePoint, exactProblem, type ExactProblem } from '../exact/likelihood';
import { Parameterisation } from '../parameters';
import { inSampleUnits, type MethodFit, type Setup, type SvModel } from '../setup';
import { startingVolatilities } from '../starts';
import type { ParticleRecord } from '../state';
import { ParticleEm, type EmRun } from './em';
import { ParticleFilter, particleLikelihood } from './filter';

const DEFAULT_PARTICLES = 1000;
/** Shortfalls of the log-likelihood: about one standard error in one parameter, and about two. */
const NOTABLE_SHORTFALL = 0.5;
const FAILING_SHORTFALL = 2;
const FEWEST_EFFECTIVE = 3;

/** The candidate with the highest likelihood in one pass. All passes share their random numbers. */
function bestStart(
  setup: Setup,
  layout: Parameterisation,
  candidates: Float64Array[],
  count: number,
  seed: number,
): Float64Array {
  const passes = candidates.map(
    (theta) => new ParticleFilter(layout.volatility(theta), setup.series.at(theta), count, seed),
  );
  const logLiks = passes.map((pass) => pass.logLik() || -Infinity);
  return candidates[logLiks.indexOf(Math.max(...logLiks))];
}

function traceOf(
  problem: ExactProblem,
  free: number[],
  { iterates, logLiks, averaged }: EmRun,
): ParticleRecord['trace'] {
  const reported = iterates.map((theta) => reportedValues(problem, theta));
  return {
    logLik: Float64Array.from(logLiks, (logLik) => logLik + (problem.logJacobian ?? 0)),
    parameters: free.map((j) => ({
      name: problem.parameters[j].name,
      values: Float64Array.from(reported, (values) => values[j]),
    })),
    averaged,
  };
}

function collapseWarnings({ sample, series }: Setup, filter: ParticleFilter): Note[] {
  filter.logLik();
  const sizes = filter.effectiveSizes;
  const collapsed = [...sizes.keys()].filter((t) => sizes[t] < FEWEST_EFFECTIVE).sort((a, b) => sizes[a] - sizes[b]);
  if (collapsed.length === 0) return [];
  return [
    svNote('sv-few-particles', {
      size: sizes[collapsed[0]],
      particles: filter.count,
      date: sample.label(collapsed[0] + series.first),
      others: collapsed.length - 1,
      fewest: FEWEST_EFFECTIVE,
    }),
  ];
}

function shortfallWarnings(shortfall: number, model: SvModel): Note[] {
  return shortfall <= NOTABLE_SHORTFALL ? [] : [svNote('sv-em-shortfall', { shortfall, model })];
}

/** EM alone finds the estimates. The grid then judges them, and gives standard errors free of Monte Carlo noise. */
export function estimateByParticles(setup: Setup, model: SvModel, options: EstimateOptions): MethodFit {
  const { series } = setup;
  const { fixed } = options;
  const count = options.tuning.particles ?? DEFAULT_PARTICLES;
  const random = new Random(options.seed);
  const warm = warmPoint(setup, options.warmStart);
  const points = warm
    ? [warm]
    : startingVolatilities(setup)
        .slice(0, 3)
        .map((volatility) => ({ mean: setup.meanStart, volatility }));
  const layout = new Parameterisation(setup, model, fixed, leastRegimeSd(points[0].volatility));
  const whole = exactProblem(
    setup,
    layout,
    points.map(({ mean, volatility }) => layout.vector(mean, volatility)),
  );
  const free = new FreeParameters(whole, fixed);
  const candidates = whole.starts.map((theta) => free.expand(free.select(theta)));
  if (!Number.isFinite(free.objective().value(free.select(candidates[0])))) free.refuseHeld(free.select(candidates[0]));

  const start = bestStart(setup, layout, candidates, count, random.bits());
  const em: EmRun =
    free.indices.length > 0
      ? new ParticleEm(setup, layout, free.indices, count, random).run(start, options.progress)
      : { theta: start, iterates: [], logLiks: [], averaged: 0 };

  const [volatility, shocks] = [layout.volatility(em.theta), series.at(em.theta)];
  const exact = exactProblem(setup, layout, [em.theta], regimesOf(shocks));
  const fit = describePoint(exact, em.theta, options);
  const shortfall = Math.max(0, maximiseLikelihood(exact, { fixed, skipStandardErrors: true }).logLik - fit.logLik);
  const { logLik, monteCarloError } = particleLikelihood(volatility, shocks, count, random);
  return {
    ...fit,
    logLik: logLik + (exact.logJacobian ?? 0),
    status: shortfall <= FAILING_SHORTFALL && Number.isFinite(logLik) ? fit.status : 'failed',
    warnings: [
      ...shortfallWarnings(shortfall, model),
      ...fit.warnings,
      ...collapseWarnings(setup, new ParticleFilter(volatility, shocks, count, options.seed)),
    ],
    state: {
      volatility: inSampleUnits(volatility, setup),
      particle: { count, monteCarloError, exactLogLik: fit.logLik, shortfall, trace: traceOf(whole, free.indices, em) },
    },
  };
}
