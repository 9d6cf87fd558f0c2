/** How the command ends: its exit codes, its last words, and signals. */
import { ClosedError, InputError, NoSuchProgramError, WaitError } from '../index.js';

export const EXIT = {
  waitRanOut: 1,
  badInput: 2,
  /** A fault of pcjr's own, as in sysexits.h. */
  internal: 70,
  runTimedOut: 124,
  runFailed: 125,
  noSuchProgram: 127,
};

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** After a signal, how long finishing the files may take. */
const GRACE_MS = 5000;

let fatalSignal: NodeJS.Signals | undefined;

/** One line on standard error. File names can hold anything, so control codes are taken out. */
export function say(message: string): void {
  process.stderr.write(`pcjr: ${message.replace(/\p{Cc}/gu, '?')}\n`);
}

/** Says what went wrong, and returns the exit code for it. */
export function report(error: unknown, isRun: boolean): number {
  if (error instanceof ClosedError || (fatalSignal && error === fatalSignal)) return 0;
  if (error instanceof WaitError) {
    say(error.summary);
    if (!isRun) process.stderr.write(`${error.screen.trimEnd()}\n`);
    return isRun ? EXIT.runTimedOut : EXIT.waitRanOut;
  }
  if (error instanceof InputError) {
    say(error.message);
    if (error instanceof NoSuchProgramError) return EXIT.noSuchProgram;
    return isRun ? EXIT.runFailed : EXIT.badInput;
  }
  say('this is a fault in pcjr; please report it');
  console.error(error);
  return isRun ? EXIT.runFailed : EXIT.internal;
}

/**
 * Aborts on a signal that would end the process, or on an exception that nothing caught, so that
 * files are finished and the terminal restored first. The reason is the signal or the exception.
 */
export function watchForTheEnd(): AbortSignal {
  const controller = new AbortController();
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      fatalSignal ??= signal;
      controller.abort(signal);
      setTimeout(exit, GRACE_MS).unref();
    });
  }
  process.on('uncaughtException', (error) => controller.abort(error));
  return controller.signal;
}

function exit(): void {
  // Dying of the signal itself tells the shell to stop its loop or script too.
  if (fatalSignal) process.removeAllListeners(fatalSignal).kill(process.pid, fatalSignal);
  else process.exit();
}

export function exitWhenFlushed(): void {
  const flush = (stream: NodeJS.WriteStream): Promise<unknown> | undefined =>
    stream.writableLength > 0 && !stream.destroyed
      ? new Promise((resolve) => stream.write('', resolve))
      : undefined;
  void Promise.all([process.stdout, process.stderr].map(flush)).then(exit);
}

// A reader that has gone is noticed by whatever writes; it must not end in a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
