// Runs the command with the given arguments, and saves the bytecode that this took for bin/pcjr.js.
import { writeFileSync } from 'node:fs';
import v8 from 'node:v8';

// Bytecode is accepted only under the flags that it was saved with.
v8.setFlagsFromString = () => undefined;
const { cache, script } = await import('./pcjr.js');
process.on('exit', () => writeFileSync(cache, script.createCachedData()));
