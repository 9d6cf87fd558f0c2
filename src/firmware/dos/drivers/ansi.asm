; The screen, with ANSI escape sequences.
;
; Until a sequence sets a colour, text takes the colours of the cells it lands on, as with no ANSI
; driver. A sequence's routine starts with the page in BH, the cursor in DX, its first argument in
; AL (1 for 0 or none), and SI at the arguments.

MOST_ARGUMENTS  equ 64
WRAP_SETTING    equ 7
REPORT_CURSOR   equ 6

ansi_state:     dw plain_byte
attribute:      db PLAIN_ATTRIBUTE

VARIABLE coloured, 1
VARIABLE no_wrap, 1
VARIABLE saved_cursor, 2
VARIABLE quote, 1
VARIABLE arguments, MOST_ARGUMENTS + 1
VARIABLE last_argument, 2
VARIABLE cursor_report, 9

; Shows AL. Keeps all registers; DS may be anything.
show_byte:
        PUSH_FRAME
        cld
        mov     ds, [cs:kernel_segment]
        call    bios_data
        mov     bh, [es:BDA_ACTIVE_PAGE]
        call    [ansi_state]
        POP_FRAME
        ret

plain_byte:
        cmp     al, ' '
        jae     .glyph
        mov     si, .controls
        call    look_up
        jmp     si
.controls:
        ROW     CR, .teletype
        ROW     LF, .teletype
        ROW     BACKSPACE, .teletype
        ROW     BELL, .teletype
        ROW     TAB, .tab
        ROW     ESCAPE, .escape
        ROW     ANY, .glyph
.escape:
        mov     word [ansi_state], after_escape
        ret
.tab:   call    get_cursor
        mov     cl, 8
        and     dl, 7
        sub     cl, dl
.space: mov     al, ' '
        call    show_byte
        dec     cl
        jnz     .space
        ret
.glyph: cmp     word [coloured], 0      ; or no_wrap
        je      .teletype
        push    ax
        call    .colour
        mov     cx, 1
        mov     ah, VIDEO_WRITE_CELL
        int     VIDEO
        call    get_cursor
        pop     ax
        cmp     byte [no_wrap], 0
        je      .teletype
        inc     dx
        cmp     dl, [es:BDA_COLUMNS]
        jb      set_cursor
        ret
.teletype:
        call    .colour
        mov     ah, VIDEO_TELETYPE
        int     VIDEO
        ret
