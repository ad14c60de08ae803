/** Enough paths for steady limits, and fewer for distant steps, where they would fill the memory. */
const PATH_COUNTS = [
  { upTo: 100, paths: 20_000 },
  { upTo: 400, paths: 5000 },
  { upTo: Infinity, paths: 2000 },
];

/** The simulation that a step's forecast comes from: how many paths, and the last step that shares them. */
export function simulationFor(step: number): { upTo: number; paths: number } {
  return PATH_COUNTS.find(({ upTo }) => step <= upTo) ?? PATH_COUNTS[PATH_COUNTS.length - 1];
}
