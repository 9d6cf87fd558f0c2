; Copies standard input to standard output in blocks, then its command tail to standard error.
        cpu     8086
        org     100h

.block: mov     ah, 3Fh
        xor     bx, bx
        mov     cx, 1000
        mov     dx, buffer
        int     21h
        xchg    cx, ax
        jcxz    .tail
        mov     ah, 40h
        inc     bx
        int     21h
        jmp     .block
.tail:  mov     cl, [80h]
        jcxz    .done
        mov     ah, 40h
        mov     bx, 2
        mov     dx, 81h
        int     21h
.done:  ret
buffer:
