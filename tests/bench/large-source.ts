/** A large source for MASM 1.10: many small procedures, with macros, data and forward references. */

const HEAD = `
SAVE    MACRO   LIST
        IRP     R,<LIST>
        PUSH    R
        ENDM
        ENDM
CLAMP   MACRO   REG,LIMIT
        LOCAL   FITS
        CMP     REG,LIMIT
        JBE     FITS
        MOV     REG,LIMIT
FITS:
        ENDM
CODE    SEGMENT
        ASSUME  CS:CODE,DS:CODE
`;

// MASM's symbols must fit in 64K, so most of the bulk defines none.
const stanza = (n: number, k: number) => `
        MOV     AX,TAB${n}[BX+${2 * k}]     ; an entry
        ADD     AX,SIZE${n}*${k}+1
        XCHG    AX,DX
        AND     BYTE PTR ES:[DI+${k}],NOT ${1 << (k % 7)}
        LEA     BX,MSG${n}[SI]
        CMP     WORD PTR [BP-${2 * k}],OFFSET SUM${n}
        RCR     DX,CL`;

const procedure = (n: number, count: number) => `
; Scales table ${n} and passes its sum on.
SIZE${n} EQU     ${(n % 7) + 3}
TAB${n}  DW      SIZE${n} DUP (${n}*3+1)
MSG${n}  DB      'Table ${n}',13,10,'$'
SUM${n}  PROC    NEAR
        SAVE    <CX,SI>
        MOV     SI,OFFSET TAB${n}
        MOV     CX,SIZE${n}
        XOR     DX,DX
NEXT${n}: LODSW
        CLAMP   AX,${n}+100H
        ADD     DX,AX
        SHL     AX,1
        MOV     [SI-2],AX
        LOOP    NEXT${n}${[1, 2, 3, 4, 5, 6].map((k) => stanza(n, k)).join('')}
        TEST    BYTE PTR MSG${n}[BX],${n & 0x7f}
        JZ      DONE${n}
        CALL    SUM${(n * 7 + 1) % count}
DONE${n}: POP     SI
        POP     CX
        RET
SUM${n}  ENDP
`;

export function largeSource(procedures: number) {
  const body = Array.from({ length: procedures }, (_, n) => procedure(n, procedures));
  return `${HEAD}${body.join('')}CODE    ENDS\n        END\n`.replaceAll('\n', '\r\n');
}
