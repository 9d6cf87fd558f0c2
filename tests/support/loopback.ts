// Peers for the serial port and the modem. All of them stay on the loopback interface.
import { createCipheriv } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { onTestFinished, vi } from 'vitest';

/** Random bytes, the same each time. */
export function noise(length: number) {
  return createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(
    Buffer.alloc(length),
  );
}

/** Waits until `check` gives something true, and gives that. */
export function until<T>(check: () => T) {
  return vi.waitUntil(check, { timeout: 100_000, interval: 20 });
}

/** Keeps all that a stream gives, and gives it as Latin-1 text. */
export function collect(stream: Readable) {
  let text = '';
  stream.on('data', (chunk) => (text += chunk.toString('latin1')));
  return () => text;
}

/** Starts a server for the length of the test, and gives its port. */
export async function serve(onCall: (socket: Socket) => void = () => undefined) {
  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy());
    onTestFinished(() => void socket.destroy());
    onCall(socket);
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

/** A port that was ours a moment ago, so that nothing listens on it. */
export async function closedPort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Calls the port that a starting pcjr says it listens on. */
export async function callListener(output: () => { stderr: string }) {
  const [, port] = await until(() => /listening on 127\.0\.0\.1:(\d+)/.exec(output().stderr));
  const socket = connect(Number(port), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  socket.on('error', () => socket.destroy());
  return { socket, heard: collect(socket) };
}
