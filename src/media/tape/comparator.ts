/**
 * Makes edges of recorded sound, as the cassette input's filter and comparator do. It also does
 * what a person would do with the volume knob, so the recording's level does not matter.
 */
import { SpanWriter, TICK_HZ } from './signal.js';

/** The band around the bits' 1 and 2 kHz: hum and offset are below it, and most hiss above. */
const BAND_HZ = { least: 200, most: 3500 };
/** How fast the level is followed. */
const LEVEL_SECONDS = 0.005;
/** A crossing of zero counts once the signal has gone on to this share of its mean size. */
const HYSTERESIS = 0.25;
/** About the last bit of a 16-bit sample. */
const SILENCE = 4e-5;
/** Added to silence, in which the filters would otherwise sink into slow denormal numbers. */
const BIAS = 1e-12;

/** A second-order Butterworth filter. */
class Filter {
  private readonly outer: number;
  private readonly middle: number;
  private readonly feedback1: number;
  private readonly feedback2: number;
  private delayed1 = 0;
  private delayed2 = 0;

  /** `corner` is a share of the sample rate. */
  constructor(passes: 'low' | 'high', corner: number) {
    const k = Math.tan(Math.PI * corner);
    const scale = 1 / (1 + Math.SQRT2 * k + k * k);
    this.outer = passes === 'low' ? k * k * scale : scale;
    this.middle = (passes === 'low' ? 2 : -2) * this.outer;
    this.feedback1 = 2 * (k * k - 1) * scale;
    this.feedback2 = (1 - Math.SQRT2 * k + k * k) * scale;
  }

  apply(samples: Float32Array): void {
    const { outer, middle, feedback1, feedback2 } = this;
    let { delayed1, delayed2 } = this;
    for (let index = 0; index < samples.length; index++) {
      const input = samples[index] + BIAS;
      const output = outer * input + delayed1;
      delayed1 = middle * input - feedback1 * output + delayed2;
      delayed2 = outer * input - feedback2 * output;
      samples[index] = output;
    }
    this.delayed1 = delayed1;
    this.delayed2 = delayed2;
  }
}

export class Comparator {
  readonly writer = new SpanWriter();
  /** The signal's mean size of late. */
  size = 0;
  private readonly filters: Filter[];
  private count = 0;
  private previous = 0;
  /** When the signal last crossed zero, in samples. */
  private crossing = 0;

  constructor(private readonly rate: number) {
    this.filters = [
      new Filter('high', BAND_HZ.least / rate),
      new Filter('low', Math.min(BAND_HZ.most / rate, 0.45)),
    ];
  }

  /** Takes the next samples, and spoils them. */
  feed(samples: Float32Array): void {
    for (const filter of this.filters) filter.apply(samples);
    const { writer, rate, count } = this;
    const pull = 1 / (LEVEL_SECONDS * rate);
    let { size, previous, crossing } = this;
    let away = writer.level ? -1 : 1;
    for (let index = 0; index < samples.length; index++) {
      const sample = samples[index];
      size += (Math.abs(sample) + BIAS - size) * pull;
      if (sample > 0 !== previous > 0) crossing = count + index - sample / (sample - previous);
      previous = sample;
      if (sample * away > size * HYSTERESIS + SILENCE) {
        writer.edge(Math.max(0, Math.round((crossing * TICK_HZ) / rate) - writer.ticks));
        away = -away;
      }
    }
    Object.assign(this, { size, previous, crossing, count: count + samples.length });
  }
}
