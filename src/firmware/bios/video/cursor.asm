; INT 10h: the cursor and the text pages.

CURSOR_HIDDEN   equ     20h

; AH=1. Makes the cursor run from scan line CH to CL. Graphics modes keep it hidden.
set_cursor_shape:
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .set
        or      ch, CURSOR_HIDDEN
.set:   mov     [BDA_CURSOR_SHAPE], cx
        mov     al, CRTC_CURSOR_SHAPE

; Writes CH to 6845 register AL and CL to the next. Spoils AX and DX.
write_crtc_pair:
        mov     ah, ch
        call    write_crtc
        inc     ax
        mov     ah, cl
        jmp     write_crtc

; AH=2. Puts the cursor of page BH at row DH, column DL.
set_cursor:
        call    find_cursor
        mov     [di], dx
        cmp     bh, [BDA_ACTIVE_PAGE]
        je      show_cursor
        ret

; AH=3. Returns the cursor of page BH in DX, and its shape in CX.
get_cursor:
        call    find_cursor
        mov     ax, [di]
        mov     CALLER_DX, ax
        mov     ax, [BDA_CURSOR_SHAPE]
        mov     CALLER_CX, ax
        ret

; Shows text page AL, with its cursor.
show_page:
        mov     [BDA_ACTIVE_PAGE], al
        mov     bh, al
        cbw
        mul     word [BDA_PAGE_BYTES]
        mov     [BDA_PAGE_START], ax
        xchg    cx, ax
        sar     cx, 1
        mov     al, CRTC_START_ADDRESS
        call    write_crtc_pair
        call    find_cursor
        mov     dx, [di]

; Moves the 6845's cursor to row DH, column DL of the page on show. Spoils AX, CX and DX.
show_cursor:
        call    cell_offset
        add     ax, [BDA_PAGE_START]
        sar     ax, 1
        xchg    cx, ax
        mov     al, CRTC_CURSOR_ADDRESS
        jmp     write_crtc_pair

; Returns DI at the cursor of page BH.
find_cursor:
        xchg    di, ax
        mov     al, bh
        mov     ah, 0
        shl     ax, 1
        add     ax, BDA_CURSORS
        xchg    di, ax
        ret

; Returns in AX how far into a text page row DH, column DL is.
cell_offset:
        mov     al, [BDA_COLUMNS]
        mul     dh
        add     al, dl
        adc     ah, 0
        shl     ax, 1
        ret
