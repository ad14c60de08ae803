// One layout serves GMTD, MAR, MAR-ARCH and MAR-GARCH: they differ only in the lags that each component may use.

import type { GmtdSpec, MarSpec } from '@shared/models/mixture';
import { lagsUpTo } from '../../../engine/math/polynomial';
import { sum } from '../../../engine/math/statistics';

/** A mixture whose orders are known. */
export type Orders = Resolved<MarSpec> | Resolved<GmtdSpec>;
type Resolved<Spec extends { orders: unknown }> = Omit<Spec, 'orders'> & { orders: Exclude<Spec['orders'], 'auto'> };

export interface Shape {
  /** The number in its parameters' names: from 0 in GMTD and from 1 otherwise. */
  label: number;
  intercept: boolean;
  lags: number[];
  arch: number;
  /** Whether its variance also follows its own last value. That coefficient is the last of its block. */
  garch: boolean;
}

/** A component's place in the parameter vector: its weight, its mean coefficients, then its variance coefficients. */
export interface Block extends Shape {
  weightAt: number;
  meanAt: number;
  /** The number of mean coefficients, the intercept first. */
  width: number;
  varianceAt: number;
  end: number;
}

export interface Structure {
  blocks: Block[];
  /** Of every element of the parameter vector. One named sigma is held there as its square. */
  names: string[];
  /** The observations that the likelihood conditions on: max p + max q. */
  memory: number;
}

/** A component in the units of the series, as it is stored and run. */
export interface Component {
  weight: number;
  intercept: number;
  /** For lags 1, 2, …, with 0 at a lag that it does not use. */
  ar: number[];
  baseVariance: number;
  arch: number[];
  /** The coefficient of its last variance, and the squared error that is taken to precede the sample. */
  garch?: { weight: number; presample: number };
}


function shapesOf(spec: Orders, intercept: boolean): Shape[] {
  if (spec.model !== 'gmtd') {
    return spec.orders.ar.map((p, k) => {
      const arch = spec.orders.arch[k];
      return { label: k + 1, intercept, lags: lagsUpTo(p), arch, garch: spec.model === 'mar-garch' && arch > 0 };
    });
  }
  const lags = lagsUpTo(spec.orders.p);
  return [lags, ...lags.map((lag) => [lag])].map((own, label) => ({
    label,
    intercept: false,
    lags: own,
    arch: 0,
    garch: false,
  }));
}

export const hasArchTerms = (model: Orders['model']): boolean => model === 'mar-arch' || model === 'mar-garch';

function namesOf(model: Orders['model'], { label, intercept, lags, arch, garch }: Shape): string[] {
  return [
    `w${label}`,
    ...(intercept ? [`c${label}`] : []),
    ...lags.map((lag) => (model === 'gmtd' && label > 0 ? `phi${label}` : `phi${label}_${lag}`)),
    ...(hasArchTerms(model) ? [0, ...lagsUpTo(arch)].map((lag) => `beta${label}_${lag}`) : [`sigma${label}`]),
    ...(garch ? [`gamma${label}_1`] : []),
  ];
}

export function structureOf(spec: Orders, intercepts: boolean): Structure {
  const names: string[] = [];
  const blocks = shapesOf(spec, intercepts).map((shape): Block => {
    const weightAt = names.length;
    const width = Number(shape.intercept) + shape.lags.length;
    const end = names.push(...namesOf(spec.model, shape));
    return { ...shape, weightAt, meanAt: weightAt + 1, width, varianceAt: weightAt + 1 + width, end };
  });
  const memory = Math.max(0, ...blocks.flatMap(({ lags }) => lags)) + Math.max(...blocks.map(({ arch }) => arch));
  return { blocks, names, memory };
}

export function isStandardDeviation(name: string): boolean {
  return name.startsWith('sigma');
}

/** A standardised series has a `presample` of 1. */
export function componentsOf({ blocks }: Structure, theta: Float64Array, presample: number = 1): Component[] {
  return blocks.map(({ intercept, lags, arch, garch, weightAt, meanAt, varianceAt, end }) => {
    const ar = new Array<number>(lags.at(-1) ?? 0).fill(0);
    lags.forEach((lag, j) => (ar[lag - 1] = theta[meanAt + Number(intercept) + j]));
    return {
      weight: theta[weightAt],
      intercept: intercept ? theta[meanAt] : 0,
      ar,
      baseVariance: theta[varianceAt],
      arch: Array.from(theta.subarray(varianceAt + 1, varianceAt + 1 + arch)),
      ...(garch && { garch: { weight: theta[end - 1], presample } }),
    };
  });
}

/** The parameter vector nearest to these components, whose orders may differ: extra lags are dropped, new ones are 0. */
export function vectorOf({ blocks }: Structure, components: Component[]): Float64Array {
  return Float64Array.from(
    blocks.flatMap((block, k) => {
      const { weight, intercept, ar, baseVariance, arch, garch } = components[k];
      const mean = [...(block.intercept ? [intercept] : []), ...block.lags.map((lag) => ar[lag - 1] ?? 0)];
      const variance = [baseVariance, ...lagsUpTo(block.arch).map((lag) => arch[lag - 1] ?? 0)];
      return [weight, ...mean, ...variance, ...(block.garch ? [garch?.weight ?? 0] : [])];
    }),
  );
}

/** The component that governs `location + scale · y` where this one governs y. */
export function rescaled(component: Component, location: number, scale: number): Component {
  const { garch } = component;
  return {
    ...component,
    intercept: scale * component.intercept + location * (1 - sum(component.ar)),
    baseVariance: scale * scale * component.baseVariance,
    ...(garch && { garch: { ...garch, presample: scale * scale * garch.presample } }),
  };
}

/** The variance before the first forecast: where it would have settled, had every earlier squared error been the presample. */
export function presampleVariance({ baseVariance, arch, garch }: Component): number {
  return garch ? (baseVariance + sum(arch) * garch.presample) / (1 - garch.weight) : baseVariance;
}

/** How many past values the components need between them. */
export function memoryOf(components: Component[]): number {
  return Math.max(...components.map(({ ar }) => ar.length)) + Math.max(...components.map(({ arch }) => arch.length));
}

/** Components of one form can swap labels, so the heavier is put first. One with a held parameter keeps its place. */
export function inFixedOrder({ blocks }: Structure, theta: Float64Array, held: Float64Array): Float64Array {
  const movable = blocks.filter(({ weightAt, end }) => held.subarray(weightAt, end).every(Number.isNaN));
  const ordered = theta.slice();
  for (const block of movable) {
    const alike = movable.filter(({ lags, arch }) => arch === block.arch && lags.join() === block.lags.join());
    const source = alike.toSorted((a, b) => theta[b.weightAt] - theta[a.weightAt])[alike.indexOf(block)];
    ordered.set(theta.subarray(source.weightAt, source.end), block.weightAt);
  }
  return ordered;
}
