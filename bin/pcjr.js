#!/usr/bin/env node
// Runs the bundled command, with the bytecode that the build saved for it: parsing would be a third
// of start-up. Another version of Node rejects that bytecode and compiles as usual.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');

// Only a clone lacks the bundle, and it has what builds it.
if (!existsSync(new URL('../dist/cli.cjs', import.meta.url))) await import('./setup.js');

const filename = require.resolve('../dist/cli.cjs');
export const cache = `${filename}.${process.platform}-${process.arch}.cache`;
export const script = new Script(
  `(function (require, __filename) {${readFileSync(filename, 'utf8')}\n})`,
  {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  },
);
script.runInThisContext()(require, filename);
