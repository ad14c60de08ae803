import type { CommandInput, CommandName, CommandOutput } from '@shared/commands';
import type { Session } from '../session';

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a command with no output returns nothing
type Result<Name extends CommandName> = CommandOutput<Name> extends undefined ? void : CommandOutput<Name>;

/** The handlers of every command whose name starts with one of these groups. */
export type Handlers<Group extends string> = {
  [Name in Extract<CommandName, `${Group}.${string}`>]: (
    session: Session,
    input: CommandInput<Name>,
  ) => Result<Name> | Promise<Result<Name>>;
};
