; INT 10h: scrolling a window, in text and in graphics.
;
; A character row has the same share of scan lines in every bank, so each bank scrolls by itself,
; as a text page does.

; The scroll's variables, below the caller's registers.
%define LINES_A_ROW     [bp - 2]
%define LINE_STEP       [bp - 4]        ; from a line to the next one to be written
%define WINDOW_BYTES    [bp - 6]
%define FIRST_LINE      [bp - 8]
%define LINES_MOVED     [bp - 10]
%define LINES_FILLED    [bp - 12]
%define FILLER          [bp - 14]
SCROLL_VARIABLES equ    14

; AH=6 and AH=7. Scroll the window from row CH, column CL to row DH, column DL by AL rows, or
; blank it if AL is zero. BH is the new rows' attribute, or in graphics their every byte.
scroll_up:
scroll_down:
        pop     di
        sub     sp, SCROLL_VARIABLES
        push    di
        sub     dh, ch
        jb      .done
        sub     dl, cl
        jb      .done
        add     dx, 0101h
        cmp     al, dh
        jae     .blank
        test    al, al
        jnz     .measure
.blank: mov     al, dh
.measure:
        sub     dh, al
        xchg    bx, ax                  ; BL rows to fill, DH to move, DL columns
        call    find_mode
        mov     al, ' '
        mov     di, [BDA_PAGE_START]
        mov     bh, 1
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .filler
        xor     di, di
        push    ax
        call    count_banks
        mov     bh, al
        mov     ax, GLYPH_BYTES
        div     bh
        mov     bh, al
        pop     ax
        mov     al, ah
.filler:
        mov     FILLER, ax
        mov     al, bh
        cbw
        mov     LINES_A_ROW, ax
        mul     bl
        mov     LINES_FILLED, ax
        mov     al, bh
        mul     dh
        mov     LINES_MOVED, ax
        mov     bl, [cs:si + mode.cell_bytes]
        mov     al, dl
        mul     bl
        mov     WINDOW_BYTES, ax
        mov     al, cl
        mul     bl
        add     di, ax
        mov     al, [BDA_COLUMNS]
        mul     bl
        mov     LINE_STEP, ax
        xchg    cx, ax
        mov     al, bh
        mul     ah                      ; the window's top line
        cmp     byte CALLER_AH, VIDEO_SCROLL_UP
        je      .start
        add     ax, LINES_MOVED
        add     ax, LINES_FILLED
        dec     ax
        neg     word LINE_STEP
.start: mul     cx
        add     ax, di
        mov     FIRST_LINE, ax

        mov     bl, 0
.bank:  call    select_bank
        call    scroll_bank
        inc     bx
        call    count_banks
        cmp     bl, al
        jb      .bank
        call    release_bank
.done:  ret

; Scrolls the window's lines in the bank at ES:0. Spoils AX, CX, DX, SI and DI.
scroll_bank:
        SAVE    ds, bx
        push    es
        pop     ds
        mov     ax, LINES_FILLED
        imul    word LINE_STEP
        mov     di, FIRST_LINE
        mov     si, di
        add     si, ax
        mov     bx, LINE_STEP
        sub     bx, WINDOW_BYTES        ; what is left of the step after a line
        mov     dx, LINES_MOVED
        test    dx, dx
        jz      .moved
.move:  mov     cx, WINDOW_BYTES
        shr     cx, 1
        rep movsw
        jnc     .line_moved
        movsb
.line_moved:
        add     si, bx
        add     di, bx
        dec     dx
        jnz     .move
.moved: mov     ax, FILLER
        mov     dx, LINES_FILLED
.fill:  mov     cx, WINDOW_BYTES
        shr     cx, 1
        rep stosw
        jnc     .line_filled
        stosb
.line_filled:
        add     di, bx
        dec     dx
        jg      .fill
        RESTORE ds, bx
        ret
