import { fork } from 'node:child_process';
import type { JobMessage, SpawnEngine } from './protocol';

/** Engines as child processes of Node, for the hosts that have no Electron. */
export function childProcessEngines(entry: string): SpawnEngine {
  return ({ onMessage, onExit }) => {
    const child = fork(entry, { serialization: 'advanced', stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    child.on('message', (message) => onMessage(message as JobMessage));
    child.on('exit', onExit).on('error', onExit);
    return { send: (request) => void child.send(request), kill: () => void child.kill('SIGKILL') };
  };
}
