; INT 10h: the palette and the border.

PALETTE_REGISTERS equ   16
PALETTE_SET_BORDER equ  1
PALETTE_SET_ALL equ     2
COLOURS_END     equ     0FFh

all_colours:
        db      0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, COLOURS_END
cyan_magenta_white:
        db      0, 3, 5, 15, COLOURS_END
green_red_brown:
        db      0, 2, 4, 6, COLOURS_END
white_on_black:
        db      0, 15, 0, 0, COLOURS_END
all_black:
        db      0, 0, 0, 0, COLOURS_END

; By a mode's palette mask: the mask, and its palettes 0 and 1.
palette_choices:
        dw      01h, white_on_black, all_black
        dw      03h, green_red_brown, cyan_magenta_white
        dw      0Fh, all_colours, all_colours

; Loads the colours at CS:BX from gate array register CL on. Spoils AX, BX, CX and DX.
load_palette:
        mov     ah, [cs:bx]
        cmp     ah, COLOURS_END
        je      .done
        mov     al, cl
        call    write_gate_array
        inc     bx
        inc     cx
        jmp     load_palette
.done:  ret

; AH=0Bh. With BH=0, sets the border, and in graphics the background, to BL. Otherwise selects
; the PC's palette BL for all colours but the background.
set_colours:
        call    await_retrace
        test    bh, bh
        jnz     .palette
        mov     [BDA_COLOUR_SELECT], bl
        mov     ah, bl
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .border
        mov     al, GA_PALETTE
        call    write_gate_array
.border:
        mov     al, GA_BORDER
        jmp     write_gate_array
.palette:
        call    find_mode
        mov     al, [cs:si + mode.palette_mask]
        mov     si, palette_choices - 6
.find:  add     si, 6
        cmp     al, [cs:si]
        jne     .find
        and     bx, 1
        shl     bx, 1
        mov     bx, [cs:si + bx + 2]
        inc     bx
        mov     cl, GA_PALETTE + 1
        call    load_palette
        jmp     leave_palette

; AH=10h. AL=0 sets palette register BL to BH; 1 sets the border to BH; 2 loads the sixteen
; registers and the border from DS:DX. IBM's manuals say ES:DX, but its ROM reads DS:DX.
set_palette:
        mov     si, dx
        mov     es, CALLER_DS
        mov     dx, GATE_ARRAY
.retrace:                               ; a whole one, so that a loop of calls keeps time
        in      al, dx
        test    al, STATUS_RETRACE
        jnz     .retrace
        call    await_retrace
        cmp     byte CALLER_AL, PALETTE_SET_ALL
        ja      .done
        mov     ah, bh
        cmp     byte CALLER_AL, PALETTE_SET_BORDER
        je      .border
        ja      .all
        mov     al, bl
        or      al, GA_PALETTE
        call    write_gate_array
        jmp     leave_palette
.all:   mov     cl, GA_PALETTE
.next:  es lodsb
        mov     ah, al
        mov     al, cl
        call    write_gate_array
        inc     cx
        cmp     cl, GA_PALETTE + PALETTE_REGISTERS
        jb      .next
        mov     ah, [es:si]
        mov     al, GA_BORDER
        call    write_gate_array
.done:  ret
.border:
        mov     al, GA_BORDER
        call    write_gate_array

; Addresses a register outside the palette of the gate array at DX, which lets the picture
; through again. Spoils AL.
leave_palette:
        mov     al, GA_MODE_1
        out     dx, al
        ret

; Waits until the beam is in its vertical retrace, where a change of palette does not show.
; Spoils AL and DX.
await_retrace:
        mov     dx, GATE_ARRAY
.wait:  in      al, dx
        test    al, STATUS_RETRACE
        jz      .wait
        ret
