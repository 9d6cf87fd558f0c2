; INT 10h: characters in the graphics modes, from the fonts at INT 44h and INT 1Fh.

ROW_BYTES       equ     320             ; one character row's share of a bank
UPPER_HALF      equ     80h

; The variables of both directions, below the caller's registers.
%define GLYPH           bp - 8          ; eight rows of dots
%define CELL            [bp - 10]       ; its offset in each bank
%define INK             [bp - 12]       ; a word of pixels in the colour
%define GLYPHS_LEFT     [bp - 14]
%define BANKS           [bp - 16]
%define LINE_BYTES      [bp - 18]
GLYPH_VARIABLES equ     18

; Makes room for the variables, finds the cursor's cell, and returns CS:SI at the mode.
; Spoils DX and DI.
open_cell:
        pop     di
        pop     dx
        sub     sp, GLYPH_VARIABLES
        SAVE    dx, di, ax
        call    find_mode
        mov     al, [BDA_CURSORS]
        mul     byte [cs:si + mode.cell_bytes]
        mov     CELL, ax
        mov     al, [BDA_CURSORS + 1]
        mov     ah, 0
        mov     dx, ROW_BYTES
        mul     dx
        add     CELL, ax
        pop     ax
        ret

; Calls DX for each of the cell's scan lines, with ES:DI at its bytes and BX its number. That may
; spoil AX, CX and DI. Spoils AX, BX, CX, DI and ES.
each_line:
        call    count_banks
        cbw
        mov     BANKS, ax
        mov     ah, BANK_LINE_BYTES
        mul     ah
        mov     LINE_BYTES, ax
        xor     bx, bx
.bank:  call    select_bank
        mov     di, CELL
.line:  push    di
        call    dx
        pop     di
        add     di, LINE_BYTES
        add     bx, BANKS
        cmp     bl, GLYPH_BYTES
        jb      .line
        sub     bl, GLYPH_BYTES - 1
        cmp     bx, BANKS
        jb      .bank
        jmp     release_bank

; Draws character AL in colour BL, CX times from the cursor; with bit 7 of BL, exclusive-ors it.
write_glyphs:
        call    open_cell
        mov     GLYPHS_LEFT, cx
        jcxz    .done
        call    fetch_glyph
        mov     al, bl
        call    mix_ink
.next:  mov     dx, draw_line
        call    each_line
        mov     al, [cs:si + mode.cell_bytes]
        cbw
        add     CELL, ax
        dec     word GLYPHS_LEFT
        jnz     .next
.done:  ret

; Copies the dots of character AL to GLYPH. Spoils AX, DI and ES.
fetch_glyph:
        call    find_font
        and     ax, UPPER_HALF - 1
        times 3 shl ax, 1
        add     di, ax
%assign row 0
%rep GLYPH_BYTES / 2
        mov     ax, [es:di + row]
        mov     [GLYPH + row], ax
%assign row row + 2
%endrep
        ret

; Returns ES:DI at the half of the font that has character AL.
find_font:
        test    al, UPPER_HALF
        jnz     .upper
        LOAD_VECTOR di, 44h
        ret
.upper: LOAD_VECTOR di, 1Fh
        ret

; Fills INK with colour AL for the mode at CS:SI. Spoils AX and CL.
mix_ink:
        and     al, [cs:si + mode.palette_mask]
        cmp     byte [BDA_VIDEO_MODE], MODE_640_BY_4
        je      .planes
        mov     ah, al
        mov     cl, [cs:si + mode.depth]
.spread:
        shl     ah, cl
        or      al, ah
        test    ah, ah
        jnz     .spread
        mov     ah, al
        jmp     .mixed
.planes:
        mov     cl, al
        shr     cl, 1
        sbb     al, al
        shr     cl, 1
        sbb     ah, ah
.mixed: mov     INK, ax
        ret

; Each four dots with every dot doubled.
doubled_dots:
        db      00h, 03h, 0Ch, 0Fh, 30h, 33h, 3Ch, 3Fh
        db      0C0h, 0C3h, 0CCh, 0CFh, 0F0h, 0F3h, 0FCh, 0FFh

; The same with every dot four times, the left two in the low byte.
quadrupled_dots:
%assign dots 0
%rep 16
        db      (dots >> 3 & 1) * 0F0h | (dots >> 2 & 1) * 0Fh
        db      (dots >> 1 & 1) * 0F0h | (dots & 1) * 0Fh
%assign dots dots + 1
%endrep

; Doubles each dot of AL. Returns the left half in AL and the right in AH.
double_dots:
        push    bx
        mov     bx, doubled_dots
        mov     ah, al
        and     al, 0Fh
        cs xlatb
        xchg    al, ah
        times 4 shr al, 1
        cs xlatb
        pop     bx
        ret

; Draws row BX of GLYPH at ES:DI. Spoils AX, CX and DI.
draw_line:
        xchg    bx, di
        mov     al, [GLYPH + di]
        xchg    bx, di
        mov     ah, al
        cmp     byte [cs:si + mode.cell_bytes], 2
        jb      .byte
        ja      .four_bytes
        cmp     byte [cs:si + mode.depth], 1
        je      .word
        call    double_dots
.word:  and     ax, INK
        test    byte CALLER_BL, XOR_COLOUR
        jz      .store_word
        xor     ax, [es:di]
.store_word:
        stosw
        ret
.four_bytes:
        mov     ch, al
        mov     cl, 4
        shr     al, cl
        call    .four_dots
        mov     al, ch
.four_dots:
        and     ax, 0Fh
        shl     ax, 1
        xchg    bx, ax
        mov     bx, [cs:quadrupled_dots + bx]
        xchg    bx, ax
        jmp     .word
.byte:  test    byte CALLER_BL, XOR_COLOUR ; with two colours, the ink is always 1
        jz      .store_byte
        xor     al, [es:di]
.store_byte:
        stosb
        ret

; Returns in AL the character whose dots are at the cursor, or zero if none matches.
read_glyph:
        call    open_cell
        mov     dx, scan_line
        call    each_line
        push    ss
        pop     ds
        mov     al, 0
.half:  call    find_font
.compare:
        lea     si, [GLYPH]
        mov     cx, GLYPH_BYTES / 2
        push    di
        repe cmpsw
        pop     di
        je      .found
        add     di, GLYPH_BYTES
        inc     al
        test    al, UPPER_HALF - 1
        jnz     .compare
        test    al, al
        jnz     .half
.found: mov     CALLER_AL, al
        ret

; Reduces the pixels at ES:DI to row BX of GLYPH: any colour but 0 is a dot. Spoils AX, CX and DI.
scan_line:
        mov     ax, [es:di]
        cmp     byte [cs:si + mode.cell_bytes], 2
        jb      .store
        ja      .four_bytes
        cmp     byte [cs:si + mode.depth], 1
        je      .planes
.halve: call    halve_dots
        jmp     .store
.planes:
        or      al, ah
        jmp     .store
.four_bytes:
        call    halve_dots
        push    ax
        mov     ax, [es:di + 2]
        call    halve_dots
        pop     cx
        mov     ah, al
        mov     al, cl
        jmp     .halve
.store: mov     di, bx
        mov     [GLYPH + di], al
        ret

; Joins each pair of dots in AL and then AH into one. Returns them in AL. Spoils AH and CX.
halve_dots:
        xchg    al, ah
        mov     cx, 8
.pair:  shl     ch, 1
        test    ah, 0C0h
        jz      .next
        inc     ch
.next:  shl     ax, 1
        shl     ax, 1
        dec     cl
        jnz     .pair
        mov     al, ch
        ret
