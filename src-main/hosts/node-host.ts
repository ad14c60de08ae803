import { setFlagsFromString } from 'node:v8';
import { Application } from '../app/application';
import type { Host } from '../app/session';
import { userFolders } from '../app/user-folders';
import { childProcessEngines } from '../jobs/child-process';
import { PATHS } from './paths';

const INTERRUPTED = 130;

/** The application under plain Node. However the process is told to stop, it closes its project and engines first. */
export function nodeApplication(
  options: Pick<Host, 'interactive' | 'jobs' | 'emit'> & Partial<Pick<Host, 'folders'>>,
): Application {
  // This process only passes data on, so its space for new objects need not grow through a long batch.
  setFlagsFromString('--semi-space-growth-factor=1');
  const application = new Application({
    spawnEngine: childProcessEngines(PATHS.engine),
    resourcesFolder: PATHS.resources,
    folders: userFolders(),
    ...options,
  });
  const stop = (): void => void application.session.close().finally(() => process.exit(INTERRUPTED));
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, stop);
  process.on('uncaughtExceptionMonitor', (error) => application.session.log.record('the main process', error));
  // The launcher's channel is there to be watched, and must not keep this process alive.
  process.channel?.unref();
  return application;
}
