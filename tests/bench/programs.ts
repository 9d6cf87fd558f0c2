/** The cases that run real programs, and start-up. */
import { copyFileSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { largeSource } from './large-source.js';
// prettier-ignore
import {
  type Bench, type Case, ROOT, atLeast, atMost, check, corpusFile, figure, medians, optional, pcjr,
  run, runWeighed, steps, tool,
} from './measure.js';

const PROCEDURES = 100;
const DEMO_SECONDS = 300;
const FIELDS_A_SECOND = 59.9;
/** What takes a tenth of a second is run this many times more often. */
const SHORT_RUNS = 7;

/** The settings of probes/peer. LOADFIX keeps MASM 1.10 from a memory size that it fails on. */
const DOSBOX_SETTINGS = `[dosbox]\nmachine=pcjr\n[cpu]\ncore=normal\ncycles=max\n[mixer]\nnosound=true
[autoexec]\nmount c .\nc:\nloadfix -128\nmasm big;\nexit\n`;

function dosboxAssembling(bench: Bench) {
  writeFileSync(join(bench.folder, 'dosbox.conf'), DOSBOX_SETTINGS);
  const command = [tool('dosbox'), '-conf', 'dosbox.conf'];
  return () => run(bench, command, { env: { SDL_VIDEODRIVER: 'dummy', SDL_AUDIODRIVER: 'dummy' } });
}

export const masm: Case = (bench) => {
  copyFileSync(corpusFile('dos/MASM.EXE'), join(bench.folder, 'MASM.EXE'));
  writeFileSync(join(bench.folder, 'BIG.ASM'), largeSource(PROCEDURES));
  const command = pcjr('run', 'MASM.EXE', 'big;');
  const takeObject = () => {
    const path = ['BIG.OBJ', 'big.obj']
      .map((name) => join(bench.folder, name))
      .find((each) => statSync(each, { throwIfNoEntry: false }));
    check(path !== undefined, 'no object file');
    const bytes = readFileSync(path!);
    rmSync(path!);
    return bytes;
  };

  const { stdout, stderr, megabytes } = runWeighed(bench, command);
  check(/Errors\s+0\s+0\s/.test(stdout + stderr), stdout + stderr);
  const object = takeObject();
  const timed = (assemble: () => { seconds: number }) => () => {
    const { seconds } = assemble();
    check(takeObject().equals(object), 'the object files differ');
    return seconds;
  };
  const [ours, dosbox] = medians(bench.runs, [
    timed(() => run(bench, command)),
    optional(bench, () => timed(dosboxAssembling(bench))),
  ]);
  return [
    figure('MASM', ours, 's'),
    figure('MASM, DOSBox', dosbox, 's'),
    atLeast('MASM against DOSBox', dosbox / ours, '× as fast', 1),
    atMost('peak memory, MASM', megabytes, 'MB', 120),
  ];
};

export const demo: Case = (bench) => {
  const script = join(ROOT, 'tests/bench/draw-every-frame.js');
  const audio = join(bench.folder, 'demo.wav');
  const command = [process.execPath, script, corpusFile('64kought.360'), audio, `${DEMO_SECONDS}`];
  let peak = 0;
  const [seconds] = medians(bench.runs, [
    () => {
      const { seconds, stdout, megabytes } = runWeighed(bench, command);
      check(Number(stdout) > DEMO_SECONDS * FIELDS_A_SECOND * 0.95, `${stdout.trim()} frames`);
      check(new Set(readFileSync(audio).subarray(1e6)).size > 16, 'no sound');
      peak = Math.max(peak, megabytes);
      return seconds;
    },
  ]);
  return [
    atLeast('64K demo, every frame, with sound', DEMO_SECONDS / seconds, '× real time', 10),
    atMost('peak memory, 64K demo', peak, 'MB', 120),
  ];
};

export const start: Case = (bench) => {
  // MOV AX, 4C07h; INT 21h
  writeFileSync(join(bench.folder, 'SEVEN.COM'), Buffer.from('b8074ccd21', 'hex'));
  const [spawning, ...times] = medians(bench.runs * SHORT_RUNS, [
    () => run(bench, [tool('true')]).seconds,
    () => run(bench, [process.execPath, '-e', '0']).seconds,
    () => run(bench, pcjr('--headless', ...steps('wait A:\\>'))).seconds,
    () => run(bench, pcjr('run', 'SEVEN.COM'), { status: 7 }).seconds,
  ]);
  // What it costs this process to start any other would flatter the ratios.
  const [node, prompt, tiny] = times.map((seconds) => seconds - spawning);
  return [
    figure('node -e 0', node * 1000, 'ms'),
    figure('start to A:\\>', prompt * 1000, 'ms'),
    figure('pcjr run of a tiny program', tiny * 1000, 'ms'),
    atMost('start to A:\\>', prompt / node, '× node -e 0', 6),
    atMost('pcjr run of a tiny program', tiny / node, '× node -e 0', 6),
  ];
};
