; Writes its command tail and the names in its two FCBs, each in brackets.

        cpu     8086
        org     100h

%include "dos-calls.inc"

        mov     si, psp.tail
        mov     cl, [psp.tail_length]
        call    show
        mov     si, psp.fcb1 + 1
        mov     cl, 11
        call    show
        mov     si, psp.fcb2 + 1
        mov     cl, 11

; Writes CL bytes at SI.
show:   mov     ch, 0
        mov     dl, '['
        DOS     F_WRITE_CHARACTER
        jcxz    .close
.next:  lodsb
        xchg    dx, ax
        DOS     F_WRITE_CHARACTER
        loop    .next
.close: mov     dl, ']'
        DOS     F_WRITE_CHARACTER
        ret
