; Plasma: a sum of sines, drawn once, through which the palette flows.

PLASMA_BANDS    equ 14                  ; palette registers 1 to 14
PLASMA_LINES    equ CAPTION_LINE - 2
PLASMA_SWAY     equ 24
PLASMA_DITHER   equ 128 / PLASMA_BANDS

        section .bss
across_wave:    resb 160 + 2 * PLASMA_SWAY + 1
slant_wave:     resb 160 + LINES / 2

        section .data
bands:
%assign level 0
%rep 256
        db      1 + level * PLASMA_BANDS / 256
%assign level level + 1
%endrep
; Twice, so that any rotation can be copied from it.
plasma_colours:
%rep 2
        db      BLACK, BLUE, BLUE, LIGHT_BLUE, LIGHT_CYAN, WHITE, WHITE
        db      YELLOW, LIGHT_RED, LIGHT_RED, MAGENTA, MAGENTA, BLUE, BLACK
%endrep

        section .text
plasma: mov     di, across_wave
        mov     bp, slant_wave
        mov     cx, 105
        mov     dx, 2 * 256 + 40
        call    fill_wave
        mov     bp, slant_wave + 160 + LINES / 2
        mov     cx, 90
        mov     dx, 1 * 256 + 170
        call    fill_wave
        mov     al, 15
        call    paint_caption
        call    reveal_plain
        xor     bx, bx
.line:  call    plasma_line
        call    scene_time
        call    flow
        inc     bx
        cmp     bx, PLASMA_LINES
        jb      .line
.frame: call    flow
        call    next_frame
        jnc     .frame
        ret

; Turns the palette to where it is at frame AX. Spoils AX, CX, SI and DI.
flow:   shr     ax, 1
        mov     cl, PLASMA_BANDS
        div     cl
        mov     al, ah
        cbw
        mov     si, plasma_colours
        add     si, ax
        mov     di, palette + 1
        mov     cx, PLASMA_BANDS
        cli
        call    copy_bytes
        sti
        ret

; Fills DI up to BP with a sine of height CX, in steps of DX/256. Moves DI on; spoils AX and BX.
fill_wave:
        xor     bx, bx
.byte:  mov     al, bh
        call    sine
        mov     [di], al
        add     bx, dx
        inc     di
        cmp     di, bp
        jb      .byte
        ret

; Draws line BX. Spoils all but BX, DS and ES.
plasma_line:
        SAVE    bx
        mov     al, bl
        add     al, bl
        mov     cx, PLASMA_SWAY
        call    sine
        add     ax, across_wave + PLASMA_SWAY
        mov     si, ax
        mov     al, 3
        mul     bl
        shr     ax, 1
        mov     cx, 120
        call    cosine
        mov     dl, al                  ; what the even pixels get, and DH the odd ones
        mov     dh, al
        add     dh, PLASMA_DITHER
        mov     bp, bx
        shr     bp, 1
        jnc     .draw
        xchg    dl, dh
.draw:  add     bp, slant_wave
        shl     bx, 1
        mov     di, [line_starts + bx]
        mov     bx, bands
        mov     cx, 80
.pair:  lodsw
        add     al, [bp]
        add     ah, [bp + 1]
        add     al, dl
        add     ah, dh
        xlatb
        SHIFT   shl, al, 4
        xchg    al, ah
        xlatb
        or      al, ah
        stosb
        inc     bp
        inc     bp
        loop    .pair
        RESTORE bx
        ret
