import { onTestFinished } from 'vitest';
import { launch, type LaunchOptions } from '../../src/index.js';

export const DATE = '1984-03-15T09:30:00';

/** A machine that is closed when the test ends. */
export async function start(options: LaunchOptions = {}) {
  const jr = await launch({ date: DATE, ...options });
  onTestFinished(() => jr.close());
  return jr;
}
