/**
 * Teledisk's "advanced" compression: LZSS with a 4K window, whose literals and match lengths share
 * one adaptive Huffman code. The stream has no end mark; it stops with the input.
 */

const WINDOW = 4096;
const LITERALS = 256;
const SHORTEST_MATCH = 3;
const LONGEST_MATCH = 60;
const SYMBOLS = LITERALS + LONGEST_MATCH - SHORTEST_MATCH + 1;
const NODES = 2 * SYMBOLS - 1;
const ROOT = NODES - 1;
/** At this weight the tree is rebuilt with all weights halved. */
const HEAVIEST = 0x8000;

/** The top six bits of a distance have a fixed code: so many values of 3, 4, … 8 bits. */
const DISTANCE_CODES = [1, 3, 8, 12, 24, 16];
const SHORTEST_DISTANCE_CODE = 3;
const DISTANCE_LOW_BITS = 6;

class Bits {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get exhausted(): boolean {
    return this.at >= this.bytes.length * 8;
  }

  /** Past the end there are zeros. */
  take(count: number): number {
    let value = 0;
    for (const end = this.at + count; this.at < end; this.at++)
      value = (value << 1) | (((this.bytes[this.at >> 3] ?? 0) >> (7 - (this.at & 7))) & 1);
    return value;
  }
}

/** Nodes lie in order of weight, siblings side by side. */
class AdaptiveCode {
  private weights: number[] = [];
  /** A node's first child, or for a leaf the complement of its symbol. */
  private contents: number[] = [];
  private readonly parents = new Int16Array(NODES);

  constructor() {
    const symbols = Array.from({ length: SYMBOLS }, (_, symbol) => ~symbol);
    this.build(symbols, new Array<number>(SYMBOLS).fill(1));
  }

  read(bits: Bits): number {
    let node = ROOT;
    while (this.contents[node] >= 0) node = this.contents[node] + bits.take(1);
    const leaf = this.contents[node];
    if (this.weights[ROOT] === HEAVIEST) {
      this.halve();
      node = this.contents.indexOf(leaf);
    }
    this.count(node);
    return ~leaf;
  }

  private build(leaves: number[], weights: number[]): void {
    for (let child = 0; leaves.length < NODES; child += 2) {
      const weight = weights[child] + weights[child + 1];
      const place = weights.findLastIndex((other) => other <= weight) + 1;
      weights.splice(place, 0, weight);
      leaves.splice(place, 0, child);
    }
    [this.contents, this.weights] = [leaves, weights];
    for (let node = 0; node < NODES; node++) this.adopt(node);
  }

  private halve(): void {
    const { contents, weights } = this;
    this.build(
      contents.filter((content) => content < 0),
      weights.filter((_, node) => contents[node] < 0).map((weight) => (weight + 1) >> 1),
    );
  }

  private adopt(node: number): void {
    const child = this.contents[node];
    if (child >= 0) this.parents[child] = this.parents[child + 1] = node;
  }

  /** Adds one to a leaf and its ancestors, moving each behind those that it now outweighs. */
  private count(leaf: number): void {
    const { contents, weights } = this;
    for (let node = leaf; node !== ROOT; node = this.parents[node]) {
      let last = node;
      while (weights[last + 1] === weights[node]) last++;
      const moved = contents[node];
      contents[node] = contents[last];
      contents[last] = moved;
      this.adopt(node);
      this.adopt(last);
      weights[(node = last)]++;
    }
    weights[ROOT]++;
  }
}

function readDistance(bits: Bits): number {
  let code = bits.take(SHORTEST_DISTANCE_CODE);
  let high = 0;
  for (const count of DISTANCE_CODES) {
    if (code < count) break;
    high += count;
    code = ((code - count) << 1) | bits.take(1);
  }
  return (((high + code) << DISTANCE_LOW_BITS) | bits.take(DISTANCE_LOW_BITS)) + 1;
}

/** Unpacks the input, or its first `limit` bytes. The window starts full of spaces. */
export function unpackLzhuf(input: Uint8Array, limit: number): Uint8Array {
  const bits = new Bits(input);
  const code = new AdaptiveCode();
  const output = new Uint8Array(WINDOW + limit + LONGEST_MATCH).fill(0x20, 0, WINDOW);
  let at = WINDOW;
  while (!bits.exhausted && at < WINDOW + limit) {
    const symbol = code.read(bits);
    if (symbol < LITERALS) {
      output[at++] = symbol;
      continue;
    }
    const distance = readDistance(bits);
    for (const end = at + symbol - LITERALS + SHORTEST_MATCH; at < end; at++)
      output[at] = output[at - distance];
  }
  return output.subarray(WINDOW, at);
}
