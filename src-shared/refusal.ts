import type { Remedy } from './notes';

/** Ways out of a refusal, which the terminal words as flags. */
export interface Hints {
  remedies?: Remedy[];
  /** Keys of the choices or settings whose value is for the user to give. */
  options?: string[];
  /** The latest sound copy of a damaged project, which `project.restore` puts in its place. */
  backup?: { path: string; date: string };
}

/** Input that cannot be used. The message names the cause and the remedy, and is shown without a stack trace. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    message: string,
    readonly hints?: Hints,
  ) {
    super(message);
  }
}

/** The result, or the refusal that stopped it. Any other error is thrown. */
export function orRefusal<Result>(attempt: () => Result): Result | Refusal {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** An error as plain data, so that it can cross a process or be stored. */
export interface Failure {
  kind: 'refused' | 'cancelled' | 'unexpected';
  message: string;
  hints?: Hints;
  stack?: string;
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof Refusal)
    return { kind: 'refused', message: error.message, ...(error.hints && { hints: error.hints }) };
  if (error instanceof Cancelled) return { kind: 'cancelled', message: error.message };
  if (error instanceof Error) return { kind: 'unexpected', message: error.message, stack: error.stack };
  return { kind: 'unexpected', message: String(error) };
}

export function toError({ kind, message, hints, stack }: Failure): Error {
  if (kind === 'refused') return new Refusal(message, hints);
  if (kind === 'cancelled') return new Cancelled();
  return Object.assign(new Error(message), stack ? { stack } : {});
}
