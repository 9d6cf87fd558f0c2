; String art: a straight thread from each pin on a circle to the pin a multiple further round.

LOOM_X          equ 320
LOOM_Y          equ 94
LOOM_ACROSS     equ 221
LOOM_DOWN       equ 92
PIN_STEP        equ 2
FIGURE_FRAMES   equ 2 * BAR_FRAMES

        section .data
; The multiple, then the paper's colour and the thread's.
figures:
        db      2, BLACK, LIGHT_CYAN
        db      3, BLACK, YELLOW
        db      6, BLUE, WHITE
figures_end:

        section .text
threads:
        mov     si, figures
        mov     bp, FIGURE_FRAMES
.figure:
        SAVE    si, bp
        call    clear_page
        mov     al, 1
        call    paint_caption
        RESTORE si, bp
        SAVE    si
        inc     si
        mov     cx, 2
        call    reveal
        RESTORE si
        xor     di, di
.thread:
        mov     ax, di
        mul     byte [si]
        call    find_pin
        mov     cx, ax
        mov     dx, bx
        mov     ax, di
        call    find_pin
        call    line
        call    poll_key
        call    scene_time
        jc      .done
        add     di, PIN_STEP
        cmp     di, 256
        jb      .thread
        add     si, 3
.hold:  call    next_frame
        jc      .done
        cmp     si, figures_end
        je      .hold
        cmp     ax, bp
        jb      .hold
        add     bp, FIGURE_FRAMES
        jmp     .figure
.done:  ret

; Returns (AX, BX) = the place of the pin at angle AL.
find_pin:
        SAVE    cx, ax
        mov     cx, LOOM_DOWN
        call    cosine
        add     ax, LOOM_Y
        mov     bx, ax
        RESTORE ax
        mov     cx, LOOM_ACROSS
        call    sine
        add     ax, LOOM_X
        RESTORE cx
        ret
