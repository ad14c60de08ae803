import { fork } from 'node:child_process';
import { ENGINE_FLAGS } from './engine-limits';
import type { JobMessage, SpawnEngine } from './protocol';

/** Engines as child processes of Node, for the hosts that have no Electron. */
export function childProcessEngines(entry: string): SpawnEngine {
  return ({ onMessage, onExit }) => {
    const child = fork(entry, {
      execArgv: ENGINE_FLAGS,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    child.on('message', (message) => onMessage(message as JobMessage));
    child.on('exit', onExit).on('error', onExit);
    return {
      // With no file descriptors left there is no channel, and the error event follows.
      send: (request) => void (child.connected && child.send(request)),
      kill: () => void child.kill('SIGKILL'),
    };
  };
}
