// Builds dist/. The source is bundled because Node loads a few large modules much faster than
// many small ones. `--quick` leaves out the declarations and the man page.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

const quick = process.argv.includes('--quick');

rmSync(`${root}/dist`, { recursive: true, force: true });
if (!quick) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { cwd: root, stdio: ['ignore', 2, 2] });
}
await build({
  absWorkingDir: root,
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
if (!quick) {
  const page = execFileSync(process.execPath, ['bin/pcjr.js', 'man'], { cwd: root });
  writeFileSync(`${root}/dist/pcjr.1`, page);
}
