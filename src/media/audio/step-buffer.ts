/**
 * Samples a signal that is made of steps, without aliases. Each step is drawn as the amplifier's
 * 4.8 kHz low-pass filter (Technical Reference 2-87) would round it, less all that lies above half
 * the sample rate. The cost is by the step, however fast the signal's own clock is.
 */
export const SAMPLE_RATE = 44_100;

const LOW_PASS_HZ = 4800;
/** The output is coupled through a capacitor, so a steady level dies away. */
const HIGH_PASS_HZ = 10;
const LEAK = Math.exp((-2 * Math.PI * HIGH_PASS_HZ) / SAMPLE_RATE);

/** The windowed sinc that limits the band: its samples, and its edge as a share of the rate. */
const SINC_WIDTH = 32;
const BAND_EDGE = 0.41;
/** Samples that one step touches: the sinc's, and the low-pass filter's tail. */
const WIDTH = 44;
/** Places within a sample for which the step is tabled. Those between are interpolated. */
const PHASES = 64;
const FULL_SCALE = 0x7fff;
/** Far below one bit. Left to decay, a level would become a denormal number, which is slow. */
const NOTHING = 1e-9;

function windowedSinc(time: number): number {
  if (time >= SINC_WIDTH) return 0;
  const turn = (2 * Math.PI * time) / SINC_WIDTH;
  const blackman = 0.42 - 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn);
  const angle = 2 * Math.PI * BAND_EDGE * (time - SINC_WIDTH / 2);
  return blackman * (angle === 0 ? 1 : Math.sin(angle) / angle);
}

/** For each phase, how much of a step each of `WIDTH` samples gains on the one before. */
function tabulate(): Float64Array {
  const pull = 1 - Math.exp((-2 * Math.PI * LOW_PASS_HZ) / (SAMPLE_RATE * PHASES));
  let [sharp, rounded] = [0, 0];
  const rise = Float64Array.from({ length: (WIDTH - 1) * PHASES + 1 }, (_, index) => {
    sharp += windowedSinc(index / PHASES);
    return (rounded += (sharp - rounded) * pull);
  });
  const risen = (index: number): number =>
    index < 0 ? 0 : rise[Math.min(index, rise.length - 1)] / rounded;
  return Float64Array.from({ length: (PHASES + 1) * WIDTH }, (_, index) => {
    const at = ((index % WIDTH) + 1) * PHASES - Math.floor(index / WIDTH);
    return risen(at) - risen(at - PHASES);
  });
}

const SHAPES = tabulate();

export class StepBuffer {
  /** What each sample that has not been taken gains on the one before. */
  private gains = new Float64Array(2048);
  private samples = new Int16Array(0);
  private level = 0;
  private taken = 0;
  private samplesPerClock: number;
  /** Where clock 0 would fall, in samples, had the rate always been this. */
  private offset = 0;

  /** Times are given in clocks of this frequency, from 0. */
  constructor(private readonly clockHz: number) {
    this.samplesPerClock = SAMPLE_RATE / clockHz;
  }

  /** From `clock` on, makes this many samples of each second. */
  setRate(clock: number, rate: number): void {
    const samplesPerClock = rate / this.clockHz;
    this.offset += clock * (this.samplesPerClock - samplesPerClock);
    this.samplesPerClock = samplesPerClock;
  }

  /** Steps may come in any order, but not from before the last `take`. */
  step(clock: number, change: number): void {
    const place = this.placeOf(clock) * PHASES;
    const phase = Math.floor(place);
    const first = Math.floor(phase / PHASES);
    const gains = this.roomFor(first);
    const late = change * (place - phase);
    const early = change - late;
    const shape = (phase % PHASES) * WIDTH;
    for (let index = 0; index < WIDTH; index++)
      gains[first + index] += early * SHAPES[shape + index] + late * SHAPES[shape + WIDTH + index];
  }

  /** The samples that are complete at `clock`. They are good until the next call. */
  take(clock: number): Int16Array {
    const count = Math.floor(this.placeOf(clock));
    const gains = this.roomFor(count);
    if (this.samples.length < count) this.samples = new Int16Array(gains.length);
    const { samples } = this;
    let { level } = this;
    for (let index = 0; index < count; index++) {
      level = level * LEAK + gains[index];
      samples[index] = Math.round(Math.max(-1, Math.min(1, level)) * FULL_SCALE);
    }
    this.level = Math.abs(level) < NOTHING ? 0 : level;
    this.taken += count;
    gains.copyWithin(0, count).fill(0, gains.length - count);
    return samples.subarray(0, count);
  }

  private placeOf(clock: number): number {
    return Math.max(0, this.offset + clock * this.samplesPerClock - this.taken);
  }

  private roomFor(index: number): Float64Array {
    if (index + WIDTH > this.gains.length) {
      const old = this.gains;
      (this.gains = new Float64Array(2 * (index + WIDTH))).set(old);
    }
    return this.gains;
  }
}
