; Hands its arguments to the first shell through INT 2Eh, then writes "back".

        cpu     8086
        org     100h

%include "dos-calls.inc"

        mov     sp, 400h
        mov     bx, 400h / 16
        DOS     F_RESIZE
        mov     si, psp.tail_length
        int     INT_COMMAND
        push    cs
        pop     ds
        mov     dx, back
        DOS     F_WRITE_TEXT
        DOS     F_EXIT << 8

back:   db      "back$"
