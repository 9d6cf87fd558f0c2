; The closing card, typed out.

CARD_ROW_BYTES  equ 2 * 80
CARD_TEXT_ROW   equ 13

        section .data
card_banner:
        dw      CELL(FULL_BLOCK, LIGHT_BLUE, BLACK), CELL(FULL_BLOCK, LIGHT_BLUE, BLACK)
        dw      CELL(FULL_BLOCK, LIGHT_CYAN, BLACK), CELL(FULL_BLOCK, LIGHT_CYAN, BLACK)
        dw      CELL(FULL_BLOCK, WHITE, BLACK), CELL(FULL_BLOCK, WHITE, BLACK)
        dw      CELL(FULL_BLOCK, LIGHT_MAGENTA, BLACK), CELL(FULL_BLOCK, MAGENTA, BLACK)
; An attribute, then a line.
card_lines:
        db      WHITE, "Ten video modes. Sixteen colours. Three voices.", 0
        db      GRAY, "All on one 8088, at 4.77 MHz.", 0
        db      YELLOW, "Any key leads back to DOS.", 0
card_lines_end:

        section .text
closing_card:
        mov     bp, CARD_ROW_BYTES
        mov     di, 3 * CARD_ROW_BYTES + 2 * 24
        mov     si, card_banner
        call    write_banner
        xor     di, di
        mov     cx, 80
        call    write_caption
        call    reveal_plain
        mov     si, card_lines
        mov     bp, CARD_TEXT_ROW * CARD_ROW_BYTES + 80
.line:  lodsb
        mov     bh, al
        call    text_length
        mov     di, bp
        sub     di, ax
        and     di, -2
.type:  call    next_frame
        lodsb
        mov     ah, bh
        stosw
        test    al, al
        jnz     .type
        add     bp, 2 * CARD_ROW_BYTES
        cmp     si, card_lines_end
        jb      .line
.hold:  call    next_frame
        jnc     .hold
        ret
