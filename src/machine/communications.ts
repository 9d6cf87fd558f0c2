import type { Stateful, Timebase } from '../chips/wiring.js';
import { InternalModem, type ModemState } from '../peripherals/modem/index.js';
import { ParallelAttachment, type ParallelState } from '../peripherals/parallel-attachment.js';
import { SerialCable, type CableState } from '../peripherals/serial-cable.js';
import type { Channel } from './channel.js';

const SERIAL = { port: 0x2f8, irq: 3 };
const MODEM = { port: 0x3f8, irq: 4 };
const PARALLEL = { port: 0x378, irq: 7 };
/** Each of them decodes eight ports. */
const LAST_REGISTER = 7;

export interface CommunicationsOptions {
  modem: boolean;
  parallel: boolean;
}

export interface CommunicationsState {
  serial: CableState;
  modem: ModemState | null;
  parallel: ParallelState | null;
}

/** The serial port, and the two options that talk to the outside: modem and printer attachment. */
export class Communications implements Stateful<CommunicationsState> {
  readonly time: Timebase;
  readonly serial: SerialCable;
  readonly modem?: InternalModem;
  readonly parallel?: ParallelAttachment;

  constructor(channel: Channel, fitted: CommunicationsOptions) {
    this.time = channel.time;
    this.serial = new SerialCable(channel.time, channel.irq(SERIAL.irq));
    channel.attach(SERIAL.port, SERIAL.port + LAST_REGISTER, this.serial);
    if (fitted.modem) {
      this.modem = new InternalModem(channel.time, channel.irq(MODEM.irq));
      channel.attach(MODEM.port, MODEM.port + LAST_REGISTER, this.modem);
    }
    if (fitted.parallel) {
      this.parallel = new ParallelAttachment(channel.time, channel.irq(PARALLEL.irq));
      channel.attach(PARALLEL.port, PARALLEL.port + LAST_REGISTER, this.parallel);
    }
  }

  get interruptsOnReceive(): boolean {
    return this.serial.uart.interruptsOnReceive || this.modem?.uart.interruptsOnReceive === true;
  }

  reset(): void {
    this.serial.reset();
    this.modem?.reset();
    this.parallel?.reset();
  }

  save(): CommunicationsState {
    return {
      serial: this.serial.save(),
      modem: this.modem?.save() ?? null,
      parallel: this.parallel?.save() ?? null,
    };
  }

  restore(state: CommunicationsState): void {
    this.serial.restore(state.serial);
    if (state.modem) this.modem?.restore(state.modem);
    if (state.parallel) this.parallel?.restore(state.parallel);
  }
}
