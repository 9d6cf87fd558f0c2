import { Scheduler } from '../../src/machine/scheduler.js';

/** Time for a chip on the test bench, with no processor: pass `time` to the chip, then `advance`. */
export function benchClock() {
  const source = { now: 0, stopBy: () => undefined };
  const time = new Scheduler(source);
  const advance = (clocks: number) => {
    const end = source.now + clocks;
    while (Math.ceil(time.next) <= end) {
      source.now = Math.max(source.now, Math.ceil(time.next));
      time.ringDue();
    }
    source.now = end;
  };
  return { time, advance };
}

/** A line that remembers its level and counts its rising edges. */
export function probeLine() {
  const line = {
    level: false,
    rises: 0,
    set(level: boolean) {
      if (level && !line.level) line.rises++;
      line.level = level;
    },
  };
  return line;
}
