import { expect, it } from 'vitest';
import { FlowControl } from '../../../src/terminal/device/flow.js';

/** Offers 30 frames a second for ten seconds over a link, and reports what became of them. */
function play({ tripMs = 0, bytesPerMs = Infinity, frameBytes = 20_000 }) {
  const flow = new FlowControl();
  flow.open(-tripMs);
  flow.answered(0);
  const answers: number[] = [];
  let [free, frames, longestQueueMs] = [0, 0, 0];
  for (let now = 0; now < 10_000; now += 1000 / 30) {
    while (answers[0] <= now) flow.answered(answers.shift()!);
    if (flow.behind(now)) continue;
    frames++;
    free = Math.max(free, now) + frameBytes / bytesPerMs;
    longestQueueMs = Math.max(longestQueueMs, free - now);
    if (flow.follow(frameBytes, now)) answers.push(free + tripMs);
  }
  return { frames, longestQueueMs };
}

it('soon sends every frame on a link that is far but wide', () => {
  expect(play({ tripMs: 200 }).frames).toBeGreaterThanOrEqual(280);
});

it.each([5, 200])('queues at most two frames on a narrow link with a trip of %i ms', (tripMs) => {
  const { frames, longestQueueMs } = play({ tripMs, bytesPerMs: 20 });
  expect(longestQueueMs).toBeLessThanOrEqual(2000);
  expect(frames).toBeGreaterThanOrEqual(7);
});

it('never waits for a terminal that does not answer', () => {
  const flow = new FlowControl();
  flow.open(0);
  expect(flow.follow(50_000, 10)).toBe('');
  expect(flow.behind(60_000)).toBe(false);
});
