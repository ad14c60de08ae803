import type { Progress } from '@shared/progress';
import { Cancelled, toError, toFailure } from '@shared/refusal';
import type { EngineProcess, JobMessage, JobRequest, SpawnEngine } from './protocol';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

export interface RunOptions {
  signal?: AbortSignal;
  /** First called, with 0, when an engine takes the job. */
  progress?: Progress;
  /** Someone is waiting at the screen: the job goes first, and may use one engine more than the pool's size. */
  urgent?: boolean;
  /** Names the code that the job runs, where compiling it costs as much as running it. Jobs of one name prefer one engine. */
  code?: string;
}

interface Job extends RunOptions {
  request: JobRequest;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

interface Engine {
  process: EngineProcess;
  job?: Job;
  compiled: Set<string | undefined>;
}

const ENGINE_DIED =
  'The calculation stopped because its process ended, perhaps for lack of memory. Nothing else was affected. Run it again.';
const ENGINE_NOT_STARTED =
  'The system would not start a process for the calculation. Close some other programs and run it again.';

/** Runs jobs in engine processes that stay warm. Cancelling kills the process; a crash fails one job. */
export class Pool {
  private engines: Engine[] = [];
  private waiting: Job[] = [];
  private closed = false;

  constructor(
    private readonly spawn: SpawnEngine,
    readonly size: number,
  ) {}

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options: RunOptions = {},
  ): Promise<TaskOutput<Name>> {
    if (this.closed || options.signal?.aborted) throw new Cancelled();
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    const job: Job = { ...options, request: { name, input }, resolve, reject };
    const cancel = (): void => this.cancel(job);
    options.signal?.addEventListener('abort', cancel);
    const firstOrdinary = this.waiting.findIndex(({ urgent }) => !urgent);
    this.waiting.splice(job.urgent && firstOrdinary >= 0 ? firstOrdinary : this.waiting.length, 0, job);
    this.dispatch();
    try {
      return (await promise) as TaskOutput<Name>;
    } finally {
      options.signal?.removeEventListener('abort', cancel);
    }
  }

  close(): void {
    this.closed = true;
    for (const job of this.waiting.splice(0)) job.reject(new Cancelled());
    for (const engine of this.engines) this.retire(engine, new Cancelled());
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const [job] = this.waiting;
      const busy = this.engines.filter((engine) => engine.job).length;
      if (busy >= this.size + (job.urgent ? 1 : 0)) return;
      const idle = this.engines.find((engine) => !engine.job);
      const [next] = this.waiting.splice(job.code === undefined ? 0 : this.bestFor(idle), 1);
      // A job whose signal has fired may not have had its own turn to cancel yet.
      if (next.signal?.aborted) next.reject(new Cancelled());
      else this.assign(next, idle);
    }
  }

  /** Among the waiting jobs of the first one's analysis: one whose code the engine has, or else one that no engine has. */
  private bestFor(idle: Engine | undefined): number {
    const first = (suits: (code: string) => boolean): number =>
      this.waiting.findIndex(
        ({ code, signal }) => signal === this.waiting[0].signal && code !== undefined && suits(code),
      );
    const known = first((code) => idle?.compiled.has(code) ?? false);
    return known >= 0
      ? known
      : Math.max(
          0,
          first((code) => !this.engines.some(({ compiled }) => compiled.has(code))),
        );
  }

  private assign(job: Job, engine: Engine | undefined): void {
    try {
      engine ??= this.startEngine();
    } catch (cause) {
      return job.reject(new Error(`${ENGINE_NOT_STARTED} (${toFailure(cause).message})`, { cause }));
    }
    engine.job = job;
    engine.compiled.add(job.code);
    engine.process.send(job.request);
    job.progress?.(0);
  }

  private startEngine(): Engine {
    const engine: Engine = {
      compiled: new Set(),
      process: this.spawn({
        onMessage: (message) => this.receive(engine, message),
        onExit: () => this.retire(engine, new Error(ENGINE_DIED)),
      }),
    };
    this.engines.push(engine);
    return engine;
  }

  private receive(engine: Engine, message: JobMessage): void {
    const { job } = engine;
    if (!job) return;
    if (message.kind === 'progress') return job.progress?.(message.fraction, message.activity);
    engine.job = undefined;
    if (message.kind === 'done') job.resolve(message.output);
    else job.reject(toError(message.failure));
    this.dispatch();
  }

  private cancel(job: Job): void {
    const engine = this.engines.find((candidate) => candidate.job === job);
    if (engine) return this.retire(engine, new Cancelled());
    this.waiting = this.waiting.filter((other) => other !== job);
    job.reject(new Cancelled());
  }

  private retire(engine: Engine, reason: Error): void {
    if (!this.engines.includes(engine)) return;
    this.engines = this.engines.filter((other) => other !== engine);
    engine.job?.reject(reason);
    engine.job = undefined;
    engine.process.kill();
    this.dispatch();
  }
}
