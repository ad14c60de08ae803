import type { Failure } from '@shared/refusal';

export interface JobRequest {
  name: string;
  input: unknown;
}

export type JobMessage =
  | { kind: 'progress'; fraction: number; activity?: string }
  | { kind: 'done'; output: unknown }
  | { kind: 'failed'; failure: Failure };

/** An engine process, whichever host started it. */
export interface EngineProcess {
  send(request: JobRequest): void;
  kill(): void;
}

export interface EngineListener {
  onMessage(message: JobMessage): void;
  onExit(): void;
}

export type SpawnEngine = (listener: EngineListener) => EngineProcess;
