; A cartridge with two DOS commands. FIRST exits with 1; GREET greets its argument.
; The test fills in the CRC.

        cpu     8086

%include "dos-calls.inc"

        db      55h, 0AAh, 2048 / 512
        jmp     near start
        db      5, "FIRST"
        jmp     near first
        db      5, "GREET"
        jmp     near greet
        db      0

start:  retf

first:  DOS     F_EXIT << 8 | 1

greet:  mov     bl, [psp.tail_length]
        mov     bh, 0
        mov     byte [psp.tail + bx], '$'
        push    ds
        push    cs
        pop     ds
        mov     dx, hello
        DOS     F_WRITE_TEXT
        pop     ds
        mov     dx, psp.tail
        DOS     F_WRITE_TEXT
        DOS     F_EXIT << 8

hello:  db      "Hello,$"

        times   2048 - ($ - $$) db 0
