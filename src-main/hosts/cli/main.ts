// Only the description of the commands loads at once, so that --help is quick.
// The launcher runs --help and --version on Node 20, so what loads at once may use nothing newer, such as Map.groupBy.

import { Command, CommanderError, Option } from 'commander';
import { describeKind, KIND_NAMES, type KindName } from '@shared/analyses';
import { negated, openSwitches } from '@shared/analyses/kind';
import { Refusal, toFailure } from '@shared/refusal';
import { description, version } from '../../../package.json';
import { readNumber, type Flag } from '@shared/flag-syntax';
import { APPEND_FLAGS, DESCRIBE_FLAGS, SERIES_FLAGS } from '@shared/flags';
import type * as actions from './actions';
import { refusalText } from './flag-advice';
import type { Options } from './options';

const EXIT_REFUSED = 2;

const program = new Command('agrivol')
  .description(description)
  .version(version)
  .exitOverride()
  .enablePositionalOptions();

function action(name: keyof typeof actions, kinds: KindName[] = []): (path: string, options: Options) => Promise<void> {
  return async (path, options) => (await import('./actions'))[name](path, options, kinds);
}

function addFlags(command: Command, flags: Flag[]): Command {
  for (const { name, syntax, help } of flags) {
    if (!syntax.placeholder) command.option(name, help);
    else command.option(`${name} <${syntax.placeholder}>`, help, (text, earlier) => syntax.read(text, name, earlier));
  }
  return command;
}

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

function fileCommand(name: string, summary: string, flags: Flag[], takesGroups: boolean = false): Command {
  const command = program.command(name).description(summary);
  command.argument('<file>', 'a spreadsheet, CSV or text file, or a project');
  addFlags(command.optionsGroup('Choosing the series:'), SERIES_FLAGS);
  command.option('--encoding <name>', 'the encoding of a text file, such as windows-1251');
  if (takesGroups) {
    command
      .option('--by <column>', 'the column that names the series, or each-column for a column for each')
      .option('--group <name>', 'a saved group of a project');
  }
  command
    .option(
      '--series <name>',
      `a saved series of a project${takesGroups ? ', or one of --by (repeatable)' : ''}`,
      collect,
    )
    .optionsGroup('Output:')
    .option('--json', 'print one JSON document')
    .option('--xlsx <out>', 'write a workbook')
    .option('--docx <out>', 'write a Word report')
    .option('--project <file>', 'create or add to a project')
    .optionsGroup('Modelling:');
  return addFlags(command, flags);
}

/** Kinds that share a command share its flags, which are those of the first. */
function analysisCommand(name: string, kinds: KindName[]): void {
  const described = kinds.map(describeKind);
  const [{ schema, command: about }] = described;
  const command = fileCommand(
    name,
    about.summary,
    about.flags,
    described.some(({ tabs }) => tabs.group),
  );
  for (const flag of openSwitches(about)) command.option(negated(flag.name), `do not ${flag.help}`);
  if (about.modelHelp) {
    const isNeeded = schema.shape.model?.safeParse(undefined).success === false;
    command.addOption(new Option('--model <text>', about.modelHelp).argParser(collect).makeOptionMandatory(isNeeded));
  }
  if (described.some(({ parallel }) => parallel)) {
    command.option('--jobs <n>', 'engine processes (one for each core, up to 8)', (text) => readNumber(text, '--jobs'));
  }
  if (described.some(({ issuable }) => issuable)) {
    command
      .optionsGroup('The bulletin, whose details a project keeps:')
      .option('--issue', 'freeze the outlook in the project, for its track record')
      .option('--institute <name>', 'the name at its head')
      .option('--logo <file>', 'a PNG or JPEG picture beside that name')
      .option('--title <text>', 'its title')
      .option('--unit <text>', 'the unit of the prices, if the file names none')
      .option('--comment <text>', 'your own comment, after the summary')
      .option('--signatory <text>', 'who signs it');
  }
  command
    .optionsGroup('The Word report:')
    .option('--short', 'where there are many figures, keep the first of each section')
    .option('--section <title>', 'print only this section, with its look-up tables (repeatable)', collect)
    .option('--label <model=label>', 'what to call a model (repeatable)', collect)
    .action(action('analysis', kinds));
}

fileCommand('read', 'print the series as it was understood', []).action(action('read'));
fileCommand('describe', 'summary statistics and tests', DESCRIBE_FLAGS, true).action(action('describe'));
const commandOf = (kind: KindName): string => describeKind(kind).command.name;
for (const name of new Set(KIND_NAMES.map(commandOf))) {
  analysisCommand(
    name,
    KIND_NAMES.filter((kind) => commandOf(kind) === name),
  );
}

addFlags(program.command('append'), APPEND_FLAGS)
  .description("append a newer download to a project's dataset")
  .argument('<project>')
  .argument('<file>')
  .option('--dataset <name>', 'the dataset, if the project has several')
  .option('--encoding <name>', 'the encoding of a text file, such as windows-1251')
  .option('--dry-run', 'say what it would do, and change nothing')
  .option('--json', 'print one JSON document')
  .action(async (project: string, file: string, options: Options) =>
    (await import('./actions')).append(project, { ...options, file }),
  );

program
  .command('record')
  .description('every issued forecast beside the price that followed')
  .argument('<project>')
  .option('--group <name>', 'one group, if the project has several')
  .option('--number <n>', 'show or write that issue as it was frozen', (text) => readNumber(text, '--number'))
  .option('--withdraw <n>', 'mark that issue as withdrawn', (text) => readNumber(text, '--withdraw'))
  .option('--reason <text>', 'why it is withdrawn')
  .option('--json', 'print one JSON document')
  .option('--xlsx <out>', 'write a workbook')
  .option('--docx <out>', 'write a Word report')
  .action(action('record'));

program
  .command('show')
  .description('list a saved project')
  .argument('<project>')
  .option('--json', 'print one JSON document')
  .action(action('show'));

program
  .command('export')
  .description('write the workbook or the Word report of a saved project')
  .argument('<project>')
  .option('--xlsx <out>', 'the workbook to write')
  .option('--docx <out>', 'the Word report to write')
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
  .option('--self-test', 'run the main job on a sample, and print an account of it to send with a report')
  .allowExcessArguments()
  .action(async (project: string | undefined, options: { selfTest?: true }) => {
    if (options.selfTest) {
      const [{ selfTest }, { nodeApplication }] = await Promise.all([import('../self-test'), import('../node-host')]);
      const { passed, text } = await selfTest((folders) =>
        nodeApplication({ interactive: false, emit: () => undefined, folders }),
      );
      process.stdout.write(text);
      process.exitCode = passed ? 0 : 1;
      return;
    }
    if (program.args.length > 1) {
      const commands = program.commands.map((command) => command.name()).join(', ');
      throw new Refusal(`"${project}" is not a command. The commands are ${commands}.`);
    }
    await (await import('./open-application')).openApplication(project);
  });

// A reader such as `head` may close the pipe early. The files that were asked for must still be written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || process.exit(1));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_REFUSED;
    return;
  }
  const { kind, message, hints, stack } = toFailure(error);
  console.error(kind === 'unexpected' ? (stack ?? message) : refusalText({ message, hints }));
  process.exitCode = kind === 'refused' ? EXIT_REFUSED : 1;
});
