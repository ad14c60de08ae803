import { Worker } from 'node:worker_threads';

const WATCH_INTERVAL_MS = 250;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/**
 * A process that is parsing or fitting never returns to its event loop, and so would not hear that its parent was
 * killed. A thread of its own watches instead. Windows keeps the dead parent's number; other systems give a new parent.
 */
export function endWithParent(): void {
  const watch = `
    const isRunning = ${isRunning.toString()};
    setInterval(() => {
      if (process.ppid !== ${process.ppid} || !isRunning(${process.ppid})) process.kill(${process.pid}, 'SIGKILL');
    }, ${WATCH_INTERVAL_MS});`;
  const watcher = new Worker(watch, { eval: true, execArgv: [] });
  // An engine works just as well unwatched.
  watcher.on('error', () => undefined).unref();
}
