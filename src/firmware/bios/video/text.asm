; INT 10h: characters at the cursor, and the teletype.

video_window:
        dw      VIDEO_WINDOW

; AH=8. Returns the character at the cursor of page BH in AL, and its attribute in AH.
read_cell:
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jae     read_glyph
        call    find_cell
        mov     ax, [es:di]
        mov     CALLER_AX, ax
        ret

; AH=9. Writes character AL with attribute or colour BL, CX times from the cursor of page BH.
write_cell:
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jae     write_glyphs
        call    find_cell
        mov     ah, bl
        rep stosw
        ret

; AH=0Ah. The same, but text keeps its attributes.
write_character:
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jae     write_glyphs
        call    find_cell
        jcxz    .done
.next:  stosb
        inc     di
        loop    .next
.done:  ret

; Returns ES:DI at the cursor of text page BH. Spoils DX.
find_cell:
        push    ax
        call    find_cursor
        mov     dx, [di]
        call    cell_offset
        xchg    di, ax
        test    bh, bh
        jz      .found
        mov     al, bh
        mov     ah, 0
        mul     word [BDA_PAGE_BYTES]
        add     di, ax
.found: mov     es, [cs:video_window]
        pop     ax
        ret

; AH=0Eh. Writes AL on the page on show, in colour BL for graphics, and moves on. Obeys bell,
; backspace, line feed and carriage return. It works through INT 10h, so that a program which
; hooks the simpler functions sees the teletype's output too.
teletype:
        mov     bh, [BDA_ACTIVE_PAGE]
        call    find_cursor
        mov     dx, [di]
        cmp     al, CR
        jbe     .control
.glyph: mov     ah, VIDEO_WRITE_CHARACTER
        mov     cx, 1
        int     10h
        inc     dl
        cmp     dl, [BDA_COLUMNS]
        jne     .move
        mov     dl, 0
.line_feed:
        cmp     dh, TEXT_ROWS - 1
        je      .scroll
        inc     dh
.move:  mov     ah, VIDEO_SET_CURSOR
        int     10h
        ret

.control:
        je      .return
        cmp     al, LF
        je      .line_feed
        cmp     al, BELL
        je      ring_bell
        cmp     al, BACKSPACE
        jne     .glyph
        sub     dl, 1
        adc     dl, 0
        jmp     .move
.return:
        mov     dl, 0
        jmp     .move

.scroll:
        call    .move
        mov     ah, 0
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jae     .fill
        mov     ah, VIDEO_READ_CELL     ; the new line takes the attribute at the cursor
        int     10h
.fill:  mov     bh, ah
        mov     ax, VIDEO_SCROLL_UP << 8 | 1
        xor     cx, cx
        mov     dh, TEXT_ROWS - 1
        mov     dl, [BDA_COLUMNS]
        dec     dx
        int     10h
        ret
