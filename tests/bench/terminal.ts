// The terminal's rows of the benchmark. `tsx tests/bench/terminal.ts [WORD]` prints them alone, or
// those whose name has the word. Each case is the real command on a pty, with xterm.js as its screen.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type TerminalSetup, VirtualTerminal } from '../support/virtual-terminal.js';

export interface Figure {
  name: string;
  value: number;
  unit: string;
  target: string;
  met: boolean;
}

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const STAGE = join(ROOT, 'tests/guests/terminal/stage.img');
const IDLE_SECONDS = 10;
const DEMO_SECONDS = 48;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

const under = (name: string, value: number, limit: number, unit: string): Figure => ({
  name,
  value,
  unit,
  target: `under ${limit}`,
  met: value < limit,
});

/** User and system time of all a process's threads. */
function cpuSeconds(pid: number) {
  if (existsSync(`/proc/${pid}/stat`)) {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return (Number(fields[11]) + Number(fields[12])) / 100;
  }
  const time = execFileSync('ps', ['-o', 'time=', '-p', String(pid)], { encoding: 'utf8' });
  return time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
}

async function percentOfCore({ pty }: VirtualTerminal, seconds: number) {
  const before = cpuSeconds(pty.pid);
  await sleep(seconds * 1000);
  return ((cpuSeconds(pty.pid) - before) / seconds) * 100;
}

async function running(
  args: string[],
  setup: TerminalSetup,
  measure: (terminal: VirtualTerminal) => Promise<Figure[]>,
) {
  const home = mkdtempSync(join(tmpdir(), 'pcjr-bench-'));
  const env = { XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  const command = [join(ROOT, 'bin/pcjr.js'), '--read-only', ...args];
  const terminal = new VirtualTerminal(process.execPath, command, { rows: 30, ...setup, env });
  try {
    return await measure(terminal);
  } finally {
    terminal.kill();
    await terminal.ended;
    rmSync(home, { recursive: true, force: true });
  }
}

function idle(name: string, args: string[], prompt: string | RegExp, keys = '') {
  return running(args, {}, async (terminal) => {
    if (keys) await terminal.until(/STAGE|d ?a ?t ?e ?:/).then(() => terminal.send(keys));
    await terminal.until(prompt);
    await terminal.quiet(3000);
    const before = terminal.raw.length;
    const load = await percentOfCore(terminal, IDLE_SECONDS);
    const bytes = terminal.raw.length - before;
    return [
      under(`idle, ${name}`, load, 3, '% of a core'),
      { name: `still screen, ${name}`, value: bytes, unit: 'bytes', target: '0', met: bytes === 0 },
    ];
  });
}

function typing() {
  return running([], {}, async (terminal) => {
    const cost = async (keys: string, shown: () => boolean) => {
      const [before, start] = [terminal.raw.length, performance.now()];
      terminal.send(keys);
      await terminal.until(shown);
      const milliseconds = performance.now() - start;
      await terminal.quiet(170);
      return { milliseconds, bytes: terminal.raw.length - before };
    };
    await terminal.until('A:\\>');
    terminal.send('rem\r'.repeat(30));
    await terminal.quiet(3000);
    const characters = [];
    const lines = [];
    for (const word of ['alpha', 'bravo', 'charlie', 'delta', 'echo', 'foxtrot', 'golf']) {
      const line = `rem ${word}`;
      for (let length = 1; length <= line.length; length++) {
        const typed = new RegExp(`>${line.slice(0, length).trim()}\\s*\\n.*menu$`);
        const result = await cost(line[length - 1], () => typed.test(terminal.text()));
        if (line[length - 1] !== ' ') characters.push(result);
      }
      lines.push(await cost('\r', () => />\s*\n.*menu$/.test(terminal.text())));
    }
    const most = (results: { bytes: number }[]) => Math.max(...results.map(({ bytes }) => bytes));
    return [
      under('a typed character, at most', most(characters), 40, 'bytes'),
      under('a scrolled line, at most', most(lines), 300, 'bytes'),
      under('key to glyph, median', median(characters.map((each) => each.milliseconds)), 35, 'ms'),
    ];
  });
}

/**
 * The frame rate is the fifth best of the seconds, since most scenes draw only 15 pictures in one.
 * At twice the speed they draw 30, and change nearly every cell in each.
 */
function demo(graphics: string, speed = 1) {
  const args = ['--graphics', graphics, '--speed', String(speed)];
  const duration = DEMO_SECONDS / speed ** 2;
  return running(args, { columns: 160, rows: 50 }, async (terminal) => {
    await terminal.until('A:\\>');
    const seconds = Array<number>(duration + 1).fill(0);
    let start = Infinity;
    // A terminal that draws in no time, so that xterm.js does not set the pace.
    terminal.link = (bytes) => {
      const text = bytes.toString('latin1');
      terminal.send('\x1b[0n'.repeat(text.split('\x1b[5n').length - 1));
      const second = Math.floor((performance.now() - start) / 1000);
      if (second >= 0) seconds[Math.min(second, duration)] += text.split('\x1b[?2026h').length - 1;
      terminal.raw = '';
    };
    terminal.send('demo\r');
    await sleep(2000);
    start = performance.now();
    const load = await percentOfCore(terminal, duration);
    const rate = seconds.slice(0, -1).toSorted((a, b) => b - a)[4];
    const name = `DEMO in 160×50, ${graphics}, speed ${speed}`;
    return [
      under(name, load, 30, '% of a core'),
      { name, value: rate, unit: 'frames a second', target: '30', met: rate >= 30 },
    ];
  });
}

/** Cases that need a file that PCJR_CORPUS lacks are left out. */
export async function measureTerminal(only = ''): Promise<Figure[]> {
  const corpus = (name: string) => join(process.env.PCJR_CORPUS ?? '', name);
  const [pcDos, ibmRom] = ['pc-dos-2.10.img', 'ibm-pcjr.rom'].map(corpus);
  const cases: Record<string, false | (() => Promise<Figure[]>)> = {
    'idle dos': () => idle('the bundled DOS', [], 'A:\\>'),
    'idle clock': () => idle('a loop that reads the clock', [STAGE], 'CLOCK', 'c'),
    'idle pc-dos': existsSync(pcDos) && (() => idle('PC DOS 2.10', [pcDos], /A ?>/, '\r\r')),
    'idle basic': existsSync(ibmRom) && (() => idle("IBM's BASIC", ['--rom', ibmRom], 'O k')),
    typing,
    'demo halfblock': () => demo('halfblock'),
    'demo sextant': () => demo('sextant'),
    'demo fast halfblock': () => demo('halfblock', 2),
    'demo fast sextant': () => demo('sextant', 2),
  };
  const figures = [];
  for (const [name, measure] of Object.entries(cases)) {
    if (measure && name.includes(only)) figures.push(...(await measure()));
  }
  return figures;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { name, value, unit, target, met } of await measureTerminal(process.argv[2])) {
    const figure = `${Number(value.toFixed(1))} ${unit}`;
    console.log(
      `${name.padEnd(44)}${figure.padEnd(22)}${target.padEnd(11)}${met ? 'met' : 'MISSED'}`,
    );
  }
}
