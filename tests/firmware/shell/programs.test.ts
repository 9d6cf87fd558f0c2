import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FatVolume } from '../../../src/media/fat/index.js';
import { pcjr } from '../../support/command.js';
import { guest, ROOT, scratchFolder } from '../../support/files.js';
import { corpusFile } from '../../support/outside.js';
import { dataDiskette, lines, startShell } from './shell.js';

const DOS = join(ROOT, 'disks/dos.img');

it('gives a program its arguments as typed, and two of them as FCBs', async () => {
  const { run } = await startShell({ programs: ['ARGS'] });
  expect(await run('args  one.txt, b:*.c /x')).toBe(
    '[  one.txt, b:*.c /x][ONE     TXT][????????C  ]',
  );
  expect(await run('args.com/x')).toMatch(/^\[\/x\]/);
});

it('prefers COM to BAT, and the current directory to PATH', async () => {
  const says = (text: string) => `@echo ${text}`;
  const files = { 'ARGS.BAT': says('batch'), 'BIN/X.BAT': says('bin'), 'BIN/Y.BAT': says('y') };
  const { run } = await startShell({
    files: { ...files, 'X.BAT': says('here'), 'HELP.BAT': says('mine'), 'NOTE.TXT': '' },
    programs: ['ARGS'],
  });
  await run('path q:\\;\\gone;;\\bin\\');
  expect(await run('path')).toBe('PATH=Q:\\;\\GONE;;\\BIN\\');
  for (const [line, output] of [
    ['args', '[]'],
    ['args.bat', 'batch'],
    ['x', 'here'],
    ['bin\\x', 'bin'],
    ['y', 'y'],
    ['help.bat', 'mine'],
    ['note.txt', 'Bad command'],
  ])
    expect((await run(line)).slice(0, output.length), line).toBe(output);
  await run('path ;');
  expect(await run('path')).toBe('No Path');
});

