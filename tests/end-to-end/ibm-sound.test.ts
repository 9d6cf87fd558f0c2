// IBM's own programs on the sound, the cassette, the joysticks and the light pen.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, type TestContext } from 'vitest';
import type { LaunchOptions, Pcjr } from '../../src/index.js';
import { startDiagnostic } from '../support/diagnostics.js';
import { scratchFolder } from '../support/files.js';
import { start } from '../support/machine.js';
import { corpusFile, tool } from '../support/outside.js';
import { between, decibelsAt, peakOf, readWav } from '../support/sound.js';

async function basic(context: TestContext, options: LaunchOptions = {}) {
  const rom = corpusFile(context, 'ibm-pcjr.rom');
  const jr = await start({ rom, memory: 128, drives: 0, ...options });
  await jr.waitFor('Ok');
  return jr;
}

/** The numbers that a line prints. */
async function ask(jr: Pcjr, line: string) {
  await jr.line('cls');
  await jr.line(`${line};"#"`);
  await jr.waitFor(/^[-\d ]+#/m);
  return /^[-\d ]+(?=#)/m.exec(jr.text())![0].trim().split(/\s+/).map(Number);
}

describe('Cartridge BASIC', () => {
  const cartridge = (context: TestContext, options?: LaunchOptions) =>
    basic(context, { media: corpusFile(context, 'cartridge-basic.jrc'), ...options });

  it('PLAYs a chord in three voices, and a note on the beeper', async (context) => {
    const audio = join(scratchFolder(), 'play.wav');
    const jr = await cartridge(context, { audio });
    const times = [];
    for (const line of ['sound on:play "o2l1a","o1l1c","o3l1e"', 'sound off:play "o3l1a"']) {
      await jr.line(line);
      times.push(jr.time);
      await jr.sleep(3);
    }
    await jr.close();
    const [chord, note] = times.map((time) => between(readWav(audio), time + 0.6, time + 0.8));
    const heard = (samples: Int16Array) =>
      [130.8, 440, 659.3, 880].filter((hertz) => decibelsAt(samples, hertz) > -38);
    expect([heard(chord), heard(note)]).toEqual([[130.8, 440, 659.3], [880]]);
  });

  it('reads both STICKs in proportion, and their buttons', async (context) => {
    const jr = await cartridge(context);
    jr.joystick('A', { x: -1, y: 1, button1: true });
    jr.joystick('B', { y: 0.5, button2: true });
    const [left, bottom, middle, lower] = await ask(jr, '?stick(0);stick(1);stick(2);stick(3)');
    const share = (count: number) => (count - left) / (bottom - left);
    expect(bottom - left).toBeGreaterThan(100);
    expect(share(middle)).toBeCloseTo(0.5, 1);
    expect(share(lower)).toBeCloseTo(0.75, 1);
    expect(await ask(jr, 'strig on:?strig(1);strig(5);strig(3);strig(7)')).toEqual([-1, 0, 0, -1]);
  });

  it.for([
    [0, [-1, 192, 144, 19, 25]],
    [1, [-1, 192, 150, 19, 25]],
    [2, [-1, 384, 150, 19, 49]],
  ] as const)('finds the PEN in SCREEN %i', async ([screen, expected], context) => {
    const jr = await cartridge(context);
    await ask(jr, `screen ${screen}:pen on:?0`);
    jr.lightPen({ x: 388, y: 150, pressed: true });
    expect(await ask(jr, '?pen(3);pen(4);pen(5);pen(6);pen(7)')).toEqual(expected);
  });
});

describe('the diagnostics', () => {
  async function choose(context: TestContext, label: string, options?: LaunchOptions) {
    const jr = await basic(context, options);
    return { jr, verdict: await startDiagnostic(jr, label) };
  }

  it('pass the sound test, which plays something after each key', async (context) => {
    const audio = join(scratchFolder(), 'test.wav');
    const { jr, verdict } = await choose(context, '9', { audio });
    const parts = [];
    while (parts.length < 9 && !/J,K/.test(jr.text())) {
      await jr.press('Enter');
      parts.push(jr.time);
      await jr.sleep(12);
    }
    expect(await verdict()).toBe('*');
    await jr.close();
    const samples = readWav(audio);
    const loud = parts.map((time) => peakOf(between(samples, time, time + 12)) > 1000);
    // Three tones and two noises.
    expect(loud).toEqual([true, true, true, true, true]);
  });

  it('pass the joystick test, whose marks follow the sticks into the corners', async (context) => {
    const { jr, verdict } = await choose(context, '6');
    for (const [x, marks] of [
      [-1, [/╗\n +║ +║ +║☼ /, /☼║ +║ +║\n +╚/]],
      [1, [/╗\n +║☼ /, /☼║\n +╚/]],
    ] as const) {
      jr.joystick('A', { x, y: x, button1: true });
      jr.joystick('B', { x: -x, y: -x, button2: true });
      for (const mark of marks) await jr.waitFor(mark, { timeout: 2 });
    }
    await jr.press('Fn+B');
    expect(await verdict()).toBe('*');
  });
});

describe('Cassette BASIC and PC-BASIC', () => {
  function pcBasic(context: TestContext, folder: string, ...args: string[]) {
    execFileSync(tool(context, 'pcbasic'), ['--interface=none', '--mount=C:.', '--quit', ...args], {
      cwd: folder,
      env: { ...process.env, HOME: folder },
      input: '',
      stdio: 'pipe',
      timeout: 100_000,
    });
  }

  it("loads in PC-BASIC what IBM's saves", async (context) => {
    const folder = scratchFolder();
    const jr = await basic(context, { recordTape: join(folder, 'tape.wav') });
    await jr.line('10 open "C:OUT" for output as 1:print#1,6*7:close');
    await jr.line('save "answer"');
    await ask(jr, '?1');
    await jr.close();
    pcBasic(context, folder, '--cas1=WAV:tape.wav', '--exec=run "cas1:answer"');
    expect(readFileSync(join(folder, 'OUT'), 'latin1')).toMatch(/^ 42 /);
  });

  it.for(['WAV', 'CAS'])("loads in IBM's what PC-BASIC saves as %s", async (format, context) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'IN.BAS'), '10 PRINT "answer";6*7\r\n');
    const exec = '--exec=save "cas1:tokens":save "cas1:text",a';
    pcBasic(context, folder, '--load=IN.BAS', `--cas1=${format}:tape.${format}`, exec);
    const jr = await basic(context, { media: join(folder, `tape.${format}`) });
    for (const name of ['tokens', 'text']) {
      await jr.line(`load "${name}",r`);
      await jr.waitFor(new RegExp(`${name} +\\.. Found\\.\\nanswer 42`));
    }
    expect(jr.text()).not.toContain('Skipped');
  });
});
