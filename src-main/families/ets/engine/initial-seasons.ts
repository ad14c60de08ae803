// The initial seasonal states as a linear function of those that are estimated.

import { dot } from '../../../engine/math/matrix';
import type { EtsForm } from '@shared/models/ets';
import { firstObserved } from '../../../engine/series/gaps';

/** The seasons that have a value average 0, or 1 if they multiply, so the last of them follows from the rest. */
export class InitialSeasons {
  /** The seasons that have a value, in the order of time from the first observation. */
  readonly observed: number[];
  /** For each season, its derivatives by the free states. */
  readonly slopes: Float64Array[];
  readonly neutral: number;
  private readonly first: number;

  constructor(
    season: EtsForm['season'],
    values: Float64Array,
    readonly period: number,
  ) {
    this.neutral = Number(season === 'M');
    this.first = firstObserved(values);
    const seen = new Set<number>();
    values.forEach((value, t) => Number.isNaN(value) || seen.add(t % period));
    this.observed = [...seen].sort((a, b) => this.position(a) - this.position(b));
    const count = this.observed.length - 1;
    const rows = this.observed.map((_, k) =>
      k < count ? new Float64Array(count).with(k, 1) : new Float64Array(count).fill(-1),
    );
    // The data say nothing of a season without a value, so it lies on the line between its neighbours.
    this.slopes = new Array<Float64Array>(period);
    this.observed.forEach((from, k) => {
      const next = (k + 1) % rows.length;
      const distance = (this.observed[next] - from + period) % period || period;
      for (let step = 0; step < distance; step++) {
        this.slopes[(from + step) % period] = rows[k].map(
          (slope, i) => slope + (step / distance) * (rows[next][i] - slope),
        );
      }
    });
  }

  get free(): number[] {
    return this.observed.slice(0, -1);
  }

  /** `season1` is that of the first observation. */
  name(season: number): string {
    return `season${this.position(season) + 1}`;
  }

  /** Every season's state, from the departures of the free ones from neutral. */
  all(departures: Float64Array): Float64Array {
    const seasons = new Float64Array(this.period);
    for (let k = 0; k < seasons.length; k++) seasons[k] = this.neutral + dot(this.slopes[k], departures);
    return seasons;
  }

  private position(season: number): number {
    return (season - (this.first % this.period) + this.period) % this.period;
  }
}
