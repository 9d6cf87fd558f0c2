/** What an instruction does, whatever its operands. Groups are in the order of their encoding. */
// prettier-ignore
export const enum Op {
  Add, Or, Adc, Sbb, And, Sub, Xor, Cmp, Test,
  Rol, Ror, Rcl, Rcr, Shl, Shr, SetMinusOne, Sar,
  Inc, Dec, Not, Neg, Mul, Imul, Div, Idiv,
  Daa, Das, Aaa, Aas, Aam, Aad, Cbw, Cwd, Salc,
  Mov, Xchg, Lea, Les, Lds, Xlat, Push, Pop, In, Out,
  Movs, Cmps, Stos, Lods, Scas,
  JumpIf, LoopNz, LoopZ, Loop, Jcxz, Jump, Call, JumpTo, CallTo, JumpFar, CallFar,
  Ret, RetFar, Int, Into, Iret,
  Pushf, Popf, Sahf, Lahf, Cmc, ClearFlag, SetFlag,
  Nop, Escape, Halt, Prefix,
}

/** Operands from 0 up are registers (see registers.ts); these are the others. */
export const MEMORY = 32;
export const IMMEDIATE = 33;
export const NONE = 34;

/** What the instruction that has just ended holds off for one more instruction. */
export const enum Shadow {
  None,
  Maskable,
  All,
}
