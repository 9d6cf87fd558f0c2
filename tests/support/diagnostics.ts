// The menu of tests in IBM's ROM.
import type { Pcjr } from '../../src/index.js';

export const MENU = /J,K +G/;

/** Goes from BASIC to the menu, and starts the test with this label. */
export async function startDiagnostic(jr: Pcjr, label: string) {
  await jr.press('Ctrl+Alt+Ins');
  await jr.waitFor(MENU);
  const cursor = () => jr.session.machine.video.textScreen()?.cursor ?? { row: 0, column: 0 };
  const at = (row: number, column: number) => jr.text().split('\n')[row][column];
  for (let presses = 0; presses < 20 && at(cursor().row, cursor().column) !== label; presses++) {
    await jr.press('Ins');
    await jr.sleep(1);
  }
  const { row, column } = cursor();
  await jr.press('Enter');
  await jr.sleep(3);
  /** It stands under the label: a star, a question mark if broken off, or a letter for a fault. */
  return async function verdict() {
    await jr.waitFor(MENU, { timeout: 300 });
    await jr.sleep(1);
    return at(row + 1, column);
  };
}
