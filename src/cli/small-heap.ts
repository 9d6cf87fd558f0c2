/** Loading the engine's settings takes time that a short run should not pay. */
const DELAY_MS = 400;
/** Later engines may not know the flags, and would say so on standard error. */
const NEWEST_V8 = 12;

/**
 * Has V8 collect sooner, where it would let the heap grow. Translated code that a guest has done
 * with is freed only by a full collection, so a long batch of programs would pile up some 60 MB.
 */
export function keepHeapSmall(): void {
  if (parseInt(process.versions.v8) > NEWEST_V8) return;
  setTimeout(async () => {
    const { setFlagsFromString } = await import('node:v8');
    setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=20');
  }, DELAY_MS).unref();
}
