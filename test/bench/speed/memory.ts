// Other processes' memory, as Linux reports it. Elsewhere the figures are NaN.
import { readFileSync } from 'node:fs';

function processFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

export const childrenOf = (pid) => processFile(pid, `task/${pid}/children`).match(/\d+/g) ?? [];

/** The most resident memory that a running process has had, in MB. */
export const peakMemory = (pid) => Number(/VmHWM:\s*(\d+)/.exec(processFile(pid, 'status'))?.[1]) / 1024;
