import { describe, expect, it } from 'vitest';
import { VectorBench } from './vector-bench.js';
import { VECTOR_FOLDER, readVectors, vectorFiles } from './vector-files.js';

describe('the vectors captured from a real chip', () => {
  it('all give the same registers, flags and memory', (context) => {
    const files = vectorFiles();
    if (files.length === 0) context.skip(`${VECTOR_FOLDER} has no vectors; set PCJR_VECTORS`);
    const bench = new VectorBench();
    const faults = files.flatMap((file) =>
      readVectors(file).flatMap((vector) =>
        bench.check(vector).map((fault) => `${file} (${vector.name}): ${fault}`),
      ),
    );
    expect(faults.slice(0, 20)).toEqual([]);
  });
});
