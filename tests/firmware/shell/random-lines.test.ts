import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lines, startShell } from './shell.js';

const COMMANDS = 'if,if not,if exist,for,for %%a in (,copy,dir,del,ren,type,cd,md,rd,set,path,echo'
  .concat(',call,shift,vol,help,rem,break,args,@')
  .split(',');
const PIECES = [
  ...' \t,;=+/\\.:"<>|%()?\xff'.split(''),
  ...['  ', '==', '>>', '..', 'c:', 'q:', '%1', '%%a', '%path%', ') do ', '/a', '/b', '/w'],
  ...['x', 'y.z', 'sub', 'nul', 'x*', 'errorlevel', '99999', 'echo ', 'n'.repeat(70)],
];

const line = fc
  .tuple(fc.constantFrom(...COMMANDS), fc.array(fc.constantFrom(...PIECES), { maxLength: 10 }))
  .map(([command, pieces]) => `${command} ${pieces.join('')}`);

it('survives random lines with its memory and handles intact', async () => {
  const text = lines(
    '@echo off',
    ...fc.sample(line, { seed: 1, numRuns: 300 }),
    'echo END>\\RESULT',
  );
  const { run, read, machine } = await startShell({
    files: { 'KEEP/T.BAT': text, 'SUB/X': 'x', X: 'x', RESULT: '' },
    programs: ['ARGS'],
    timeout: 600,
  });
  const free = async () => /\d+ bytes free/.exec(await run('a:mem | a:more'))![0];
  const before = await free();
  await run('keep\\t one <nul >nul');
  expect(read('RESULT')).toBe('END\r\n');
  await machine.line('cd \\');
  expect(await free()).toBe(before);
});
