; Reports what the main services do, in any emulator. services.expected is the IBM ROM's answer
; in MAME 0.251.

%include "guest.inc"

LAST_MODE       equ     0Ah
SECTOR_WORDS    equ     256

main:   int     12h
        PRINT   "memory"
        WORDS   ax
        NEWLINE

        xor     bp, bp
.mode:  mov     ax, bp
        push    bp
        int     10h
        mov     ax, 0E00h | 'J'
        mov     bx, 3
        int     10h
        mov     ax, 0E08h
        int     10h
        mov     ah, 8
        int     10h
        PRINT   "character"
        BYTES   al
        mov     ah, 0Fh
        int     10h
        PRINT   " mode"
        WORDS   ax
        BYTES   [BDA + BDA_PAGE_REGISTER]
        NEWLINE
        pop     bp
        inc     bp
        cmp     bp, LAST_MODE
        jbe     .mode

        mov     ax, 0301h               ; the boot sector, written to the last cylinder
        mov     bx, $$
        call    last_cylinder
        mov     ax, 0201h
        mov     bx, GUEST_FREE
        call    last_cylinder
        mov     si, $$
        mov     di, GUEST_FREE
        mov     cx, SECTOR_WORDS
        repe cmpsw
        PRINT   "words left"
        WORDS   cx
        NEWLINE

        mov     al, 1Eh
        int     48h
        mov     ah, 0
        int     16h
        PRINT   "key"
        WORDS   ax
        NEWLINE
        ret

; Runs INT 13h function AX on the last cylinder's first sector, and reports AX.
last_cylinder:
        mov     cx, 39 << 8 | 1
        xor     dx, dx
        int     13h
        PRINT   "diskette"
        WORDS   ax
        NEWLINE
        ret

        GUEST_END
