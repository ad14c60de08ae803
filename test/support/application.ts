import { dirname, join } from 'node:path';
import { Application } from '@main/app/application';
import { childProcessEngines } from '@main/jobs/child-process';
import { LAUNCHER, scratchFolder } from './product';

/** The application in this process, with the built engine in real child processes. */
export function startApplication(overrides = {}) {
  const folder = scratchFolder();
  const spawn = childProcessEngines(join(dirname(LAUNCHER), '..', 'out', 'main', 'engine.js'));
  const waiting = new Set();
  /** Every engine that was started, with the jobs that it was sent. */
  const engines = [];
  const application = new Application({
    spawnEngine(listener) {
      const engine = { ...spawn(listener), jobs: [] };
      engines.push(engine);
      return { kill: engine.kill, send: (request) => (engine.jobs.push(request), engine.send(request)) };
    },
    resourcesFolder: dirname(LAUNCHER),
    folders: { settings: folder.file('settings'), projects: folder.file('projects') },
    interactive: true,
    jobs: 2,
    emit: (event) => waiting.forEach((listener) => listener(event)),
    ...overrides,
  });
  const { invoke } = application;
  return {
    application,
    invoke,
    folder,
    engines,
    tree: () => application.session.project.tree(),
    jobCount: (name) => engines.flatMap(({ jobs }) => jobs).filter((job) => job.name === name).length,
    nextEvent: (matches) => new Promise((resolve) => waiting.add((event) => matches(event) && resolve(event))),
    async addSeries(path, choice = {}) {
      const { workbook } = await invoke('import.file', { path });
      return invoke('series.add', { workbook, choice });
    },
    async analyse(request) {
      const id = await invoke('analysis.start', { request });
      await invoke('analysis.wait', { id });
      return id;
    },
    async stop() {
      await application.session.close();
      folder.remove();
    },
  };
}
