// Only the description of the commands loads at once, so that --help is quick.

import { Command, CommanderError } from 'commander';
import { Refusal, toFailure } from '@shared/refusal';
import { description, version } from '../../../package.json';
import { COMPARE_FLAGS, DESCRIBE_FLAGS, FIT_FLAGS, readNumber, SERIES_FLAGS, type Flag } from '@shared/flags';
import type * as actions from './actions';
import { refusalText } from './flag-advice';
import type { Options } from './options';

const EXIT_REFUSED = 2;

const program = new Command('agrivol')
  .description(description)
  .version(version)
  .exitOverride()
  .enablePositionalOptions();

function action(name: keyof typeof actions): (path: string, options: Options) => Promise<void> {
  return async (path, options) => (await import('./actions'))[name](path, options);
}

function addFlags(command: Command, flags: Flag[]): Command {
  for (const { name, syntax, help } of flags) {
    if (!syntax.placeholder) command.option(name, help);
    else command.option(`${name} <${syntax.placeholder}>`, help, (text, earlier) => syntax.read(text, name, earlier));
  }
  return command;
}

function fileCommand(name: keyof typeof actions, summary: string, flags: Flag[]): Command {
  const command = program.command(name).description(summary).argument('<file>', 'a spreadsheet, CSV or text file');
  addFlags(command.optionsGroup('Choosing the series:'), SERIES_FLAGS);
  command
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1251')
    .optionsGroup('Output:')
    .option('--json', 'print one JSON document')
    .option('--xlsx <out>', 'write a workbook')
    .option('--project <file>', 'create or add to a project')
    .optionsGroup('Modelling:');
  return addFlags(command, flags).action(action(name));
}

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
const MODEL_HELP = 'the model, such as "arima(1,1,0)+garch(1,1)"';
const JOBS_OPTION = [
  '--jobs <n>',
  'engine processes (one for each core)',
  (text: string): number => readNumber(text, '--jobs'),
] as const;

fileCommand('read', 'print the series as it was understood', []);
fileCommand('describe', 'summary statistics and tests', DESCRIBE_FLAGS);
fileCommand('fit', 'fit one model and forecast', FIT_FLAGS).requiredOption('--model <text>', MODEL_HELP, collect);
fileCommand('compare', 'fit and rank several models', COMPARE_FLAGS)
  .option('--no-log', 'do not take logs')
  .option('--model <text>', 'a model to compare (repeatable); a standard field when absent', collect)
  .option(...JOBS_OPTION);
fileCommand('batch', 'fit one model to each group of a long table', FIT_FLAGS)
  .requiredOption('--by <column>', 'the column that names the series, or each-column for a column for each')
  .requiredOption('--model <text>', MODEL_HELP, collect)
  .option(...JOBS_OPTION);

program
  .command('show')
  .description('list a saved project')
  .argument('<project>')
  .option('--json', 'print one JSON document')
  .action(action('show'));

program
  .command('export')
  .description('write the workbook of a saved project')
  .argument('<project>')
  .requiredOption('--xlsx <out>', 'the workbook to write')
  .option('--json', 'print one JSON document')
  .action(action('exportProject'));

program
  .command('serve')
  .description('start the browser host and print its address')
  .argument('[project]')
  .option('--port <n>', 'the port on this machine (any free one)', (text) => readNumber(text, '--port'))
  .action(async (project: string | undefined, { port }: { port?: number }) => {
    const { serve } = await import('../browser/serve');
    console.log((await serve(project, port)).address);
  });

program
  .argument('[project]', 'a project or spreadsheet to open in the application')
  .allowExcessArguments()
  .action(async (project: string | undefined) => {
    if (program.args.length > 1) {
      const commands = program.commands.map((command) => command.name()).join(', ');
      throw new Refusal(`"${project}" is not a command. The commands are ${commands}.`);
    }
    await (await import('./open-application')).openApplication(project);
  });

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_REFUSED;
    return;
  }
  const { kind, message, hints, stack } = toFailure(error);
  console.error(kind === 'unexpected' ? (stack ?? message) : refusalText({ message, hints }));
  process.exitCode = kind === 'refused' ? EXIT_REFUSED : 1;
});
