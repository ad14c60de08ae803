// For models whose parameters are estimated in stages, such as the mean first and the variance after it.

import type { FitStatus } from '../family';

/** The held values that belong to one stage's parameters. */
export function heldAmong(fixed: Record<string, number>, names: string[]): Record<string, number> {
  return Object.fromEntries(Object.entries(fixed).filter(([name]) => names.includes(name)));
}

export function worseStatus(a: FitStatus, b: FitStatus): FitStatus {
  return (['failed', 'boundary'] as const).find((status) => status === a || status === b) ?? 'converged';
}
