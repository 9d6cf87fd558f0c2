/** `npm run vectors`: holds the processor to every vector in the folder PCJR_VECTORS. */
import { VectorBench } from './vector-bench.js';
import { VECTOR_FOLDER, readVectors, vectorFiles } from './vector-files.js';

const FAILURES_SHOWN_PER_FILE = 3;

const files = vectorFiles();
if (files.length === 0) {
  console.error(`${VECTOR_FOLDER}: no vectors here; set PCJR_VECTORS to a folder of *.json.gz`);
  process.exit(2);
}

const bench = new VectorBench();
let passed = 0;
let failed = 0;
for (const file of files) {
  const failedBefore = failed;
  readVectors(file).forEach((vector, index) => {
    const faults = bench.check(vector);
    if (faults.length === 0) passed++;
    else if (++failed - failedBefore <= FAILURES_SHOWN_PER_FILE) {
      console.log(`${file} #${index} (${vector.name}): ${faults.join('; ')}`);
    }
  });
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
