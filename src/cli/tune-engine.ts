/** V8's settings for the command. The library leaves them to the program that it runs in. */
import { setFlagsFromString } from 'node:v8';

/** About how long it takes to reach a prompt. */
const START_UP_MS = 400;
/** Later engines may not know the flags, and would say so on standard error. */
const NEWEST_V8 = 12;

export function tuneEngine(): void {
  if (parseInt(process.versions.v8) > NEWEST_V8) return;
  // A boot keeps taking new paths, each of which throws away all the code that it was inlined into.
  setFlagsFromString('--no-turbo-inlining');
  setTimeout(() => {
    setFlagsFromString('--turbo-inlining');
    // Translated code that a guest has done with is freed only by a full collection, so a long
    // batch of programs would pile up some 60 MB.
    setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=20');
  }, START_UP_MS).unref();
}
