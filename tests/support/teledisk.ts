// Makes Teledisk files. The tests check what it makes against libdsk.

function crc(bytes) {
  let value = 0;
  for (const byte of bytes) {
    value ^= byte << 8;
    for (let bit = 0; bit < 8; bit++)
      value = ((value << 1) ^ (value & 0x8000 ? 0xa097 : 0)) & 0xffff;
  }
  return value;
}

const word = (value) => [value & 0xff, value >> 8];

/** LZSS over an adaptive Huffman code. Its only matches are runs, at distance 1. */
function compress(input: number[]) {
  const [SYMBOLS, ROOT] = [314, 626];
  let nodes = Array.from({ length: SYMBOLS }, (_, symbol) => ({ weight: 1, symbol }) as never);
  const leaves = [...nodes];
  const grow = () => {
    for (let i = 0; nodes.length <= ROOT; i += 2) {
      const parent = { weight: nodes[i].weight + nodes[i + 1].weight, first: i };
      let at = nodes.length;
      while (nodes[at - 1].weight > parent.weight) at--;
      nodes.splice(at, 0, parent);
    }
    nodes.forEach((node, at) => (node.at = at));
  };
  const parentOf = [];
  const link = (node) => {
    if (node.first !== undefined) parentOf[node.first] = parentOf[node.first + 1] = node;
  };
  grow();
  nodes.forEach(link);

  const bits: number[] = [];
  const put = (symbol) => {
    const path = [];
    for (let node = leaves[symbol]; node.at !== ROOT; node = parentOf[node.at])
      path.unshift(node.at & 1);
    bits.push(...path);
    if (nodes[ROOT].weight === 0x8000) {
      nodes = nodes.filter((node) => node.first === undefined);
      for (const node of nodes) node.weight = (node.weight + 1) >> 1;
      grow();
      nodes.forEach(link);
    }
    for (let node = leaves[symbol]; node; node = parentOf[node.at]) {
      node.weight++;
      let to = node.at;
      while (nodes[to + 1]?.weight < node.weight) to++;
      const other = nodes[to];
      [other.at, node.at] = [node.at, to];
      [nodes[other.at], nodes[to]] = [other, node];
    }
  };
  for (let at = 0; at < input.length;) {
    let run = 0;
    while (run < 60 && at > 0 && input[at + run] === input[at - 1]) run++;
    put(run < 3 ? input[at] : 253 + run);
    if (run >= 3) bits.push(...new Array(9).fill(0));
    at += run < 3 ? 1 : run;
  }
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, i) => (bytes[i >> 3] |= bit << (7 - (i & 7))));
  return bytes;
}

/** Tracks are `{cylinder, head, sectors}`. A sector may have `flags`, and its own `block`. */
export function teledisk(tracks, { advanced = false, version = 21 } = {}) {
  const body = tracks.flatMap(({ cylinder, head, sectors }) => {
    const header = [sectors.length, cylinder, head];
    const records = sectors.flatMap(
      ({ cylinder, head, record, sizeCode, data, flags = 0, block }) => {
        const id = [cylinder, head, record, sizeCode, flags, crc(data ?? []) & 0xff];
        block ??= data && [0, ...data];
        return flags & 0x30 ? id : [...id, ...word(block.length), ...block];
      },
    );
    return [...header, crc(header) & 0xff, ...records];
  });
  body.push(0xff, 0, 0, 0);
  const header = [...Buffer.from(advanced ? 'td' : 'TD'), 0, 0, version, 0, 1, 0, 0, 2];
  return Buffer.concat([
    Buffer.from([...header, ...word(crc(header))]),
    Buffer.from(advanced ? compress(body) : body),
  ]);
}
