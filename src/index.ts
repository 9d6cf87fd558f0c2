/** The public API. What is exported here is kept for good; docs/api.md describes it. */
import type { Pcjr } from './session/pcjr.js';
import type { TerminalDisplay, TerminalOptions } from './terminal/index.js';

export { version } from './host/package-files.js';
export { loadSettings, type Settings } from './host/settings.js';
export { InputError } from './media/input-error.js';
export { ClosedError, NoSuchProgramError, WaitError } from './session/errors.js';
export { launch } from './session/launch.js';
export type { LaunchOptions } from './session/options.js';
export type { Pcjr, WaitOptions } from './session/pcjr.js';
export { runProgram, type RunOptions } from './session/run-program.js';
export type { Cell, Image, PictureOptions } from './session/screen.js';
export { parseSteps, readScript, type Step } from './session/steps/index.js';
export type { TerminalDisplay, TerminalOptions };

/** Shows a machine in the process's terminal and gives it the keyboard, until that is closed. */
export async function showInTerminal(
  machine: Pcjr,
  options: TerminalOptions = {},
): Promise<TerminalDisplay> {
  return (await import('./terminal/index.js')).showInTerminal(machine.session, options);
}

/** Records the screen as an asciinema cast, until the machine is closed. It needs no terminal. */
export async function recordCast(
  machine: Pcjr,
  path: string,
  { graphics }: Pick<TerminalOptions, 'graphics'> = {},
): Promise<void> {
  (await import('./terminal/cast.js')).recordCast(machine.session, path, graphics);
}
