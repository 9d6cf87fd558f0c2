// A guest's view of an 8250A on the bench. The numbers are the Technical Reference's.
import { clocksIn, type PortDevice } from '../../src/chips/wiring.js';

export const [DATA, IER, IIR, LCR, MCR, LSR, MSR, SCRATCH] = [0, 1, 2, 3, 4, 5, 6, 7];

export function setUp(port: PortDevice, divisor = 12, format = 0x03) {
  port.write(LCR, 0x80);
  port.write(DATA, divisor & 0xff);
  port.write(IER, divisor >> 8);
  port.write(LCR, format);
  port.write(MCR, 0x03);
}

/** A guest that polls the port every half millisecond, and keeps what it hears. */
export function pollingGuest(port: PortDevice, advance: (clocks: number) => void) {
  const poll = () => {
    const status = port.read(LSR);
    if (status & 0x01) guest.heard += String.fromCharCode(port.read(DATA));
    advance(clocksIn(0.0005));
    return status;
  };
  const guest = {
    heard: '',
    /** Listens for this many seconds. Gives what has come since the last time. */
    listen(seconds: number) {
      for (let polls = 0; polls < seconds * 2000; polls++) poll();
      const { heard } = guest;
      guest.heard = '';
      return heard;
    },
    send(text: string) {
      for (const character of text) {
        while (!(poll() & 0x20));
        port.write(DATA, character.charCodeAt(0));
      }
      while (!(poll() & 0x40));
    },
  };
  return guest;
}
