/** Ten times the work should take at most about ten times as long. */
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from 'pdf-lib';
// prettier-ignore
import {
  type Bench, type Case, ROOT, atMost, check, figure, medians, pcjr, run, steps,
} from './measure.js';
import { ROUNDS, timeRounds } from './workload.js';

/** `prepare` returns a function that does so much work and returns the seconds. */
function tenfold(
  what: string,
  amount: number,
  prepare: (bench: Bench, amount: number) => () => number,
): Case {
  return (bench) => {
    const [once, tenTimes] = medians(bench.runs, [
      prepare(bench, amount),
      prepare(bench, amount * 10),
    ]);
    return [
      figure(`${amount * 10} ${what}`, tenTimes, 's'),
      atMost(`${amount * 10} ${what} against ${amount}`, tenTimes / once, '× as long', 11),
    ];
  };
}

function folderWith(bench: Bench, name: string, files: [string, string][]) {
  const folder = join(bench.folder, name);
  mkdirSync(folder);
  for (const [file, text] of files) writeFileSync(join(folder, file), text);
  return folder;
}

export const rounds = tenfold('rounds', ROUNDS / 4, timeRounds);

export const serial = tenfold('serial bytes', 100_000, (bench, outputLength) => {
  const input = createHash('shake128', { outputLength }).digest();
  const command = pcjr(
    join(ROOT, 'tests/guests/serial/echo.img'),
    '--read-only',
    '--serial',
    'stdio',
  );
  return () => {
    const { seconds, bytes } = run(bench, command, { input });
    check(bytes.subarray(-outputLength).equals(input), 'the echo differs');
    return seconds;
  };
});

export const files = tenfold('files listed', 1000, (bench, count) => {
  const texts = Array.from({ length: count }, (_, n): [string, string] => [
    `a long name ${n}.txt`,
    'x',
  ]);
  const folder = folderWith(bench, `${count}`, [['LIST.BAT', '@DIR *.TXT\r\n'], ...texts]);
  return () => {
    const { seconds, stdout } = run({ ...bench, folder }, pcjr('run', 'LIST.BAT'));
    check(stdout.match(/ TXT /g)?.length === count, stdout.slice(-200));
    return seconds;
  };
});

export const pages: Case = async (bench) => {
  const amount = 5;
  const page = `${'The quick brown fox jumps over the lazy dog. 0123456789\r\n'.repeat(50)}\f`;
  const pdf = (count: number) => join(bench.folder, `${count}.pdf`);
  const figures = await tenfold('pages printed', amount, (_, count) => {
    const folder = folderWith(bench, `${count}`, [['PAGES.TXT', page.repeat(count)]]);
    const printing = steps('wait C:\\>', 'line COPY PAGES.TXT PRN', 'wait copied');
    const command = pcjr(folder, '--printer', pdf(count), '--timeout', '9000', ...printing);
    return () => run(bench, command).seconds;
  })(bench);
  for (const count of [amount, amount * 10]) {
    const found = (await PDFDocument.load(readFileSync(pdf(count)))).getPageCount();
    check(found === count, `${found} pages, not ${count}`);
  }
  return figures;
};
