import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pty from 'node-pty';
import { describe, expect, it, onTestFinished } from 'vitest';
import { COMMAND, pcjr, startPcjr, steps } from '../support/command.js';
import { guest, scratchFolder } from '../support/files.js';
import { callListener, closedPort, collect, noise, serve, until } from '../support/loopback.js';
import { corpusFile } from '../support/outside.js';

const ECHO = [guest('serial/echo.img'), '--read-only'];
const READY = Buffer.from('READY\n');
const echoOn = (target: string, ...lines: string[]) => [
  ...ECHO,
  '--serial',
  target,
  ...steps(...lines),
];

describe('--serial stdio', () => {
  it('passes a megabyte through a guest unchanged, though it comes early and is read late', async () => {
    const sent = noise(1 << 20);
    const { child, ended } = startPcjr(echoOn('stdio'));
    child.stdout.pause();
    child.stdin.end(sent);
    await sleep(2000);
    // The guest is held back, so it cannot have taken all of its input.
    expect(child.stdin.writableFinished).toBe(false);
    child.stdout.resume();
    const { code, bytes } = await ended;
    expect(code).toBe(0);
    expect(bytes.equals(Buffer.concat([READY, sent]))).toBe(true);
  });

  it('ends quietly when its reader goes away', async () => {
    const { child, ended } = startPcjr(echoOn('stdio'));
    child.stdin.write(noise(1 << 20));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });

  it('lets no wait run out ahead of real time while its input is open', async () => {
    const { child, ended, output } = startPcjr([
      ...echoOn('stdio', 'wait-serial late'),
      '--timeout',
      '100',
    ]);
    await until(() => output().stdout);
    await sleep(1500);
    child.stdin.write('late');
    expect(await ended).toMatchObject({ code: 0, stdout: 'READY\nlate' });
  });

  it('on a terminal sends keys raw, and quits at Ctrl+] q with the terminal as it was', async () => {
    const script = 'stty -g; "$@"; echo "exit $?"; stty -g';
    const terminal = pty.spawn(
      'sh',
      ['-c', script, 'sh', process.execPath, COMMAND, ...echoOn('stdio')],
      {},
    );
    onTestFinished(() => terminal.kill('SIGKILL'));
    let screen = '';
    terminal.onData((data) => (screen += data));
    await until(() => screen.includes('READY'));
    terminal.write('a\x03\x1a\x13\r\x1d\x1dz');
    await until(() => screen.includes('z'));
    terminal.write('\x1dq');
    await until(() => /exit \d+\r\n.*\r\n/.test(screen));
    expect(screen).toMatch(/^(\S+)\r\nREADY\r\na\x03\x1a\x13\r\x1dzexit 0\r\n\1\r\n$/);
  });
});

