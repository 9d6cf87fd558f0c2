; A ringed planet and its moons. Dithering makes many shades of the mode's four colours.

PLANET_X        equ 300
PLANET_Y        equ 94
SHADES          equ 3 * MIX_STEPS

        section .bss
ring_radii:     resw 2                  ; outer and inner, as half_width takes them

        section .data
planet_colours: db 0, 1, 2, 3, 3
planet_palettes:
        db      BLACK, BLUE, LIGHT_BLUE, LIGHT_CYAN
        db      BLACK, MAGENTA, LIGHT_RED, YELLOW
; Across, down, and its radius in lines.
globes: dw      PLANET_X, PLANET_Y, 54
moons:  dw      560, 150, 17
        dw      76, 36, 10
moons_end:
; The outer and inner radius in lines, and a shade.
rings:  db      30, 27, 22
        db      26, 22, 42
        db      22, 19, 30
        db      19, 17, 14
rings_end:

        section .text
planets:
        mov     al, 3
        call    paint_caption
        mov     si, planet_palettes
        mov     cx, 4
        call    reveal
        mov     al, 3
.stars: SAVE    ax
        call    plain_ink
        mov     bp, CAPTION_LINE - 2
        mov     dx, 90
        call    scatter
        RESTORE ax
        dec     al
        jnz     .stars
        mov     bp, -1
        call    paint_rings
        mov     bp, globes
        call    paint_globe
        mov     bp, 1
        call    paint_rings
        mov     bp, moons
.moon:  call    paint_globe
        add     bp, 6
        cmp     bp, moons_end
        jb      .moon
.frame: call    next_frame
        jc      .done
        cmp     ax, 5 * BAR_FRAMES / 2
        jb      .frame
        mov     si, planet_palettes + 4
        mov     cx, 4
        call    set_palette
        jmp     .frame
.done:  ret

; Paints the globe at BP as ever smaller and brighter discs, drawn towards the light. Spoils all
; but BP, DS and ES.
paint_globe:
        mov     si, 3
.disc:  call    poll_key
        mov     ax, si
        SAVE    si
        mov     si, planet_colours
        call    blend_ink
        RESTORE si
        lea     ax, [si - 3]            ; it shrinks with the square of the shade
        mul     al
        mul     word [bp + 4]
        mov     cx, 3 * (SHADES - 3) * SHADES / 2
        div     cx
        mov     cx, ax
        lea     ax, [si - 3]
        mul     byte [bp + 4]
        mov     bl, 3 * SHADES
        div     bl
        cbw
        add     ax, cx
        mov     cx, [bp + 4]
        sub     cx, ax
        jle     .done
        mov     di, [bp]
        sub     di, ax
        shr     ax, 1
        mov     bx, [bp + 2]
        sub     bx, ax
        mov     ch, cl
        mov     al, 154                 ; 2.4 pixels across match one line
        mul     cl
        SHIFT   shl, ax, 2
        mov     cl, ah
        call    ellipse
        add     si, 3
        cmp     si, SHADES
        jbe     .disc
.done:  ret

; Paints the rings' far half if BP is -1, or their near half if it is 1. Spoils all but DS and ES.
paint_rings:
        mov     si, rings
.ring:  xor     bx, bx
.radius:
        mov     al, [si + bx]
        mov     ah, al
        SHIFT   shl, al, 3
        shl     bx, 1
        mov     [ring_radii + bx], ax
        shr     bx, 1
        xor     bl, 1
        jnz     .radius
        mov     al, [si + 2]
        cbw
        SAVE    si
        mov     si, planet_colours
        call    blend_ink
        mov     si, bp
        sar     si, 1                   ; lines from the centre: 0 and on, or -1 and back
.line:  mov     cx, [ring_radii + 2]
        mov     ax, si
        call    half_width
        mov     di, ax
        mov     cx, [ring_radii]
        mov     ax, si
        call    half_width
        test    ax, ax
        jz      .next
        mov     cx, ax
        call    ring_spans
        add     si, bp
        jmp     .line
.next:  RESTORE si
        add     si, 3
        cmp     si, rings_end
        jb      .ring
        ret

; Paints from DI to CX on both sides of the centre, SI lines below it. Spoils AX, BX, CX, DX, DI.
ring_spans:
        lea     bx, [si + PLANET_Y]
        call    .side
        neg     cx
        neg     di
        xchg    cx, di
.side:  mov     ax, si                  ; a shear tilts the rings
        SHIFT   shl, ax, 2
        neg     ax
        add     ax, PLANET_X
        mov     dx, ax
        add     ax, di
        add     dx, cx
        jmp     span
