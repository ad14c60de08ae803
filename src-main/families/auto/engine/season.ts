// Δy(t) = c + Σ a(k) Δcos(kωt) + b(k) Δsin(kωt), estimated afresh after each observation. A harmonic is shrunk by how
// little it stands out from the noise, so a chance pattern is left out and a strong one is kept whole.

import type { Sample } from '../../../engine/family';
import { dot } from '../../../engine/math/matrix';
import { calendarCycle, cycleOf, type Cycle } from '../../../engine/mean/cycle';
import { clamp, RunningRidge, zeros } from './ridge';

/** The power of each harmonic, over that of noise, at which half of it is kept. */
const HALF_KEPT = [2, 2.2, 3, 3.5, 4, 4.5];
/** What each harmonic says about there being a season at all. */
const EVIDENCE = [0.3, 0.3, 0.15, 0.1, 0.1, 0.05];
const SEASON_DOUBT = 1.2;
const SEASON_MEMORY = 120;
/** In mean absolute surprises. A shock beyond this would otherwise return every year. */
const LARGEST_SURPRISE = 2;
const LEAST_CYCLES = 2;

/** Coefficients of the waves. */
export interface Season {
  shrunk: number[];
  unshrunk: number[];
}

/** The harmonics of a sample's cycle at any index, future ones included. */
export class Waves {
  /** The harmonic, from 0, of each wave. */
  readonly harmonics: number[] = [];
  /** The number of observations after which they repeat exactly; Infinity where they follow the calendar. */
  readonly repeat: number;
  private readonly cycle: Cycle;
  private readonly period: number;
  private readonly rows: number[][] = [];

  constructor(sample: Sample) {
    this.period = sample.period;
    this.cycle = cycleOf(sample, sample.period);
    this.repeat = sample.dates && calendarCycle(sample.dates.calendar, sample.period) ? Infinity : sample.period;
    for (let k = 1; k <= HALF_KEPT.length && 2 * k <= sample.period; k++) {
      this.harmonics.push(...(2 * k < this.cycle.length ? [k - 1, k - 1] : [k - 1]));
    }
  }

  angle(index: number): number {
    return (2 * Math.PI * (this.cycle.at(index) % this.cycle.length)) / this.cycle.length;
  }

  at(index: number): number[] {
    while (this.rows.length <= index) {
      const { length } = this.rows;
      const wave = (k: number, i: number): number => (i % 2 ? Math.sin : Math.cos)((k + 1) * this.angle(length));
      this.rows.push(length >= this.repeat ? this.rows[length - this.repeat] : this.harmonics.map(wave));
    }
    return this.rows[index];
  }

  /** From trough to peak, over the cycle that starts at an index. */
  range(coefficients: number[], from: number): number {
    const pattern = Array.from({ length: this.period }, (_, ahead) => dot(coefficients, this.at(from + ahead)));
    return Math.max(...pattern) - Math.min(...pattern);
  }

  change(coefficients: number[], from: number, to: number): number {
    return dot(coefficients, this.at(to)) - dot(coefficients, this.at(from));
  }
}

export class SeasonEstimator {
  season: Season;
  private readonly size: number;
  private readonly regression: RunningRidge;
  private readonly kept: number;
  /** Discounted sums over the changes. */
  private readonly sums = { count: 0, squaredWeights: 0, squares: 0, surprises: 0 };
  private drift = 0;
  private span = 1;

  constructor(
    private readonly waves: Waves,
    private readonly period: number,
  ) {
    this.size = waves.harmonics.length;
    this.regression = new RunningRidge(this.size + 1);
    this.kept = 1 - 1 / Math.max(SEASON_MEMORY, 10 * period);
    this.season = { shrunk: zeros(this.size), unshrunk: zeros(this.size) };
  }

  /** Takes in the change between two observations, which a gap may part. */
  add(from: number, to: number, change: number): void {
    const { waves, size, sums } = this;
    if (size === 0) return;
    const gap = to - from;
    const root = Math.sqrt(gap);
    const [before, after] = [waves.at(from), waves.at(to)];
    const row = zeros(size + 1).fill(gap);
    for (let i = 0; i < size; i++) row[i] = after[i] - before[i];
    const expected = gap * this.drift + waves.change(this.season.shrunk, from, to);
    const discount = this.kept ** gap;
    sums.count = discount * sums.count + 1;
    sums.squaredWeights = discount * discount * sums.squaredWeights + 1;
    sums.surprises = discount * sums.surprises + Math.abs(change - expected) / root;
    const isReady = (this.span += gap) >= LEAST_CYCLES * this.period && sums.count > 8;
    const reach = isReady ? (LARGEST_SURPRISE * root * sums.surprises) / sums.count : Infinity;
    const outcome = clamp(change, expected - reach, expected + reach);
    sums.squares = discount * sums.squares + (outcome * outcome) / gap;
    this.regression.discount(discount);
    this.regression.add(row, outcome, 1 / gap);
    if (isReady) this.estimate();
  }

  private estimate(): void {
    const { regression, size, sums, waves } = this;
    const information = (i: number): number => regression.sumOfSquares(i) + 1e-9;
    // The slight penalty settles the waves that a market closed for part of the year cannot tell apart.
    const unshrunk = regression.solve((i) => (i < size ? 0.01 : 1e-6) * information(i));
    const unexplained = Math.max(0, sums.squares - dot(unshrunk, regression.products));
    const variance = unexplained / Math.max(2, sums.count - size - 1);
    const noise = (variance * sums.squaredWeights) / sums.count;
    if (!(noise > 0)) return;
    const powers = zeros(waves.harmonics[size - 1] + 1);
    waves.harmonics.forEach((k, i) => {
      const waveCount = 2 * k + 1 < size ? 2 : 1;
      powers[k] += Math.max(0, unshrunk[i] * regression.products[i]) / noise / waveCount;
    });
    const overall = dot(powers, EVIDENCE) / dot(powers.map(() => 1), EVIDENCE);
    const shrunk = regression.solve((i) => {
      if (i === size) return 1e-6 * information(i);
      const k = waves.harmonics[i];
      return information(i) * (1e-6 + ((2 * SEASON_DOUBT * HALF_KEPT[k]) / (powers[k] + overall + 1e-3)) ** 2);
    });
    this.drift = shrunk[size];
    this.season = { shrunk: shrunk.slice(0, size), unshrunk: unshrunk.slice(0, size) };
  }
}
