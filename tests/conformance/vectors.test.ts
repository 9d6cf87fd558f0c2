import { type TestContext, describe, expect, it } from 'vitest';
import { VectorBench } from './vector-bench.js';
import { VECTOR_FOLDER, type Vector, readVectors, vectorFiles } from './vector-files.js';

const BUS_STATUS = 7;
const QUEUE_STATUS = 9;

function* allVectors(context: TestContext) {
  const files = vectorFiles();
  if (files.length === 0) context.skip(`${VECTOR_FOLDER} has no vectors; set PCJR_VECTORS`);
  for (const file of files) yield* readVectors(file);
}

/** The captures are an 8086's: its clocks are an 8088's only where the bus has no part in them. */
function staysOffTheBus({ bytes, cycles, initial }: Vector) {
  const quiet = (cycle: Vector['cycles'][0]) =>
    ['CODE', 'PASV'].includes(`${cycle[BUS_STATUS]}`) && cycle[QUEUE_STATUS] !== 'E';
  return bytes.length <= 3 && initial.queue.length > 3 && cycles.every(quiet);
}

describe('the vectors captured from a real chip', () => {
  it('all give the same registers, flags and memory', (context) => {
    const bench = new VectorBench();
    const faults = [];
    for (const vector of allVectors(context)) {
      faults.push(...bench.check(vector).map((fault) => `${vector.name}: ${fault}`));
    }
    expect(faults.slice(0, 20)).toEqual([]);
  });

  it('take the same clocks where the bus has no part, as in multiply and divide', (context) => {
    const bench = new VectorBench();
    const faults = [];
    let compared = 0;
    for (const vector of allVectors(context)) {
      if (!staysOffTheBus(vector)) continue;
      compared++;
      const clocks = bench.time(vector);
      if (clocks !== vector.cycles.length) faults.push(`${vector.name}: ${clocks} clocks`);
    }
    expect(faults.slice(0, 20)).toEqual([]);
    expect(compared).toBeGreaterThan(10_000);
  });
});
