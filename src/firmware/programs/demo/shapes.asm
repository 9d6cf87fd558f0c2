; Shapes in the ink, in any graphics mode. What falls off the screen is left out.

; Returns DI = the start of line BX, with its page in the window, and BP = its ink. Spoils BX.
%macro FIND_LINE 0
        shl     bx, 1
        mov     di, [line_starts + bx]
        and     bx, 2 * (INK_LINES - 1)
        mov     bp, [ink + bx]
        cmp     byte [screen + layout.bank_shift], 1
        je      %%found
        call    select_page
%%found:
%endmacro

; Puts ink BP in the pixels of the word at DI that mask %1 has. Spoils AX.
%macro PAINT_WORD 1
        mov     ax, [es:di]
        xor     ax, bp
        and     ax, %1
        xor     [es:di], ax
%endmacro

        section .text
; Brings offset DI of a 32K mode into the window, which shows 16K twice.
select_page:
        SAVE    ax, dx
        mov     al, [pages]
        and     al, ~(1 << PAGE_PROCESSOR_SHIFT) & 0FFh
        test    di, SECOND_PAGE
        jz      .write
        or      al, 1 << PAGE_PROCESSOR_SHIFT
.write: mov     dx, PAGE_REGISTER
        out     dx, al
        RESTORE ax, dx
        ret

; Paints line BX from AX up to, but not including, DX. Spoils AX and DX.
span:   cmp     bx, LINES
        jae     .none
        test    ax, ax
        jns     .right
        xor     ax, ax
.right: cmp     dx, [screen + layout.width]
        jle     .check
        mov     dx, [screen + layout.width]
.check: dec     dx
        cmp     ax, dx
        jle     .paint
.none:  ret
.paint: SAVE    bx, cx, si, di, bp
        FIND_LINE
        mov     bx, ax
        and     bx, [last_pixel]
        shl     bx, 1
        mov     si, [pixels_from + bx]
        mov     bx, dx
        and     bx, [last_pixel]
        shl     bx, 1
        mov     bx, [pixels_from + bx + 2]
        not     bx
        mov     cl, [screen + layout.word_shift]
        shr     ax, cl
        shr     dx, cl
        add     di, ax
        add     di, ax
        sub     dx, ax
        jz      .one_word
        PAINT_WORD si
        inc     di
        inc     di
        mov     cx, dx
        dec     cx
        mov     ax, bp
        rep stosw
        mov     si, bx
.one_word:
        and     bx, si
        PAINT_WORD bx
        RESTORE bx, cx, si, di, bp
        ret

; Paints all of line BX. Spoils AX and DX.
whole_line:
        xor     ax, ax
        mov     dx, [screen + layout.width]
        jmp     span

; Paints the pixel at AX on line BX, which must be on the screen. Spoils AX.
plot:   SAVE    bx, cx, di, bp
        FIND_LINE
        mov     bx, ax
        and     bx, [last_pixel]
        shl     bx, 1
        mov     cl, [screen + layout.word_shift]
        shr     ax, cl
        add     di, ax
        add     di, ax
        mov     cx, [pixels_from + bx]
        xor     cx, [pixels_from + bx + 2]
        PAINT_WORD cx
        RESTORE bx, cx, di, bp
        ret

FRACTION_SHIFT  equ 5                   ; 640 pixels with this many more bits fit a signed word

; Draws a line from (AX, BX) to (CX, DX) as one span for each scan line, leaving out the last.
; Spoils AX, BX, CX and DX.
line:   SAVE    si, di
        cmp     bx, dx
        jle     .down
        xchg    ax, cx
        xchg    bx, dx
.down:  mov     di, dx
        sub     di, bx
        cmp     di, 1
        adc     di, 0                   ; a level line still has one span
        sub     cx, ax
        SHIFT   shl, ax, FRACTION_SHIFT
        SHIFT   shl, cx, FRACTION_SHIFT
        mov     si, ax
        mov     ax, cx
        cwd
        idiv    di
        mov     cx, ax
.span:  mov     ax, si
        add     si, cx
        mov     dx, si
        SHIFT   sar, ax, FRACTION_SHIFT
        SHIFT   sar, dx, FRACTION_SHIFT
        cmp     ax, dx
        jl      .paint
        xchg    ax, dx
        jg      .paint
        inc     dx
.paint: call    span
        inc     bx
        dec     di
        jnz     .span
        RESTORE si, di
        ret

; Fills an ellipse centred on (DI, BX), with radii CL across and CH down. Spoils AX and DX.
ellipse:
        SAVE    si
        xor     si, si
.pair:  mov     ax, si
        call    half_width
        mov     dx, di
        add     dx, ax
        neg     ax
        add     ax, di
        SAVE    bx, ax, dx, bx
        add     bx, si
        call    span
        RESTORE ax, dx, bx
        stc
        sbb     bx, si
        call    span
        RESTORE bx
        inc     si
        mov     ax, si
        cmp     al, ch
        jb      .pair
        RESTORE si
        ret

; Scatters DX single pixels over the top BP lines. Spoils AX, BX, CX and DX.
scatter:
        mov     cx, bp
        call    random
        mov     bx, ax
        mov     cx, [screen + layout.width]
        call    random
        call    plot
        dec     dx
        jnz     scatter
        ret

; Clears a 16K mode's page to colour 0. Spoils AX, CX and DI.
clear_page:
        xor     di, di
        xor     ax, ax
        mov     cx, BANK_BYTES
        rep stosw
        ret

; Clears CX words from byte DX of each line, for BP lines from BX on. Spoils AX, BX and BP.
clear_box:
        SAVE    si, di
        mov     si, cx
        shl     bx, 1
        xor     ax, ax
.line:  mov     di, [line_starts + bx]
        add     di, dx
        rep stosw
        mov     cx, si
        inc     bx
        inc     bx
        dec     bp
        jnz     .line
        RESTORE si, di
        ret