it('runs the DOS commands of a cartridge', async () => {
  const rom = readFileSync(guest('shell/COMMANDS.JRB'));
  let crc = 0xffff;
  for (const byte of rom.subarray(0, -2)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  rom.writeUint16BE(crc, rom.length - 2);
  const cartridge = join(scratchFolder(), 'commands.jrb');
  writeFileSync(cartridge, rom);
  for (const memory of [640, 128]) {
    const files = { 'GREET.BAT': '@echo file' };
    const { run } = await startShell({ media: [cartridge], dos: true, memory, files });
    expect(await run('greet you | more')).toBe('Hello, you');
    await run('first');
    expect(await run('if errorlevel 1 echo one')).toBe('one');
    expect(await run('gree')).toBe('Bad command or file name');
  }
});

it.for([128, 640])('starts Cartridge BASIC and comes back, in %iK', async (memory, context) => {
  const { machine, begin, finish } = await startShell({
    rom: corpusFile(context, 'ibm-pcjr.rom'),
    media: [corpusFile(context, 'cartridge-basic.jrc')],
    dos: true,
    memory,
    files: { 'SUM.BAS': lines('10 PRINT "sum";6*7', '20 SYSTEM') },
  });
  await begin('basic sum');
  await machine.waitFor('sum 42', { timeout: 20 });
  await finish();
  await machine.line('ver');
  await machine.waitFor('PCjr DOS Version');
});

describe('a second shell', () => {
  it('has its own variables, and passes an exit code back', async () => {
    const { run } = await startShell({ programs: ['CODE'] });
    expect(await run('command')).toContain('PCjr DOS Version 3.30');
    await run('set inner=1');
    await run('exit 7');
    expect(await run('set')).not.toContain('INNER');
    expect(await run('if errorlevel 7 if not errorlevel 8 echo seven')).toBe('seven');
    expect(await run('command /c code 4')).toBe('');
    expect(await run('if errorlevel 4 if not errorlevel 5 echo four')).toBe('four');
    expect(await run('exit')).toContain('first shell');
  });

  it('reads a file of commands to its end', async () => {
    const { run } = await startShell({ files: { SCRIPT: 'echo one\necho two' } });
    expect(await run('command < script')).toMatch(/>echo one\none\n[^]*>echo two\ntwo\n/);
  });

  it('gets the environment that /E asks for', async () => {
    const fill = `for %%n in (1 2 3 4 5 6 7 8) do set v%%n=${'x'.repeat(100)}`;
    const { run } = await startShell({ files: { 'FILL.BAT': lines('@echo off', fill) } });
    expect(await run('command /c fill')).toContain('Out of environment space');
    expect(await run('command /e:1000 /c fill')).toBe('');
  });
});

it.for([640, 128, 64])('outlives programs that use all memory or stay, in %iK', async (memory) => {
  const files = {
    'T.BAT': lines('@echo off', 'for %%n in (1 2) do call inner %%n', 'echo %1'),
    'INNER.BAT': lines('fill', memory > 64 ? 'stay' : 'rem', 'echo round %1| upper'),
  };
  const { run } = await startShell({ memory, files, programs: ['FILL', 'STAY', 'UPPER'] });
  expect(await run('t end')).toBe('ROUND 1\nROUND 2\nend');
});

it.for([640, 128])('runs the command that a program gives to INT 2Eh, in %iK', async (memory) => {
  const files = { 'T.BAT': lines('@echo off', 'fill', 'set asked=%1') };
  const { run } = await startShell({ memory, files, programs: ['FILL', 'ASKSHELL'] });
  expect(await run('askshell t yes')).toBe('back');
  expect(await run('set asked')).toBe('ASKED=yes');
});

it('asks for its diskette only when memory is short and its copy is gone', async () => {
  const roomy = await startShell({ programs: ['FILL'] });
  await roomy.machine.insert(dataDiskette());
  expect(await roomy.run('fill')).toBe('');

  const { machine, run, begin, finish } = await startShell({
    memory: 128,
    programs: ['FILL', 'ARGS'],
  });
  await machine.insert(dataDiskette());
  expect(await run('args')).toMatch(/^\[\]/);
  await begin('fill');
  await machine.waitFor('Insert the diskette with A:\\COMMAND.COM');
  await machine.insert(DOS);
  await machine.type(' ');
  await finish();
  expect(await run('echo alive')).toBe('alive');
});

it.for([
  [640, 500],
  [128, 80],
  [64, 16],
])('leaves programs on a %iK machine at least %iK', async ([memory, least]) => {
  const report = await (await startShell({ memory })).run('mem');
  expect(report).toContain(`${memory * 1024} bytes total memory`);
  expect(Number(/(\d+) bytes for the largest/.exec(report)![1])).toBeGreaterThanOrEqual(
    least * 1024,
  );
});

it('runs AUTOEXEC.BAT', async () => {
  const volume = FatVolume.open(new Uint8Array(readFileSync(DOS)));
  volume.write('AUTOEXEC.BAT', Buffer.from('set started=yes\n'), { modified: new Date() });
  const path = join(scratchFolder(), 'boot.img');
  writeFileSync(path, volume.image);
  const { run } = await startShell({ media: [path] });
  expect(await run('set started')).toBe('STARTED=yes');
});

describe('a critical error', () => {
  const QUESTION = /Abort, Retry, (Ignore, )?Fail\?\s*$/;

  it('offers Retry, Fail and Abort, and the shell lives on', async () => {
    const { machine, begin, finish, run } = await startShell();
    machine.eject();
    await begin('type a:note');
    await machine.waitFor(QUESTION);
    expect(machine.text()).toContain('Not ready error reading drive A');
    await machine.insert(dataDiskette({ NOTE: 'found' }));
    await machine.type('r');
    expect(await finish()).toMatch(/found$/);

    await machine.insert(DOS);
    for (const answer of ['f', 'a']) {
      await begin('echo x > a:new');
      await machine.waitFor(QUESTION);
      expect(machine.text()).toContain('Write protect error writing drive A');
      await machine.type(answer);
      await finish();
      expect(await run('echo alive')).toBe('alive');
    }
  });

  it('is asked on the console, whatever the program has for input and output', async () => {
    const { machine, begin, finish, read } = await startShell({ files: { IN: 'rrr', OUT: '' } });
    await begin('command /c md a:new <in >out');
    await machine.waitFor(QUESTION);
    await machine.type('a');
    await finish();
    expect(read('OUT')).toBe('');
  });
});

it('runs a batch file under `pcjr run` with no word of its own', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'job.bat'), 'echo got %1\nupper\ntype gone\ncode 5\n');
  for (const name of ['UPPER.COM', 'CODE.COM'])
    copyFileSync(guest(`shell/${name}`), join(cwd, name));
  expect(await pcjr(['run', 'job.bat', 'it'], { cwd, input: 'text\n' })).toMatchObject({
    stdout: 'got it\nTEXT\n',
    stderr: 'File not found - gone\n',
    code: 5,
  });
});
