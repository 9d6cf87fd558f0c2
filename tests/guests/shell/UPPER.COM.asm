; Copies its input to its output in upper case.

        cpu     8086
        org     100h

%include "dos-calls.inc"

next:   mov     bx, STDIN
        mov     cx, 1
        mov     dx, letter
        DOS     F_READ
        cmp     ax, cx
        jne     done
        cmp     byte [letter], 'a'
        jb      .write
        sub     byte [letter], 'a' - 'A'
.write: mov     bx, STDOUT
        DOS     F_WRITE
        jmp     next
done:   ret

letter: db      0
