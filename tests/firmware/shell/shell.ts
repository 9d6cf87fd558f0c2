import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { launch, type LaunchOptions } from '../../../src/index.js';
import { formatVolume } from '../../../src/media/fat/index.js';
import { guest, scratchFolder } from '../../support/files.js';

export const PROMPT = /(^|\n)[A-Z]:\\[^\n>]*>\s*$/;

interface Setup extends Omit<LaunchOptions, 'media'> {
  /** What drive C: holds, a byte a character. */
  files?: Record<string, string | Uint8Array>;
  /** Names of programs in tests/guests/shell to add to it. */
  programs?: string[];
  media?: string[];
}

const bytesOf = (content: string | Uint8Array) =>
  typeof content === 'string' ? Buffer.from(content, 'latin1') : content;

/** Boots the bundled DOS to its prompt, with a fresh folder as C:. */
export async function startShell({
  files = {},
  programs = [],
  media = [],
  ...options
}: Setup = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytesOf(content));
  }
  for (const name of programs)
    copyFileSync(guest(`shell/${name}.COM`), join(folder, `${name}.COM`));
  const machine = await launch({
    media: options.sidecar === false ? media : [...media, folder],
    date: '1984-03-15T09:30:00',
    ...options,
  });
  onTestFinished(() => machine.close());
  await machine.waitFor(PROMPT);

  /** Types a line on a clear screen. */
  async function begin(line: string) {
    await machine.line('CLS');
    await machine.waitFor(/^\s*\S+>\s*$/);
    await machine.line(line);
  }

  /** Waits for the next prompt, and gives what stands between the typed line and it. */
  async function finish() {
    // A prompt also stands before each line that a batch file shows, but only for a moment.
    for (let seen = ''; seen !== machine.text(); await machine.sleep(0.25)) {
      await machine.waitFor(PROMPT);
      seen = machine.text();
    }
    const rows = machine.text().trim().split('\n');
    const first = /^[A-Z]:\\[^>]*>/.test(rows[0]) ? 1 : 0;
    return rows
      .slice(first, -1)
      .join('\n')
      .replace(/^\n+|\n+$/g, '');
  }

  /** Runs a command, with answers to its questions, and gives its output. */
  async function run(line: string, ...answers: string[]) {
    await begin(line);
    for (const answer of answers) await machine.line(answer);
    return finish();
  }

  const read = (name: string) => readFileSync(join(folder, name), 'latin1');
  return { machine, folder, begin, finish, run, read };
}

/** The path of a new diskette image that holds these files and does not boot. */
export function dataDiskette(files: Record<string, string | Uint8Array> = {}, kilobytes = 360) {
  const modified = new Date(1983, 10, 1, 13, 5);
  const volume = formatVolume({ kilobytes, created: modified });
  for (const [name, content] of Object.entries(files))
    volume.write(name, bytesOf(content), { modified });
  const path = join(scratchFolder(), 'data.img');
  writeFileSync(path, volume.image);
  return path;
}

/** Lines as DOS ends them. */
export const lines = (...texts: string[]) => texts.map((text) => `${text}\r\n`).join('');
