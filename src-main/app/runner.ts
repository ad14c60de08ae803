import type { Progress } from '@shared/progress';
import type { JobStatus } from '@shared/project';
import { Cancelled, Refusal, toFailure } from '@shared/refusal';
import type { Run } from '../analyses/kind';
import { REMEDIES, type AnalysisRecord } from '../store/analyses';
import type { Action } from '../store/history';
import type { Session } from './session';
import { checkColumns, sourcesOf } from './sources';

interface RunningAnalysis {
  status: JobStatus;
  controller: AbortController;
  /** Resolves when the outcome, good or bad, has been saved. */
  ended: Promise<void>;
}

const STATUS_INTERVAL_MS = 100;
const RESULTS_INTERVAL_MS = 1000;

/** The queue of running analyses. */
export class Runner {
  private readonly running = new Map<number, RunningAnalysis>();
  private readonly errors = new Map<number, unknown>();
  private statusTimer?: NodeJS.Timeout;

  constructor(private readonly session: Session) {}

  get jobs(): JobStatus[] {
    return [...this.running.values()].map(({ status }) => status);
  }

  /** Computes whatever the analysis still lacks. An update takes the old one's place as part of `action`. */
  start(id: number, compute: (run: Run, replaces?: number) => Promise<void>, action?: Action): void {
    if (this.running.has(id)) throw new Refusal('That analysis is already running. Wait for it, or cancel it.');
    const { session } = this;
    const analysis = session.project.analyses.get(id);
    const controller = new AbortController();
    const status: JobStatus = {
      analysisId: id,
      name: analysis.name,
      updates: analysis.replaces,
      started: false,
      fraction: 0,
      activity: '',
    };
    const progress: Progress = (fraction, activity = status.activity) => {
      Object.assign(status, { started: true, fraction, activity });
      this.statusTimer ??= setTimeout(() => this.announce(), STATUS_INTERVAL_MS);
    };
    const perform = async (): Promise<void> => {
      const run = this.runOf(analysis, controller.signal, progress);
      await checkColumns(session);
      await compute(run, analysis.replaces);
    };
    this.errors.delete(id);
    this.running.set(id, { status, controller, ended: this.conclude(analysis, perform, controller, action) });
    this.announce();
  }

  /** Throws what ended the analysis, if it did not finish. */
  async wait(id: number): Promise<void> {
    await this.running.get(id)?.ended;
    if (this.errors.has(id)) throw this.errors.get(id);
  }

  async cancel(id: number): Promise<void> {
    const job = this.running.get(id);
    job?.controller.abort();
    await job?.ended;
  }

  cancelAllBut(ids: number[]): void {
    for (const [id, { controller }] of this.running) if (!ids.includes(id)) controller.abort();
  }

  async stopAll(): Promise<void> {
    await Promise.all([...this.running.keys()].map((id) => this.cancel(id)));
    this.errors.clear();
  }

  private runOf({ id, request, replaces, rolled }: AnalysisRecord, signal: AbortSignal, progress: Progress): Run {
    const { session } = this;
    const { project, engines, host, log } = session;
    let eventTimer: NodeJS.Timeout | undefined;
    const emitResult = (): void => {
      eventTimer = undefined;
      if (this.running.has(id)) host.emit({ kind: 'analysis', id });
    };
    let emittedAt = -Infinity;
    return {
      request,
      sources: sourcesOf(session, request, signal),
      results: project.resultsOf(id),
      earlier: replaces === undefined ? undefined : project.resultsOf(replaces),
      rolls: rolled,
      compute: (name, input, options) => engines.run(name, input, { ...options, signal }),
      engines: engines.size,
      interactive: host.interactive,
      progress,
      save(write) {
        project.change(null, write);
        if (eventTimer) return;
        const wait = Math.max(0, emittedAt + RESULTS_INTERVAL_MS - performance.now());
        emittedAt = performance.now() + wait;
        eventTimer = setTimeout(emitResult, wait).unref();
      },
      logError: (during, error) => log.record(during, error),
    };
  }

  private async conclude(
    { id, name, replaces }: AnalysisRecord,
    perform: () => Promise<void>,
    controller: AbortController,
    action?: Action,
  ): Promise<void> {
    try {
      await perform();
      if (controller.signal.aborted) throw new Cancelled();
      this.session.change(replaces ? (action ?? `the update of "${name}"`) : null, ({ analyses }) => {
        analyses.setState(id, 'finished');
        if (replaces) analyses.supersede(replaces, id);
      });
    } catch (error) {
      controller.abort();
      this.recordFailure(id, error);
    } finally {
      this.running.delete(id);
      this.announce();
    }
  }

  private recordFailure(id: number, error: unknown): void {
    const { kind, message, hints } = toFailure(error);
    this.errors.set(id, error);
    this.session.log.record('an analysis', error);
    try {
      this.session.change(null, (project) => {
        if (kind === 'cancelled') return project.analyses.setState(id, 'stopped');
        project.analyses.setState(id, 'failed', message);
        project.resultsOf(id).put(REMEDIES, hints?.remedies ?? []);
      });
    } catch {
      // The disk may be what failed, and then cannot record the failure either.
      this.session.host.emit({ kind: 'unsaved', message });
    }
  }

  private announce(): void {
    clearTimeout(this.statusTimer);
    this.statusTimer = undefined;
    this.session.host.emit({ kind: 'jobs', jobs: this.jobs });
  }
}
