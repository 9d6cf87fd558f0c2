import { expect, it, onTestFinished } from 'vitest';
import { launch } from '../../src/index.js';
import { corpusFile } from '../support/outside.js';

it('the IBM ROM passes its self-test and its modem diagnostic with the modem fitted', async (context) => {
  const jr = await launch({ rom: corpusFile(context, 'ibm-pcjr.rom'), memory: 128, modem: true });
  onTestFinished(() => jr.close());
  // A failed self-test stops at ERROR and never reaches BASIC.
  await jr.waitFor('Bytes free');
  await jr.press('Ctrl+Alt+Ins');
  await jr.waitFor(/J,K +G/);
  const underCursor = () => {
    const { row = 0, column = 0 } = jr.session.machine.video.textScreen()?.cursor ?? {};
    return jr.text().split('\n')[row][column];
  };
  for (let presses = 0; presses < 20 && underCursor() !== 'G'; presses++) {
    await jr.press('Ins');
    await jr.sleep(1);
  }
  await jr.press('Enter');
  await jr.waitFor('TESTING MODEM');
  await jr.waitFor(/J,K +G/, { timeout: 300 });
  await jr.sleep(1);
  // The verdict stands under the test's letter: a star, or a letter for what failed.
  expect(jr.text()).toMatch(/J,K +G.*\n {29}\*/);
});
