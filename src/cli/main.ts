/** The `pcjr` command. It is built on the library, src/index.ts, and nothing beneath that. */
import { CommanderError } from 'commander';
import { EXIT, exitWhenFlushed, report } from './exit.js';
import { buildProgram } from './program.js';
import { tuneEngine } from './tune-engine.js';

const isRun = process.argv[2] === 'run';

async function main(): Promise<void> {
  tuneEngine();
  try {
    await (await buildProgram(process.argv.slice(2))).parseAsync();
  } catch (error) {
    const usage = isRun ? EXIT.runFailed : EXIT.badInput;
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : usage;
    else process.exitCode = report(error, isRun);
  }
  exitWhenFlushed();
}

void main();
