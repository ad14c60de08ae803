// A plot is some hundreds of pixels wide, so most of 100,000 points need not be drawn. Every spike must be.
import type { Values } from '../report/chart';
import { isSorted, type Range } from './range';

/** The indices within a range, and one beyond each end so that a line reaches the edges. */
function indicesWithin(x: Values, [from, to]: Range): Range {
  let [start, end] = [0, x.length];
  while (start + 1 < end && x[start + 1] < from) start++;
  while (end - 2 >= start && x[end - 2] > to) end--;
  return [start, end];
}

/** Indices that draw the same curves as all of them: in each pixel column, the ends and each curve's extremes. */
export function outline(x: Values, curves: Values[], range: Range, pixels: number): number[] {
  if (!isSorted(x)) return Array.from(x, (_, index) => index);
  const [start, end] = indicesWithin(x, range);
  const columnOf = (index: number): number => Math.floor(((x[index] - range[0]) / (range[1] - range[0])) * pixels);
  const kept: number[] = [];
  for (let first = start, next = start; first < end; first = next) {
    while (next < end && columnOf(next) === columnOf(first)) next++;
    const chosen = new Set([first, next - 1]);
    for (const y of curves) {
      let [low, high] = [first, first];
      for (let i = first; i < next; i++) {
        if (y[i] < y[low] || Number.isNaN(y[low])) low = i;
        if (y[i] > y[high] || Number.isNaN(y[high])) high = i;
      }
      chosen.add(low).add(high);
    }
    kept.push(...[...chosen].sort((a, b) => a - b));
  }
  return kept;
}

/** Indices of the points in view, one for each cell of a grid finer than their symbols. */
export function scatter(x: Values, y: Values, [xRange, yRange]: Range[], [columns, rows]: number[]): number[] {
  const taken = new Set<number>();
  const kept: number[] = [];
  for (let i = 0; i < x.length; i++) {
    const across = (x[i] - xRange[0]) / (xRange[1] - xRange[0]);
    const up = (y[i] - yRange[0]) / (yRange[1] - yRange[0]);
    if (!(across >= 0 && across <= 1 && up >= 0 && up <= 1)) continue;
    const cell = Math.round(across * columns) * (rows + 1) + Math.round(up * rows);
    if (!taken.has(cell)) kept.push(i);
    taken.add(cell);
  }
  return kept;
}
