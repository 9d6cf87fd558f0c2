/** The command's grammar and its help. */
import { Command } from 'commander';
import { version } from '../index.js';
import { say } from './exit.js';
import { runCommand } from './run-command.js';
import { addStartCommand } from './start-command.js';

const EXAMPLES = `
Examples:
  pcjr                            boot the bundled DOS; Ctrl+] then q quits
  pcjr game.img                   boot a diskette
  pcjr ~/work                     share a folder as drive C:
  pcjr --rom ibm.rom basic.jrc    IBM's ROM with a cartridge
  pcjr run SORT.EXE <in >out      a DOS program in a pipeline
  pcjr --headless --do 'wait A:\\>' --do 'line dir' --do 'wait bytes free' --do text

Steps:
  wait TEXT|/REGEX/   wait-serial TEXT   type TEXT   line [TEXT]   key NAME...
  sleep SECONDS   text [FILE]   screenshot FILE.png   insert FILE   save FILE   quit`;

/** The commands that starting a machine has no need of. */
async function toolCommands(program: Command): Promise<Command[]> {
  const { completionCommand } = await import('./completion.js');
  const { diskCommand } = await import('./disk-command.js');
  const { infoCommand } = await import('./info-command.js');
  return [diskCommand(), infoCommand(), completionCommand(program)];
}

const NEED_TOOLS = ['disk', 'info', 'completion', 'help', '--help', '-h'];

function adopt(parent: Command): void {
  for (const command of parent.commands) {
    command.configureOutput(parent.configureOutput()).exitOverride();
    adopt(command);
  }
}

export async function buildProgram(args: readonly string[]): Promise<Command> {
  const program = new Command('pcjr')
    .description('The IBM PCjr in your terminal, with its own BIOS and DOS.')
    .version(version, '-V, --version', 'print the version')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        say(
          text
            .replace(/^error: /, '')
            .trim()
            .replace(/\s*\n/g, ' '),
        ),
    })
    .addHelpText('after', EXAMPLES)
    .addCommand(runCommand());
  addStartCommand(program);
  if (args.some((word) => NEED_TOOLS.includes(word)))
    for (const command of await toolCommands(program)) program.addCommand(command);
  adopt(program);
  return program;
}
