import { Refusal } from '@shared/refusal';
import type { Write } from './rows';

let actionsMade = 0;

/** One thing that the user did. It may take several changes, which Undo and Redo treat as one. */
export class Action {
  readonly id: number = ++actionsMade;
  readonly writes: Write[] = [];

  /** `label` completes "Undo …". */
  constructor(readonly label: string) {}
}

/** What can be undone and redone while a project is open. */
export class History {
  private readonly done: Action[] = [];
  private undone: Action[] = [];

  get last(): Action | undefined {
    return this.done.at(-1);
  }

  get lastUndone(): Action | undefined {
    return this.undone.at(-1);
  }

  record(action: Action, writes: Write[]): void {
    if (writes.length === 0) return;
    for (const write of writes) action.writes.push(write);
    if (this.done.includes(action)) return;
    this.done.push(action);
    this.undone = [];
  }

  /** Later actions may rest on an earlier one, so only the last can be taken back. */
  undo(revert: (writes: Write[]) => void, id: number | undefined = this.last?.id): void {
    const { last } = this;
    if (id !== last?.id)
      throw new Refusal('That is no longer the last change. Use Undo to go back one step at a time.');
    if (!last) return;
    revert(last.writes);
    this.undone.push(last);
    this.done.pop();
  }

  redo(repeat: (writes: Write[]) => void): void {
    const action = this.lastUndone;
    if (!action) return;
    repeat(action.writes);
    this.done.push(action);
    this.undone.pop();
  }
}
