import { untrack } from 'svelte';
import { encode } from '@shared/codec';
import type { CommandInput, CommandName, CommandOutput } from '@shared/commands';
import { invoke } from '../bridge/transport';
import { messageOf } from './notices.svelte';

/**
 * The output of a command, asked for again whenever its input or `revision` changes. The last output stays
 * while the next loads. One request is under way at a time, and only the newest is answered.
 */
export class Query<Name extends CommandName> {
  value: CommandOutput<Name> | undefined = $state.raw();
  error: string | undefined = $state();
  loading = $state(false);
  private wanted: { input: CommandInput<Name> } | null = null;
  private busy = false;

  constructor(
    private readonly name: Name,
    input: () => CommandInput<Name> | null,
    revision: () => unknown = () => null,
  ) {
    const key = $derived(encode([input(), revision()]));
    $effect(() => {
      void key;
      untrack(() => void this.ask(input()));
      return () => (this.wanted = null);
    });
  }

  private async ask(input: CommandInput<Name> | null): Promise<void> {
    this.wanted = input && { input };
    if (this.busy) return;
    this.busy = this.loading = true;
    while (this.wanted) {
      const request: { input: CommandInput<Name> } = this.wanted;
      const outcome = await invoke(this.name, request.input).then(
        (value) => ({ value, error: undefined }),
        (error: unknown) => ({ value: undefined, error: messageOf(error) }),
      );
      if (request === this.wanted) Object.assign(this, outcome, { wanted: null });
    }
    this.busy = this.loading = false;
  }
}

/** For `$derived.by`: a value that keeps what it last was while `read` has nothing to give. */
export function lastDefined<Value>(read: () => Value | undefined, initial: Value): () => Value {
  let last = initial;
  return () => {
    last = read() ?? last;
    return last;
  };
}
