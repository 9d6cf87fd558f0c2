; Words on the screen: in the BIOS's font in graphics modes, and as cells in text modes.

FONT_SEGMENT    equ 0F000h
FONT_OFFSET     equ 0FA6Eh

        section .data
machine_name:   db "PCjr", 0

        section .text
; Returns AL = row DL of the glyph of character AL.
glyph_row:
        SAVE    bx, ds
        mov     bx, FONT_SEGMENT
        mov     ds, bx
        mov     bl, al
        xor     bh, bh
        SHIFT   shl, bx, 3
        or      bl, dl
        mov     al, [FONT_OFFSET + bx]
        RESTORE bx, ds
        ret

; Paints row DL of the text at SI on line BX from DI on, each dot BP pixels wide. Spoils AX.
letter_row:
        SAVE    cx, dx, si, di
.glyph: lodsb
        test    al, al
        jz      .done
        call    glyph_row
        mov     ch, al
        mov     cl, 8
        SAVE    dx
.gap:   mov     ax, di
.dot:   add     di, bp
        shl     ch, 1
        jnc     .next
        test    ch, ch
        js      .more                   ; the run goes on
        mov     dx, di
        call    span
.next:  dec     cl
        jnz     .gap
        RESTORE dx
        jmp     .glyph
.more:  dec     cl
        jmp     .dot
.done:  RESTORE cx, dx, si, di
        ret

; Returns AX = the length of the text at SI.
text_length:
        SAVE    bx
        mov     bx, -1
.more:  inc     bx
        cmp     byte [si + bx], 0
        jne     .more
        mov     ax, bx
        RESTORE bx
        ret

; Paints the caption in colour AL, on the character cells. Spoils all but DS and ES.
paint_caption:
        mov     si, [caption]
        mov     bx, CAPTION_LINE
        call    plain_ink
        call    text_length
        SHIFT   shl, ax, 3
        mov     di, [screen + layout.width]
        sub     di, ax
        shr     di, 1
        and     di, -8
        mov     bp, 1
        xor     dl, dl
.row:   call    letter_row
        inc     bx
        inc     dl
        cmp     dl, 8
        jb      .row
        ret

; Writes the caption on the text page at DI, which is CX columns wide. Spoils AX, DH, SI and DI.
write_caption:
        mov     dh, WHITE
; The same, in attribute DH.
write_caption_in:
        mov     al, 2 * CAPTION_ROW
        mul     cl
        add     di, ax
        mov     si, [caption]
        call    text_length
        sub     ax, cx
        neg     ax
        and     al, ~1 & 0FFh
        add     di, ax
        mov     ah, dh
.cell:  lodsb
        test    al, al
        jz      .done
        stosw
        jmp     .cell
.done:  ret

; Writes the machine's name from cell DI on, a cell for each dot, in rows BP bytes apart. SI has
; the cell for each of the eight rows. Spoils AX, BX, CX, DX, SI and DI.
write_banner:
        xor     dl, dl
.row:   SAVE    di
        mov     bx, machine_name
.glyph: mov     al, [bx]
        call    glyph_row
        mov     dh, al
        mov     ax, [si]
        mov     cx, 8
.dot:   shl     dh, 1
        jnc     .skip
        mov     [es:di], ax
.skip:  add     di, 2
        loop    .dot
        inc     bx
        cmp     byte [bx], 0
        jne     .glyph
        RESTORE di
        add     di, bp
        add     si, 2
        inc     dl
        cmp     dl, 8
        jb      .row
        ret
