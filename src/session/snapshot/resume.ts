/** Takes up a snapshot. Of the host's files it touches only those that the user names again. */
import { clocksIn } from '../../chips/wiring.js';
import type { Roms } from '../../machine/machine.js';
import type { SchedulerState } from '../../machine/scheduler.js';
import { InputError } from '../../media/input-error.js';
import { sha256 } from '../../host/digest.js';
import type { Plan } from '../plan.js';
import { bundledRoms, usersRoms } from '../roms.js';
import type { Session } from '../session.js';
import { resembles } from './codec.js';
import { rejoinImages } from './diskettes.js';
import { damaged, type Snapshot } from './file.js';

/** No alarm of a sound state is overdue by this much. */
const MOST_OVERDUE = clocksIn(1);

export function romsFor(path: string, { rom }: Snapshot, given: Uint8Array | undefined): Roms {
  if (rom.bytes) return bundledRoms(rom.bytes);
  if (given && sha256(given) === rom.hash) return usersRoms(given);
  throw new InputError(
    `${path}: it was saved with ${given ? 'another' : 'a'} system ROM, whose SHA-256 starts ${rom.hash.slice(0, 12)}; name that one with --rom`,
  );
}

export function resume(
  session: Session,
  { path, contents: snapshot, images }: NonNullable<Plan['snapshot']>,
): void {
  const { machine, keys } = session;
  const { state } = snapshot;
  try {
    if (!resembles(state, { ...machine.save(), alarms: {} })) throw damaged(path);
    machine.restore(state);
    const timely = (at: number): boolean => at > machine.now - MOST_OVERDUE;
    const alarms = Object.values(state.alarms as SchedulerState);
    if (!Number.isSafeInteger(machine.now) || machine.now < 0 || !alarms.every(timely))
      throw damaged(path);
  } catch {
    throw damaged(path);
  }
  keys.restore(snapshot.typist);
  rejoinImages(session, images);
}
