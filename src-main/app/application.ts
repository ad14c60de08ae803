import { COMMAND_INPUTS, type CommandName, type Invoke, type Reply } from '@shared/commands';
import { Refusal, toFailure } from '@shared/refusal';
import { appHandlers } from './handlers/app';
import { groupHandlers } from './handlers/group';
import type { Handlers } from './handlers/handler';
import { importHandlers } from './handlers/import';
import { projectHandlers } from './handlers/project';
import { seriesHandlers } from './handlers/series';
import { Session, type Host } from './session';
import { checkColumns } from './sources';

const EARLY_HANDLERS = { ...appHandlers, ...projectHandlers, ...importHandlers, ...seriesHandlers, ...groupHandlers };

/** The handlers that write reports load on first use, so that the first screen does not wait for them. */
export async function allHandlers(): Promise<Handlers<string>> {
  const [analysis, issue, exporting] = await Promise.all([
    import('./handlers/analysis'),
    import('./handlers/issue'),
    import('./handlers/export'),
  ]);
  return { ...EARLY_HANDLERS, ...analysis.analysisHandlers, ...issue.issueHandlers, ...exporting.exportHandlers };
}

function validated(name: string, input: unknown): unknown {
  if (!Object.hasOwn(COMMAND_INPUTS, name)) throw new Refusal(`There is no command "${name}".`);
  const result = COMMAND_INPUTS[name as CommandName].safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = path.findLast((part) => typeof part === 'string') ?? 'input';
  throw new Refusal(`The ${field} cannot be used. ${message.replace(/\.?$/, '.')}`);
}

/** The whole product behind its command table. A host adds only a way to reach it. */
export class Application {
  readonly session: Session;

  constructor(host: Host) {
    this.session = new Session(host);
  }

  readonly invoke: Invoke = (name, input) => this.perform(name, input) as never;

  /** For a page, whose input is not trusted and to which errors travel as data. */
  reply(name: unknown, input: unknown): Promise<Reply> {
    return this.replyOf(String(name), () => this.perform(String(name), input));
  }

  async replyOf(during: string, work: () => Promise<unknown>): Promise<Reply> {
    try {
      return { output: await work() };
    } catch (error) {
      this.session.log.record(during, error);
      const { kind, message, hints: { backup } = {} } = toFailure(error);
      return { failure: { kind, message, ...(backup && { hints: { backup } }) } };
    }
  }

  /** Opens the project that was open last time, if it still can be. */
  async restore(): Promise<void> {
    const path = this.session.preferences.values.lastProject;
    if (path) await this.reply('project.open', { path });
  }

  private async perform(name: string, input: unknown): Promise<unknown> {
    const checked = validated(name, input);
    const handlers = name in EARLY_HANDLERS ? EARLY_HANDLERS : await allHandlers();
    const handler = (handlers as Record<string, (session: Session, input: unknown) => unknown>)[name];
    const { changes } = this.session;
    const output = await handler(this.session, checked);
    if (this.session.changes !== changes) await checkColumns(this.session);
    return output;
  }
}
