/** The 765's head positioning: a step counter for each of four units, and their interrupts. */
import { type Alarm, Part, type Timebase } from '../wiring.js';
import { type DriveCable, ST0 } from './signals.js';

const UNITS = [0, 1, 2, 3];
const RECALIBRATE_STEPS = 77;

interface Unit {
  /** Where the controller believes the head to be. */
  cylinder: number;
  /** Pulses still to send; negative is outwards. */
  steps: number;
  recalibrating: boolean;
  stepClocks: number;
  nextStepAt: number;
  /** The ST0 that Sense Interrupt Status will report; 0 for none. */
  interrupt: number;
}

export interface SeekerState {
  units: Unit[];
  /** The low bits of the main status: set from a seek's start until its end is sensed. */
  busyUnits: number;
}

function atRest(interrupt: (unit: number) => number): SeekerState {
  const units = UNITS.map((unit) => ({
    cylinder: 0,
    steps: 0,
    recalibrating: false,
    stepClocks: 0,
    nextStepAt: Infinity,
    interrupt: interrupt(unit),
  }));
  return { units, busyUnits: 0 };
}

export class Seeker extends Part<SeekerState> {
  protected state = atRest(() => 0);
  private readonly alarm: Alarm;

  constructor(
    private readonly time: Timebase,
    private readonly drive: DriveCable,
  ) {
    super();
    this.alarm = time.alarm('diskette step', (at) => this.stepDue(at));
  }

  get busyUnits(): number {
    return this.state.busyUnits;
  }

  /** After a reset the controller polls its four units, and finds each newly ready. */
  reset(): void {
    this.state = atRest((unit) => ST0.READY_CHANGED | unit);
    this.alarm.clear();
  }

  seek(unit: number, cylinder: number, stepClocks: number): void {
    const steps = cylinder - this.state.units[unit].cylinder;
    this.start(unit, { steps, recalibrating: false, stepClocks });
  }

  recalibrate(unit: number, stepClocks: number): void {
    this.start(unit, { cylinder: 0, steps: -RECALIBRATE_STEPS, recalibrating: true, stepClocks });
  }

  /** The result of Sense Interrupt Status. */
  sense(): number[] {
    const index = this.state.units.findIndex((unit) => unit.interrupt !== 0);
    if (index < 0) return [ST0.INVALID];
    const unit = this.state.units[index];
    const result = [unit.interrupt, unit.cylinder];
    unit.interrupt = 0;
    this.state.busyUnits &= ~(1 << index);
    return result;
  }

  private start(unit: number, move: Partial<Unit>): void {
    const { now } = this.time;
    Object.assign(this.state.units[unit], move, { nextStepAt: now, interrupt: 0 });
    this.state.busyUnits |= 1 << unit;
    this.stepDue(now);
  }

  private stepDue(now: number): void {
    const { units } = this.state;
    units.forEach((unit, index) => {
      if (unit.nextStepAt <= now) this.step(unit, index);
    });
    this.alarm.set(Math.min(...units.map((unit) => unit.nextStepAt)));
  }

  private step(unit: Unit, index: number): void {
    const arrived = unit.recalibrating ? this.drive.atTrackZero : unit.steps === 0;
    if (arrived || unit.steps === 0) {
      unit.interrupt = ST0.SEEK_END | index | (arrived ? 0 : ST0.ABNORMAL | ST0.EQUIPMENT_CHECK);
      unit.nextStepAt = Infinity;
      return;
    }
    const direction = unit.steps > 0 ? 1 : -1;
    this.drive.step(direction);
    unit.steps -= direction;
    if (!unit.recalibrating) unit.cylinder += direction;
    unit.nextStepAt += unit.stepClocks;
  }
}
