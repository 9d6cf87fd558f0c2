// Files and tools from outside the project. Each function skips the test, with the reason, when
// its subject is missing: `it('…', (context) => { const rom = corpusFile(context, 'x.rom'); … })`.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { TestContext } from 'vitest';
import { ROOT } from './files.js';

export function corpusFile(context: TestContext, name: string) {
  const path = join(process.env.PCJR_CORPUS ?? '', name);
  if (!process.env.PCJR_CORPUS || !existsSync(path)) context.skip(`PCJR_CORPUS has no ${name}`);
  return path;
}

export function sharedFile(context: TestContext, name: string) {
  const path = join(process.env.PCJR_SHARED ?? join(ROOT, '../shared'), name);
  if (!existsSync(path)) context.skip(`the reference folder has no ${name}`);
  return path;
}

export function tool(context: TestContext, name: string) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/usr/games'];
  const path = folders.map((folder) => join(folder, name)).find((file) => existsSync(file));
  return path ?? context.skip(`${name} is not installed`);
}
