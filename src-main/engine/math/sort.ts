/** Up to this length the built-in sort is as quick. */
const SHORT = 256;
const PROBES = 128;
/** A bucket with more values than this is left to the built-in sort, so no input takes quadratic time. */
const CROWDED = 24;

/** A range that holds nearly all of the values, however long their tails. */
function usualRange(values: Float64Array): [number, number] {
  const probes = new Float64Array(PROBES);
  for (let k = 0; k < PROBES; k++) probes[k] = values[Math.floor((k * values.length) / PROBES)];
  probes.sort();
  return [probes[0], probes[PROBES - 1]];
}

function insertionSort(values: Float64Array): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** A copy in ascending order. A bucket sort, which is several times faster than `sort` for thousands of draws. */
export function ascending(values: Float64Array): Float64Array {
  const { length } = values;
  if (length <= SHORT || values.includes(NaN)) return values.slice().sort();
  const [low, high] = usualRange(values);
  const density = length / (high - low);
  if (!(density > 0 && density < Infinity)) return values.slice().sort();

  const buckets = new Int32Array(length);
  const starts = new Int32Array(length + 1);
  for (let i = 0; i < length; i++) {
    const position = (values[i] - low) * density;
    buckets[i] = position < 0 ? 0 : position < length ? position : length - 1;
    starts[buckets[i]]++;
  }
  for (let bucket = 1; bucket <= length; bucket++) starts[bucket] += starts[bucket - 1];
  const sorted = new Float64Array(length);
  for (let i = 0; i < length; i++) sorted[--starts[buckets[i]]] = values[i];
  for (let bucket = 0; bucket < length; bucket++) {
    if (starts[bucket + 1] - starts[bucket] > CROWDED) sorted.subarray(starts[bucket], starts[bucket + 1]).sort();
  }
  insertionSort(sorted);
  return sorted;
}
