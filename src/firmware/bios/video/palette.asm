; INT 10h: the palette and the border.

PALETTE_REGISTERS equ   16
COLOUR_BITS     equ     0Fh
SELECT_BACKGROUND equ   1Fh             ; BDA_COLOUR_SELECT
SELECT_PALETTE  equ     20h
PALETTE_SET_ONE equ     0
PALETTE_SET_BORDER equ  1
PALETTE_SET_ALL equ     2

all_colours:
        db      0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
cyan_magenta_white:
        db      0, 3, 5, 15
green_red_brown:
        db      0, 2, 4, 6
white_on_black:
        db      0, 15, 0, 0

; Gives the mode at CS:SI its usual colours. Spoils AX, BX, CX and DX.
load_palette:
        mov     bx, [cs:si + mode.palette]
        mov     cl, GA_PALETTE
.next:  mov     ah, [cs:bx]
        mov     al, cl
        call    write_gate_array
        inc     bx
        inc     cx
        cmp     cl, GA_PALETTE + PALETTE_REGISTERS
        jb      .next
        ret

; AH=0Bh. With BH=0, sets the border, and in graphics the background, to BL. Otherwise selects
; the PC's palette BL.
set_colours:
        call    await_retrace
        test    bh, bh
        jnz     .palette
        mov     [BDA_COLOUR_SELECT], bl
        mov     ah, bl
        mov     al, GA_BORDER
        call    write_gate_array
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .done
        mov     al, GA_PALETTE
        call    write_gate_array
.done:  jmp     leave_palette
.palette:
        mov     si, green_red_brown
        test    bl, 1
        jz      .load
        mov     si, cyan_magenta_white
.load:  mov     cl, GA_PALETTE + 1
.next:  inc     si
        mov     ah, [cs:si]
        mov     al, cl
        call    write_gate_array
        inc     cx
        cmp     cl, GA_PALETTE + 4
        jb      .next
        jmp     leave_palette

; AH=10h. AL=0 sets palette register BL to BH; 1 sets the border to BH; 2 loads the sixteen
; registers and the border from ES:DX.
set_palette:
        mov     si, dx
        cmp     al, PALETTE_SET_ALL
        ja      .done
        call    await_retrace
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
.border:
        mov     al, GA_BORDER
        call    write_gate_array
.done:  ret

; Addresses a register outside the palette, which lets the picture through again.
; Spoils AL and DX.
leave_palette:
        mov     dx, GATE_ARRAY
        in      al, dx
        mov     al, GA_MODE_1
        out     dx, al
        in      al, dx
        ret

; Waits until the beam is in its vertical retrace, where a change of palette does not show.
; Spoils AL and DX.
await_retrace:
        mov     dx, GATE_ARRAY
.wait:  in      al, dx
        test    al, STATUS_RETRACE
        jz      .wait
        ret
