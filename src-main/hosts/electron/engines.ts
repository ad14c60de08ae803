import { utilityProcess } from 'electron';
import type { SpawnEngine } from '../../jobs/protocol';

export function utilityProcessEngines(entry: string): SpawnEngine {
  return ({ onMessage, onExit }) => {
    const child = utilityProcess.fork(entry, [], { serviceName: 'Agrivol engine' });
    child.on('message', onMessage).on('exit', onExit).on('error', onExit);
    return {
      send: (request) => child.postMessage(request),
      // A process that has not spawned yet cannot be killed.
      kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
    };
  };
}
