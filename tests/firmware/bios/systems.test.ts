// Other people's systems on our ROM, and our ROM in another emulator.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pcjr, steps } from '../../support/command.js';
import { guest, ROOT, scratchFolder } from '../../support/files.js';
import { corpusFile, sharedFile, tool } from '../../support/outside.js';

describe('our ROM', () => {
  it.for([
    ['pc-dos-2.10.img', ['wait date:', 'line', 'wait time:', 'line', 'wait A>'], '23 File(s)'],
    ['freedos-360k.img', ['wait A:\\>'], 'KERNEL'],
    ['freedos-1440k.img', ['wait A:\\>'], 'KERNEL'],
    ['bootos.img', ['wait $'], 'pillman'],
  ] as const)('boots %s, which lists its files', async ([name, start, listed], context) => {
    const script = steps(...start, 'line dir', `wait ${listed}`, 'text');
    const { code, stdout } = await pcjr([corpusFile(context, name), '--scratch', ...script]);
    expect([code, stdout]).toEqual([0, expect.stringContaining(listed)]);
  });

  it('boots in MAME, and answers there as the IBM ROM does', (context) => {
    tool(context, 'mame');
    const peer = sharedFile(context, 'probes/peer');
    const image = join(scratchFolder(), 'services.img');
    copyFileSync(guest('bios/services.img'), image);
    truncateSync(image, 368640);
    const there = execFileSync(peer, ['mame', image, join(ROOT, 'disks/bios.rom')], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    expect(there).toBe(readFileSync(guest('bios/services.expected'), 'utf8'));
  });

  it('gives a boot diskette the answers that the IBM ROM gives in MAME', async () => {
    const options = ['--memory', '128', '--scratch', '--serial', 'stdio'];
    const { stdout } = await pcjr([
      guest('bios/services.img'),
      ...options,
      ...steps('wait-serial END', 'sleep 0.1'),
    ]);
    expect(stdout).toBe(readFileSync(guest('bios/services.expected'), 'utf8'));
  });
});
