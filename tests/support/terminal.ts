import { onTestFinished } from 'vitest';
import { COMMAND } from './command.js';
import { guest } from './files.js';
import { type TerminalSetup, VirtualTerminal } from './virtual-terminal.js';

export const MENU_KEY = '\x1d';
export const STAGE = guest('terminal/stage.img');

/** Any program in a terminal. It is killed when the test ends. */
export function inTerminal(command: string, args: string[], setup?: TerminalSetup) {
  const terminal = new VirtualTerminal(command, args, setup);
  onTestFinished(() => terminal.kill());
  return terminal;
}

/** The real command in a terminal. */
export function pcjrInTerminal(args: string[], setup?: TerminalSetup) {
  return inTerminal(process.execPath, [COMMAND, ...args], setup);
}

/** Boots the stage guest, and starts the scene that `key` names. */
export async function onStage(key: string, setup?: TerminalSetup, args: string[] = []) {
  const terminal = pcjrInTerminal([STAGE, '--read-only', ...args], setup);
  await terminal.until('STAGE');
  terminal.send(key);
  await terminal.until(() => !terminal.text().includes('STAGE'));
  return terminal;
}
