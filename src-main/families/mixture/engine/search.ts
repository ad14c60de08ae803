// The order search. It moves outwards from the best candidates one order at a time, starting each from its neighbour.

import { formatModel } from '@shared/model/format';
import { constantMean } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { stage, type Progress } from '@shared/progress';
import { informationCriterion } from '../../../engine/math/statistics';
import type { OrderSearch, SearchCandidate } from '../../../engine/family';
import { mixtureNote } from '../notes';
import type { Observations } from './observations';
import { byPreference, optimaFromStarts, standing, statusOf, type Optimum } from './optimum';
import { freeParameterCount, problemOf, type Problem } from './problem';
import { componentsOf, hasArchTerms, structureOf, vectorOf, type Component, type Orders } from './structure';

type Model = Orders['model'];

export interface SearchOptions {
  intercepts: boolean;
  criterion: OrderSearch['criterion'];
  seed: number;
  /** Of the first candidate with each number of components. The others get a share, and their neighbours' estimates. */
  starts(components: number): number;
  /** Whether this many parameters can be estimated from this many observations. */
  canEstimate(parameterCount: number, nObs: number): boolean;
  progress?: Progress;
}

export interface Candidate {
  orders: Orders;
  problem: Problem;
  best: Optimum;
  score: number;
  expanded: boolean;
}

/** A component's orders, with the estimates that it starts from. */
interface Seed {
  p: number;
  q: number;
  component?: Component;
}

export const LARGEST_ORDERS = {
  mar: { p: 3, q: 0 },
  'mar-arch': { p: 2, q: 2 },
  'mar-garch': { p: 2, q: 1 },
  gmtd: { p: 2, q: 0 },
} as const;
const COMPONENT_COUNTS = [2, 3];
/** Divided by the number of observations, how many of the best candidates have all their neighbours tried. */
const BREADTH = 3000;
const WIDEST = 20;

function ordersOf(model: Model, seeds: Seed[]): Orders {
  if (model === 'gmtd') return { family: 'mixture', model, orders: { p: seeds.length - 1 } };
  return { family: 'mixture', model, orders: { ar: seeds.map(({ p }) => p), arch: seeds.map(({ q }) => q) } };
}

const textOf = (variance: Orders): string =>
  formatModel({ kind: 'composed', mean: constantMean(), variance, errors: 'normal' });

/** The smallest candidate, which is what a sample must be long enough for. */
export function smallestOrders(model: Model, count: number = COMPONENT_COUNTS[0]): Orders {
  return ordersOf(
    model,
    Array.from({ length: count }, (_, k) => ({ p: 0, q: Number(hasArchTerms(model) && k === 0) })),
  );
}

function neighbours({ orders: { model, orders }, problem, best }: Candidate): Seed[][] {
  if (model === 'gmtd') return [];
  const components = componentsOf(problem.structure, best.theta);
  const seeds = components.map((component, k) => ({ p: orders.ar[k], q: orders.arch[k], component }));
  const largest = LARGEST_ORDERS[model];
  const moves = (seed: Seed): Seed[] =>
    [-1, 1]
      .flatMap((by) => [
        { ...seed, p: seed.p + by },
        { ...seed, q: seed.q + by },
      ])
      .filter(({ p, q }) => p >= 0 && q >= 0 && p <= largest.p && q <= largest.q);
  return seeds
    .flatMap((seed, k) => moves(seed).map((moved) => (seeds as Seed[]).with(k, moved)))
    .filter((moved) => model === 'mar' || moved.some(({ q }) => q > 0));
}

const byScore = (a: Candidate, b: Candidate): number => standing(a.best) - standing(b.best) || a.score - b.score;

class NeighbourSearch {
  readonly candidates = new Map<string, Candidate>();

  constructor(
    private readonly model: Model,
    private readonly observations: Observations,
    private readonly options: SearchOptions,
  ) {}