describe('--serial', () => {
  it('file: takes what the guest sends', async () => {
    const path = join(scratchFolder(), 'out');
    expect(await pcjr(echoOn(`file:${path}`))).toMatchObject({ code: 0, stdout: '' });
    expect(readFileSync(path)).toEqual(READY);
  });

  it('tcp: carries every byte value, and a hang-up only lowers carrier', async () => {
    const sent = noise(3000);
    const expected = Buffer.concat([READY, sent]).toString('latin1');
    let heard = () => '';
    const port = await serve((socket) => {
      heard = collect(socket);
      socket.on('data', () => heard().length === expected.length && socket.resetAndDestroy());
      socket.write(sent);
    });
    const run = await pcjr(echoOn(`tcp:127.0.0.1:${port}`, 'wait +on+off'));
    expect(run).toMatchObject({ code: 0, stderr: '' });
    expect(heard()).toBe(expected);
  });

  it('listen: takes one caller after another, and answers one that has half closed', async () => {
    const { output, ended } = startPcjr(echoOn('listen:0', 'wait +on+off+on+off'));
    const first = await callListener(output);
    await until(first.heard);
    const second = await callListener(output);
    second.socket.write('second');
    first.socket.end('first');
    await until(() => second.heard() === 'second');
    second.socket.end();
    expect([(await ended).code, first.heard()]).toEqual([0, 'READY\nfirst']);
  });

  it('pty is a raw device, with carrier while it is open', async () => {
    const { output, ended } = startPcjr(echoOn('pty', 'wait +on+off'));
    const [device] = await until(() => /\/dev\/\S+/.exec(output().stderr));
    const sent = noise(100_000);
    const script = `exec 3<>${device} 4<&0; cat <&4 >&3 & head -c ${READY.length + sent.length} <&3`;
    const user = spawn('sh', ['-c', script]);
    onTestFinished(() => void user.kill());
    const heard = collect(user.stdout);
    user.stdin.end(sent);
    await once(user, 'close');
    expect(heard() === Buffer.concat([READY, sent]).toString('latin1')).toBe(true);
    expect((await ended).code).toBe(0);
  });

  it('exec: gives a command a terminal, and the guest its last words', async () => {
    const command = 'exec:read a; stty -echo; test -t 0 && echo "$TERM $(stty size)."';
    const run = await pcjr(echoOn(command, 'wait-serial pcansi 25 80.', 'wait +off'));
    expect(run).toMatchObject({ code: 0, stderr: '' });
  });

  it('exec: leaves no command running, be it deaf to a hang-up', async () => {
    const cwd = scratchFolder();
    const command = 'exec:trap "" HUP; stty -echo; echo $$ >pid; echo begun; exec sleep 200';
    await pcjr(echoOn(command, 'wait-serial begun'), { cwd });
    const pid = Number(readFileSync(join(cwd, 'pid'), 'utf8'));
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  });

  it.each([
    [async () => `tcp:127.0.0.1:${await closedPort()}`, 'connection refused'],
    [async () => `listen:${await serve()}`, 'the port is in use'],
    [async () => 'exec:no-such-command -x', 'no command no-such-command'],
    [async () => `file:${scratchFolder()}/none/out`, 'no such file or folder'],
    [async () => 'com1', 'no such target'],
  ])('refuses target %$ in one line', async (target, cause) => {
    const { code, stderr } = await pcjr(echoOn(await target()));
    expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(cause)]]);
  });

  it('needs node-pty only for pty and exec:', async () => {
    const hide = join(scratchFolder(), 'hide.cjs');
    writeFileSync(hide, "process.dlopen = () => { throw new Error('no native modules'); };");
    const env = { NODE_OPTIONS: `--require ${hide}` };
    expect(await pcjr(echoOn('stdio'), { env, input: 'x' })).toMatchObject({ stdout: 'READY\nx' });
    for (const target of ['pty', 'exec:cat']) {
      const { code, stderr } = await pcjr(echoOn(target), { env });
      expect([code, stderr]).toEqual([2, expect.stringMatching(/^.*node-pty is missing.*\n$/)]);
    }
  });
});

describe('after CTTY COM1', () => {
  it('the bundled DOS takes commands from standard input', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'note.txt'), 'over the wire');
    const args = ['.', '--serial', 'stdio', ...steps('line CTTY COM1', 'wait-serial the wire')];
    const { code, stdout } = await pcjr(args, { cwd, input: 'TYPE NOTE.TXT\r' });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/>TYPE NOTE.TXT\s+over the wire/)]);
  });

  it('PC DOS 2.10 does too', async (context) => {
    const image = join(scratchFolder(), 'dos.img');
    copyFileSync(corpusFile(context, 'pc-dos-2.10.img'), image);
    const boot = steps(
      'wait new date',
      'line',
      'wait new time',
      'line',
      'wait A>',
      'line CTTY COM1',
    );
    const args = [image, '--serial', 'stdio', ...boot, ...steps('wait-serial bytes free')];
    const { code, stdout } = await pcjr(args, { input: 'VER\rDIR\r' });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Version +2\.10[^]*23 File/)]);
  });
});
