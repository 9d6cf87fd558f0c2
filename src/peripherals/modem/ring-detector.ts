import { clocksIn, Part, type Alarm, type Line, type Timebase } from '../../chips/wiring.js';

const RING = clocksIn(2);
const SILENCE = clocksIn(4);

export interface RingState {
  sounding: boolean;
  rings: number;
}

/** Follows an incoming call's rings, two seconds on and four off, and counts the complete ones. */
export class RingDetector extends Part<RingState> {
  protected state: RingState = { sounding: false, rings: 0 };
  private readonly edge: Alarm;

  constructor(
    private readonly time: Timebase,
    private readonly indicator: Line,
    private readonly rang: (count: number) => void,
  ) {
    super();
    this.edge = time.alarm('modem.ring', (at) => this.toggle(at));
  }

  /** Says whether someone is calling. */
  sense(calling: boolean): void {
    if (calling === (this.edge.at !== Infinity)) return;
    this.state = { sounding: false, rings: 0 };
    this.indicator.set(false);
    if (calling) this.toggle(this.time.now);
    else this.edge.clear();
  }

  private toggle(at: number): void {
    const { state } = this;
    state.sounding = !state.sounding;
    this.indicator.set(state.sounding);
    this.edge.set(at + (state.sounding ? RING : SILENCE));
    if (!state.sounding) this.rang(++state.rings);
  }
}
