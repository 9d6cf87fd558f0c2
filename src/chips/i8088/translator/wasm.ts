/**
 * Just enough of WebAssembly's binary format. Code is written as nested calls that read like
 * expressions, and is flattened into bytes at the end. Every value is a 32-bit integer.
 */

/** Bytes, nested in any way. */
export type Code = readonly (number | Code)[];
/** Code that leaves a value, or a constant. */
export type Value = Code | number;

const I32 = 0x7f;
const VOID = 0x40;
const END = 0x0b;

function unsigned(value: number): number | Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): number | Code {
  if (value >= -0x40 && value < 0x40) return value & 0x7f;
  return [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function code(value: Value): Code {
  return typeof value === 'number' ? [0x41, signed(value | 0)] : value;
}

const unary = (opcode: number) => (a: Value) => [code(a), opcode] as Code;
const binary = (opcode: number) => (a: Value, b: Value) => [code(a), code(b), opcode] as Code;

export const isZero = unary(0x45);
export const equal = binary(0x46);
export const unequal = binary(0x47);
export const less = binary(0x48);
export const atLeast = binary(0x4e);
export const countOnes = unary(0x69);
export const add = binary(0x6a);
export const subtract = binary(0x6b);
export const multiply = binary(0x6c);
export const and = binary(0x71);
export const or = binary(0x72);
export const xor = binary(0x73);
export const shiftLeft = binary(0x74);
export const shiftRight = binary(0x76);
export const extend8 = unary(0xc0);
export const extend16 = unary(0xc1);

export const anyOf = (...values: Value[]): Value => values.reduce((all, one) => or(all, one));
export const bit = (value: Value, index: number): Code => and(shiftRight(value, index), 1);
export const choose = (condition: Value, yes: Value, no: Value): Code => [
  code(yes),
  code(no),
  code(condition),
  0x1b,
];

/** Memory is reached at a constant offset plus an optional index. */
const loader =
  (opcode: number) =>
  (offset: number, index: Value = 0): Code => [code(index), opcode, 0, unsigned(offset)];
const storer =
  (opcode: number) =>
  (offset: number, value: Value, index: Value = 0): Code => [
    code(index),
    code(value),
    opcode,
    0,
    unsigned(offset),
  ];

export const load32 = loader(0x28);
export const load8 = loader(0x2d);
export const load16 = loader(0x2f);
export const store32 = storer(0x36);
export const store8 = storer(0x3a);
export const store16 = storer(0x3b);

/** A variable of a function, as the code that reads it. The parameters come first. */
export type Local = readonly [0x20, number];
export const locals = (count: number): Local[] =>
  Array.from({ length: count }, (_, index) => [0x20, index]);
export const set = (local: Local, value: Value): Code => [code(value), 0x21, local[1]];

export const when = (condition: Value, ...body: Code[]): Code => [
  code(condition),
  0x04,
  VOID,
  body,
  END,
];
export const block = (...body: Code[]): Code => [0x02, VOID, body, END];
export const loop = (...body: Code[]): Code => [0x03, VOID, body, END];
/** Goes to the end of a block or the start of a loop. Depth 0 is the innermost; `when` counts. */
export const branchIf = (depth: number, condition: Value): Code => [code(condition), 0x0d, depth];
export const leave = (result: Value): Code => [code(result), 0x0f];
/** Functions are numbered with the imported ones first. */
export const call = (index: number, ...values: Value[]): Code => [values.map(code), 0x10, index];
export const callFromTable = (index: Value, ...values: Value[]): Code => [
  values.map(code),
  code(index),
  0x11,
  values.length,
  0,
];

/** Each function returns one value, so its type is numbered by its count of parameters. */
const MOST_PARAMETERS = 5;

export interface FunctionSource {
  parameters: number;
  /** With the parameters. */
  locals: number;
  body: Code;
}

export interface ModuleSource {
  memory: WebAssembly.Memory;
  table?: WebAssembly.Table;
  imports: { parameters: number; target: (...values: number[]) => number }[];
  functions: FunctionSource[];
}

export type Compiled = (...values: number[]) => number;

class Writer {
  bytes = new Uint8Array(1 << 14);
  length = 0;

  write(part: Code): void {
    for (let index = 0; index < part.length; index++) {
      const item = part[index];
      if (typeof item !== 'number') this.write(item);
      else {
        if (this.length === this.bytes.length) this.grow();
        this.bytes[this.length++] = item;
      }
    }
  }

  /** Writes what `contents` writes, after its size in four bytes. */
  sized(contents: () => void): void {
    this.write([0, 0, 0, 0]);
    const start = this.length;
    contents();
    const size = this.length - start;
    for (let place = 0; place < 4; place++) {
      this.bytes[start - 4 + place] = ((size >> (7 * place)) & 0x7f) | (place < 3 ? 0x80 : 0);
    }
  }

  section(id: number, items: Code[]): void {
    this.write([id]);
    this.sized(() => this.write([unsigned(items.length), items]));
  }

  private grow(): void {
    const larger = new Uint8Array(this.length * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const Kind = { function: 0, table: 1, memory: 2 };
const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const TYPES = Array.from({ length: MOST_PARAMETERS + 1 }, (_, count): Code => {
  return [FUNCTION_TYPE, count, new Array<number>(count).fill(I32), 1, I32];
});

function name(text: string): Code {
  return [text.length, Array.from(text, (letter) => letter.charCodeAt(0))];
}

/** Compiles and links a module, and returns its functions. */
export function compile({ memory, table, imports, functions }: ModuleSource): Compiled[] {
  const host: Record<string, unknown> = { memory, table };
  const wanted: Code[] = [[name('host'), name('memory'), Kind.memory, 0, 0]];
  if (table) wanted.push([name('host'), name('table'), Kind.table, FUNCTION_REFERENCE, 0, 0]);
  imports.forEach(({ parameters, target }, index) => {
    host[index] = target;
    wanted.push([name('host'), name(`${index}`), Kind.function, parameters]);
  });

  const writer = new Writer();
  writer.write(PREAMBLE);
  writer.section(Section.type, TYPES);
  writer.section(Section.import, wanted);
  writer.section(
    Section.function,
    functions.map(({ parameters }) => [parameters]),
  );
  writer.section(
    Section.export,
    functions.map((_, index) => [
      name(`${index}`),
      Kind.function,
      unsigned(imports.length + index),
    ]),
  );
  writer.write([Section.code]);
  writer.sized(() => {
    writer.write([unsigned(functions.length)]);
    for (const { parameters, locals, body } of functions) {
      writer.sized(() => writer.write([1, locals - parameters, I32, body, END]));
    }
  });
  const module = new WebAssembly.Module(writer.bytes.subarray(0, writer.length));
  const { exports } = new WebAssembly.Instance(module, { host });
  return functions.map((_, index) => exports[index] as Compiled);
}
