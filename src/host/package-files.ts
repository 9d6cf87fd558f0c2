import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Found by walking up, because this module runs both from src/host/ and from the bundle. */
function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder)
    folder = dirname(folder);
  return folder;
}

const ROOT = packageRoot();

/** The path of a file that ships with pcjr, such as `disks/dos.img`. */
export function packageFile(name: string): string {
  return join(ROOT, name);
}

export const version: string = JSON.parse(
  readFileSync(packageFile('package.json'), 'utf8'),
).version;
