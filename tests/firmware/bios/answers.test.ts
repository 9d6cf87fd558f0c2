// answers/ holds what each probe saw on the IBM ROM. `vitest --update` with the corpus records it
// again; our ROM's answers are never written there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../support/files.js';
import { corpusFile } from '../../support/outside.js';
import { OUR_ROM } from './bench.js';
import { KEYBOARD_PROBES } from './probes/keyboard.js';
import { PORT_PROBES } from './probes/ports.js';
import { SYSTEM_PROBES } from './probes/system.js';
import { VIDEO_PROBES } from './probes/video.js';

const PROBES = { ...SYSTEM_PROBES, ...VIDEO_PROBES, ...KEYBOARD_PROBES, ...PORT_PROBES };

const fileOf = (name: string) => join(ROOT, 'tests/firmware/bios/answers', `${name}.txt`);
const recorded = (name: string) => readFileSync(fileOf(name), 'utf8').split(/\r?\n/).slice(0, -1);

describe.for(Object.entries(PROBES).map(([name, probe]) => ({ name, probe })))(
  'the probe $name',
  ({ name, probe }) => {
    it('has the IBM ROM’s answers on record', async (context) => {
      const rom = new Uint8Array(readFileSync(corpusFile(context, 'ibm-pcjr.rom')));
      await expect(`${probe(rom).join('\n')}\n`).toMatchFileSnapshot(fileOf(name));
    });

    it('gets the same answers from our ROM', () => {
      expect(probe(OUR_ROM)).toEqual(recorded(name));
    });
  },
);

describe('with flat memory', () => {
  it.for(['video-characters', 'video-teletype', 'video-scroll', 'video-pixels'] as const)(
    '%s leaves the same in the video’s own RAM as the IBM ROM does in shared RAM',
    (name) => {
      expect(VIDEO_PROBES[name](OUR_ROM, { flat: true, memoryKb: 640 })).toEqual(recorded(name));
    },
  );
});