.colour:
        mov     bl, [attribute]
        cmp     byte [es:BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .done
        and     bl, 0Fh
.done:  ret

; Returns the cursor in DX. Spoils AH and CX.
get_cursor:
        mov     ah, VIDEO_GET_CURSOR
        int     VIDEO
        ret

after_escape:
        mov     word [ansi_state], plain_byte
        cmp     al, '['
        jne     plain_byte
        mov     word [last_argument], arguments
        mov     word [arguments], 0
in_arguments:
        mov     word [ansi_state], .byte
        ret
.byte:  mov     di, [last_argument]
        cmp     al, ';'
        je      next_argument
        cmp     al, '='
        je      .done
        cmp     al, '?'
        je      .done
        cmp     al, '"'
        je      .quote
        cmp     al, "'"
        je      .quote
        sub     al, '0'
        cmp     al, 9
        ja      .final
        xchg    cx, ax
        mov     al, 10
        mul     byte [di]
        mov     ch, 0
        add     ax, cx
        neg     ah
        sbb     ah, ah
        or      al, ah                  ; 255 at most
        mov     [di], al
.done:  ret
.quote: mov     [quote], al
        mov     word [ansi_state], in_quotes
        ret
.final: add     al, '0'
        mov     word [ansi_state], plain_byte
        mov     si, sequences
        call    look_up
        push    si
        call    get_cursor
        mov     si, arguments
        mov     al, [si]
        cmp     al, 1
        adc     al, 0
        ret

in_quotes:
        mov     di, [last_argument]
        cmp     al, [quote]
        je      .closed
        mov     [di], al
        jmp     next_argument
.closed:
        cmp     di, arguments
        je      in_arguments
        dec     word [last_argument]    ; the last character is the argument under way
        jmp     in_arguments

next_argument:
        cmp     di, arguments + MOST_ARGUMENTS
        jae     .full
        inc     di
        mov     [last_argument], di
.full:  mov     byte [di], 0
        ret

sequences:
        ROW     'm', set_rendition
        ROW     'H', place_cursor
        ROW     'f', place_cursor
        ROW     'A', cursor_up
        ROW     'B', cursor_down
        ROW     'C', cursor_right
        ROW     'D', cursor_left
        ROW     'J', erase_screen
        ROW     'K', erase_line
        ROW     's', save_cursor
        ROW     'u', restore_cursor
        ROW     'n', report_cursor
        ROW     'h', set_mode
        ROW     'l', reset_mode
        ROW     'p', assign_key
        ROW     ANY, no_edit

place_cursor:
        mov     dh, al
        mov     dl, [si + 1]
        cmp     dl, 1
        adc     dl, 0
        sub     dx, 0101h
        jmp     set_cursor

cursor_up:
        sub     dh, al
        jnc     set_cursor
        mov     dh, 0
        jmp     set_cursor

cursor_down:
        add     dh, al
        sbb     al, al
        or      dh, al
        jmp     set_cursor

cursor_left:
        sub     dl, al
        jnc     set_cursor
        mov     dl, 0
        jmp     set_cursor

cursor_right:
        add     dl, al
        sbb     al, al
        or      dl, al
        jmp     set_cursor

save_cursor:
        mov     [saved_cursor], dx
        ret

restore_cursor:
        mov     dx, [saved_cursor]

; Moves the cursor as near to DX as the screen allows.
set_cursor:
        cmp     dh, LAST_ROW
        jbe     .column
        mov     dh, LAST_ROW
.column:
        mov     al, [es:BDA_COLUMNS]
        dec     ax
        cmp     dl, al
        jbe     .move
        mov     dl, al
.move:  mov     ah, VIDEO_SET_CURSOR
        int     VIDEO
        ret

erase_screen:
        xor     cx, cx
        mov     dh, LAST_ROW
        call    erase_to_row
        xor     dx, dx
        jmp     set_cursor

erase_line:
        mov     cx, dx

; Blanks from place CX to the end of row DH. Keeps BX.
erase_to_row:
        push    bx
        mov     dl, [es:BDA_COLUMNS]
        dec     dx
        mov     bh, [attribute]
        cmp     byte [es:BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .blank
        mov     bh, 0
.blank: mov     ax, VIDEO_SCROLL_UP << 8
        int     VIDEO
        pop     bx
        ret

report_cursor:
        cmp     al, REPORT_CURSOR
        jne     .done
        COPY    es, ds
        mov     di, cursor_report
        mov     [pending_next], di
        mov     word [pending_left], 9
        mov     ax, '[' << 8 | ESCAPE
        stosw
        mov     al, dh
        call    .number
        mov     al, ';'
        stosb
        mov     al, dl
        call    .number
        mov     ax, CR << 8 | 'R'
        stosw
.done:  ret
.number:
        inc     ax
        aam
        xchg    al, ah
        add     ax, '00'
        stosw
        ret

reset_mode:
        mov     ah, 1
        jmp     set_mode.either
set_mode:
        mov     ah, 0
.either:
        lodsb
        cmp     al, WRAP_SETTING
        je      .wrap
        cmp     al, LAST_VIDEO_MODE
        ja      .done
        mov     ah, VIDEO_SET_MODE
        int     VIDEO
.done:  ret
.wrap:  mov     [no_wrap], ah
        ret

set_rendition:
        mov     byte [coloured], 1
.next:  lodsb
        push    si
        mov     si, renditions
        call    look_up
        mov     ax, si
        pop     si
        and     [attribute], ah
        or      [attribute], al
        cmp     si, [last_argument]
        jbe     .next
        ret

; The attribute's bits to keep, then those to set.
renditions:
        ROW     0, 0007h
        ROW     1, 0FF08h
        ROW     4, 0F801h
        ROW     5, 0FF80h
        ROW     7, 8870h
        ROW     8, 8800h
%assign colour 0
%rep 8
%assign swapped (colour & 2) | (colour & 1) << 2 | colour >> 2 ; ANSI counts red first; the PCjr, blue
        ROW     30 + colour, 0F800h | swapped
        ROW     40 + colour, 8F00h | swapped << 4
%assign colour colour + 1
%endrep
        ROW     ANY, 0FF00h
