import { app, utilityProcess } from 'electron';
import { ENGINE_FLAGS } from '../../jobs/engine-limits';
import type { SpawnEngine } from '../../jobs/protocol';

export function utilityProcessEngines(entry: string): SpawnEngine {
  return ({ onMessage, onExit }) => {
    // V8 takes its flags from Chromium's command line, which a process inherits as it starts.
    // They are set this late so that the page, which starts first, keeps the usual heap.
    app.commandLine.appendSwitch('js-flags', ENGINE_FLAGS.join(' '));
    const child = utilityProcess.fork(entry, [], { serviceName: 'Agrivol engine' });
    child.on('message', onMessage).on('exit', onExit).on('error', onExit);
    return {
      send: (request) => child.postMessage(request),
      // A process that has not spawned yet cannot be killed.
      kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
    };
  };
}
