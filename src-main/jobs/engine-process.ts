// The entry point of an engine process, under Electron's utilityProcess or Node's fork.

import { enableCompileCache, flushCompileCache } from 'node:module';
import type { Progress } from '@shared/progress';
import { toFailure } from '@shared/refusal';
import type { JobMessage, JobRequest } from './protocol';
import { endWithParent } from './running';
import { runTask } from './tasks';

interface ParentPort {
  postMessage(message: JobMessage): void;
  on(event: 'message', listener: (event: { data: JobRequest }) => void): void;
}

const PROGRESS_INTERVAL_MS = 100;
const { parentPort } = process as { parentPort?: ParentPort };

function post(message: JobMessage): void {
  if (parentPort) parentPort.postMessage(message);
  else process.send?.(message, (error: Error | null) => error && process.exit());
}

function throttledProgress(): Progress {
  let reportedAt = performance.now();
  return (fraction, activity) => {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = performance.now();
    post({ kind: 'progress', fraction, activity });
  };
}

async function serve(request: JobRequest): Promise<void> {
  try {
    post({ kind: 'done', output: await runTask(request, throttledProgress()) });
  } catch (error) {
    post({ kind: 'failed', failure: toFailure(error) });
  }
  // Node would write the cache on exit, but an engine is always killed.
  flushCompileCache();
}

enableCompileCache();
// Ctrl+C reaches the whole process group. The host decides what it means, and kills the engines itself.
process.on('SIGINT', () => undefined);
if (parentPort) parentPort.on('message', ({ data }) => void serve(data));
else process.on('message', (request) => void serve(request as JobRequest));
endWithParent();
