// Other people's systems on our ROM, and our ROM in another emulator.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pcjr, steps } from '../../support/command.js';
import { guest, ROOT, scratchFolder } from '../../support/files.js';
import { corpusFile, sharedFile, tool } from '../../support/outside.js';
import { OUR_ROM } from './bench.js';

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

  it.for([
    ['the bundled DOS', 'A:\\>', 'D I R Enter', /COMMAND +COM/],
    ['pc-dos-2.10.img', 'new date:', 'Enter Enter D I R Enter', /23 File\(s\)/],
  ] as const)('boots %s in MAME, and takes keys there', (row, context) => {
    const [name, PROMPT, KEYS, listed] = row;
    const mame = tool(context, 'mame');
    const image = name.endsWith('.img') ? corpusFile(context, name) : join(ROOT, 'disks/dos.img');
    const cwd = scratchFolder();
    copyFileSync(image, join(cwd, 'dos.img'));
    mkdirSync(join(cwd, 'ibmpcjr'));
    writeFileSync(join(cwd, 'ibmpcjr/bios.rom'), OUR_ROM);
    writeFileSync(join(cwd, 'ibmpcjr/cga.chr'), new Uint8Array(4096));
    const options = [
      ...'ibmpcjr -rompath . -ram 128K -flop dos.img -video none -sound none'.split(' '),
      ...'-nothrottle -skip_gameinfo -seconds_to_run 90 -autoboot_script'.split(' '),
      join(ROOT, 'tests/support/mame-typist.lua'),
    ];
    const env = { HOME: cwd, SDL_VIDEODRIVER: 'dummy', PROMPT, KEYS };
    // Only the screen counts: MAME 0.251 often crashes as it shuts a script down.
    const { stdout } = spawnSync(mame, options, { cwd, env, encoding: 'latin1' });
    expect(stdout).toMatch(listed);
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
