; A boot sector through which a test calls the BIOS. The test listens on two spare ports, and
; sets the registers while the machine is stopped. It knows the offsets given here.

        cpu     8086
        org     7C00h

RETURNED        equ     0E0h
SPIED           equ     0E1h

%macro AT 1
        times   %1 - ($ - $$) nop
%endmacro

returned:
        out     RETURNED, al
.idle:  hlt
        jmp     .idle

        AT      10h                     ; the test fills in the number
        int     0
        jmp     returned

        AT      20h                     ; a program at work, whose registers nothing may change
        jmp     $

        AT      40h                     ; handlers that only report, four bytes apart
%rep 8
        out     SPIED, al
        iret
        nop
%endrep

        AT      80h                     ; a handler that reports, and goes on to the far pointer
        out     SPIED, al
        jmp     far [cs:.former]
        AT      90h
.former:

        times   510 - ($ - $$) db 0
        dw      0AA55h
