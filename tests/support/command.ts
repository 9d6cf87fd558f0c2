import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './files.js';

export const COMMAND = join(ROOT, 'bin/pcjr.js');

interface RunOptions {
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string>;
}

/** Starts the real command with pipes for its streams. It is killed when the test ends. */
export function startPcjr(args: string[], { cwd, env }: RunOptions = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdin.on('error', () => child.stdin.destroy());
  const out: Buffer[] = [];
  const err: Buffer[] = [];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  const output = () => {
    const bytes = Buffer.concat(out);
    return { bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() };
  };
  const ended = new Promise<{ code: number | null; signal: string | null }>((resolve) =>
    child.on('close', (code, signal) => resolve({ code, signal })),
  ).then((status) => ({ ...status, ...output() }));
  return { child, output, ended };
}

/** Runs the real command to its end. */
export function pcjr(args: string[], options: RunOptions = {}) {
  const { child, ended } = startPcjr(args, options);
  child.stdin.end(options.input);
  return ended;
}

/** Steps as command-line arguments. */
export function steps(...lines: string[]) {
  return lines.flatMap((line) => ['--do', line]);
}
