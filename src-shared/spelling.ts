/** Edit distance in which swapping two neighbours counts as one edit. */
export function editDistance(a: string, b: string): number {
  const cost = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const substitution = cost[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      cost[i][j] = Math.min(cost[i - 1][j] + 1, cost[i][j - 1] + 1, substitution);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.length][b.length];
}

/** The candidate that was most likely meant, if any is near enough to suggest. */
export function closestSpelling(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase().slice(0, 80);
  let fewest = Math.max(2, wanted.length / 3) + 0.5;
  let closest: string | undefined;
  for (const candidate of candidates) {
    const count = editDistance(wanted, candidate.toLowerCase().slice(0, 80));
    if (count < fewest) [fewest, closest] = [count, candidate];
  }
  return closest;
}