  /** Fits a new candidate from random starts, and a new or known one from its neighbour's estimates. */
  visit(unordered: Seed[], starts: number): void {
    const { model, observations, options } = this;
    const seeds = unordered.toSorted((a, b) => b.p - a.p || b.q - a.q);
    const orders = ordersOf(model, seeds);
    const earlier = this.candidates.get(textOf(orders));
    const first = LARGEST_ORDERS[model].p + LARGEST_ORDERS[model].q;
    const problem =
      earlier?.problem ?? problemOf(structureOf(orders, options.intercepts), observations, undefined, first);
    const count = freeParameterCount(problem);
    if (!options.canEstimate(count, problem.rows.length)) return;
    const components = seeds.flatMap(({ component }) => component ?? []);
    const known = components.length > 0 ? [vectorOf(problem.structure, components)] : [];
    const [best] = optimaFromStarts(problem, { seed: options.seed, starts: earlier ? 0 : starts, known });
    if (earlier && (byPreference(earlier.best, best) < 1e-3 || !best.converged)) return;
    const score = informationCriterion(options.criterion, best.logLik, count, problem.rows.length);
    this.candidates.set(textOf(orders), { orders, problem, best, score, expanded: false });
  }

  search(count: number, progress: Progress): Candidate[] {
    const { model, observations, options } = this;
    const starts = options.starts(count);
    const plain = Array.from({ length: count }, () => ({ p: 1, q: Number(hasArchTerms(model)) }));
    this.visit(plain, starts);
    if (model !== 'gmtd')
      this.visit(
        plain.map(({ q }, k) => ({ p: 0, q: k === 0 ? q : 0 })),
        Math.ceil(starts / 3),
      );
    const breadth = Math.max(1, Math.min(WIDEST, Math.floor(BREADTH / observations.values.length)));
    const share = Math.ceil(starts / (breadth > 2 ? 10 : 30));
    for (let round = 0; ; round++) {
      const ranked = [...this.candidates.values()].sort(byScore);
      const next = ranked.slice(0, round < 2 * WIDEST ? breadth : 1).find(({ expanded }) => !expanded);
      if (!next) return ranked;
      progress(round / (round + breadth), `Searching mixtures of ${count} components`);
      next.expanded = true;
      for (const seeds of neighbours(next)) this.visit(seeds, share);
    }
  }
}

/** The best first. Every candidate is scored on the observations after those that the largest orders use up. */
export function searchOrders(model: Model, observations: Observations, options: SearchOptions): Candidate[] {
  return COMPONENT_COUNTS.flatMap((count, i) =>
    new NeighbourSearch(model, observations, options).search(count, stage(options.progress, i / 2, (i + 1) / 2)),
  ).sort(byScore);
}

function scopeNote(model: Model): Note {
  return model === 'gmtd' ? mixtureNote('mixture-gmtd-scope') : mixtureNote('mixture-scope', LARGEST_ORDERS[model]);
}

export function searchTable(ranked: Candidate[], chosen: number, criterion: OrderSearch['criterion']): OrderSearch {
  const nObs = ranked[0].problem.rows.length;
  const candidates = ranked.map(({ orders, problem, best }, rank): SearchCandidate => {
    const logLik = best.logLik - nObs * Math.log(problem.observations.scale);
    const count = freeParameterCount(problem);
    return {
      model: textOf(orders),
      logLik,
      aic: informationCriterion('aic', logLik, count, nObs),
      bic: informationCriterion('bic', logLik, count, nObs),
      status: statusOf(problem, best),
      degenerate: best.collapses.length > 0,
      chosen: rank === chosen,
    };
  });
  const notes = [scopeNote(ranked[0].orders.model)];
  if (candidates.some(({ degenerate }) => degenerate)) {
    notes.push(mixtureNote('mixture-collapsed-rank-last'));
  }
  return { title: 'Components and their orders', criterion, nObs, candidates, notes };
}
