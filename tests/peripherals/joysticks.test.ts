// Expected values are from the Technical Reference, 2-119 to 2-123.
import { describe, expect, it } from 'vitest';
import { CPU_HZ } from '../../src/chips/wiring.js';
import { parseSteps } from '../../src/index.js';
import { AT_REST, Joysticks } from '../../src/peripherals/joysticks.js';
import { benchClock } from '../support/bench-clock.js';
import { start } from '../support/machine.js';

function bench() {
  const { time, advance } = benchClock();
  const sticks = new Joysticks(time);
  /** The microseconds for which each of bits 0 to 3 stays high. */
  const pulses = () => {
    const clocks = [0, 0, 0, 0];
    sticks.write();
    for (let clock = 0; clock < 10_000; clock++, advance(1))
      clocks.forEach((_, bit) => (clocks[bit] += (sticks.read() >> bit) & 1));
    return clocks.map((count) => Math.round((count / CPU_HZ) * 1e6));
  };
  return { sticks, advance, pulses };
}

describe('the games interface', () => {
  it('times each axis as 24.2 µs and 0.011 µs an ohm, of 100 kΩ', () => {
    const { sticks, pulses } = bench();
    sticks.hold(0, { ...AT_REST, x: -1, y: 1 });
    sticks.hold(1, { ...AT_REST, x: 0, y: -0.5 });
    expect(pulses()).toEqual([24, 1124, 574, 299]);
  });

  it.each([
    [0, 'button1', 0xe0],
    [0, 'button2', 0xd0],
    [1, 'button1', 0xb0],
    [1, 'button2', 0x70],
  ])('reads stick %i with %s down as %i', (index, button, value) => {
    const { sticks } = bench();
    sticks.hold(index, { ...AT_REST, [button]: true });
    expect(sticks.read()).toBe(value);
  });

  it('does not lengthen a pulse that is fired again', () => {
    const { sticks, advance, pulses } = bench();
    sticks.write();
    advance(Math.round(500e-6 * CPU_HZ));
    expect(pulses()).toEqual([74, 74, 74, 74]);
  });

  it('never ends the pulses of a socket until a stick is in it', () => {
    const { sticks, advance } = bench();
    sticks.hold(1, null);
    sticks.write();
    advance(CPU_HZ);
    expect(sticks.read()).toBe(0xfc);
    sticks.hold(1, AT_REST);
    advance(3000);
    expect(sticks.read()).toBe(0xf0);
  });
});

describe('the joystick and pen steps', () => {
  it('reach port 201h', async () => {
    const jr = await start({ joysticks: false });
    const { ports } = jr.session.machine;
    const after = async (step: string) => {
      await jr.perform(parseSteps(step, 'sleep 0.002'));
      ports.write(0x201, 0);
      await jr.sleep(0.0003);
      return ports.read(0x201);
    };
    expect(await after('sleep 0')).toBe(0xff);
    expect(await after('joystick left down button2')).toBe(0xde);
    expect(await after('Joystick B 1, -0.9 button1')).toBe(0x96);
    expect(await after('joystick a unplug')).toBe(0xb7);
  });

  it("reach INT 10h's light pen function", async () => {
    const jr = await start();
    await jr.waitFor('A:\\>');
    const { cpu } = jr.session.machine;
    // Until AH=4 gives 1 twice, as the first may be from before; then halt for good.
    const ask = [0xb4, 0x04, 0xcd, 0x10, 0x84, 0xe4, 0x74, 0xf8];
    jr.writeMemory(0x50000, [...ask, ...ask, 0xfa, 0xf4]);
    cpu.setRegisters({ cs: 0x5000, ip: 0, dx: 0 });
    await jr.perform(parseSteps('pen 328 100', 'sleep 0.2'));
    expect(cpu.getRegisters()).not.toMatchObject({ cs: 0x5000, ip: 18 });
    await jr.perform(parseSteps('pen 328 100 press', 'sleep 0.2'));
    expect(cpu.getRegisters()).toMatchObject({ cs: 0x5000, ip: 18, dx: (12 << 8) | 41 });
  });

  it.each([
    ['joystick', 'needs X and Y'],
    ['joystick a sideways', 'needs X and Y'],
    ['joystick 2 0', 'from -1 to 1'],
    ['pen 10', 'needs X and Y'],
    ['pen 10 200', '0 to 199 down'],
  ])('refuse "%s"', (step, cause) => {
    expect(() => parseSteps(step)).toThrow(cause);
  });
});
