import type { Failure } from '@shared/refusal';

/** A command that the application refused or could not carry out. */
export class CommandError extends Error {
  readonly kind: Failure['kind'];
  readonly hints: Failure['hints'];

  constructor({ kind, message, hints }: Failure) {
    super(kind === 'unexpected' ? `${message} This was not expected; the details are in the error log.` : message);
    this.kind = kind;
    this.hints = hints;
  }
}

export interface Notice {
  text: string;
  isError?: boolean;
  /** The button is offered only while it `applies`. */
  action?: { label: string; run(): void; applies?(): boolean };
}

const SHOWN_MS = 6000;

/** One notice at a time; the newest wins. */
export const notices: { current: Notice | null } = $state({ current: null });
let timer: ReturnType<typeof setTimeout> | undefined;

export function notify(text: string, action?: Notice['action']): void {
  clearTimeout(timer);
  notices.current = { text, action };
  timer = setTimeout(() => (notices.current = null), SHOWN_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An error stays until it is dismissed. */
export function notifyError(error: unknown, action?: Notice['action']): void {
  if (error instanceof CommandError && error.kind === 'cancelled') return;
  clearTimeout(timer);
  notices.current = { text: messageOf(error), isError: true, action };
}
