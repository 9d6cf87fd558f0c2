; A sunset over a grid. Nothing is drawn after the start: the palette alone moves the ground.

HORIZON         equ 132
SUN_X           equ 160
SUN_Y           equ 116
SUN_RADII       equ (44 << 8) | 53
LOGO_X          equ 62
LOGO_Y          equ 12
LOGO_DOT_WIDTH  equ 7
LOGO_DOT_HEIGHT equ 6
GROUND_LINES    equ CAPTION_LINE - 2 - HORIZON
GROUND_PHASES   equ 6
; Palette registers.
S_BLACK         equ 0
S_BLUE          equ 1
S_MAGENTA       equ 2
S_CORAL         equ 3
S_YELLOW        equ 4
S_PINK          equ 5
S_ICE           equ 6
S_SKY           equ 7
S_GROUND        equ 8                   ; and the next five
S_TWINKLE       equ 14
S_WHITE         equ 15

        section .data
sunset_palette: db BLACK, BLUE, MAGENTA, LIGHT_RED, YELLOW, LIGHT_MAGENTA, LIGHT_CYAN, LIGHT_BLUE
                times GROUND_PHASES db BLACK
                db GRAY, WHITE
sky_colours:    db S_BLACK, S_BLACK, S_BLUE, S_MAGENTA, S_CORAL, S_CORAL
sun_colours:    db S_WHITE, S_YELLOW, S_YELLOW, S_CORAL, S_CORAL
haze_colours:   db S_PINK, S_MAGENTA, S_BLUE, S_BLACK, S_BLACK
logo_colours:   db S_SKY, S_ICE, S_WHITE, S_WHITE, S_PINK, S_MAGENTA, S_MAGENTA
lit_slope:      db S_SKY, S_BLUE, S_BLACK, S_BLACK
dark_slope:     db S_BLUE, S_BLACK, S_BLACK, S_BLACK
twinkles:       db WHITE, GRAY, DARK_GRAY, LIGHT_BLUE, GRAY, WHITE, LIGHT_CYAN, GRAY
; The peak's place across, and its height.
mountains:      dw 52, 38, 268, 42, 8, 30, 312, 29, 88, 21, 232, 20, 34, 17, 286, 16
mountains_end:

        section .text
sunset: mov     si, sunset_palette
        mov     cx, 16
        call    reveal
        mov     al, S_WHITE
        call    paint_caption
        call    paint_sky
        call    paint_sun
        call    paint_mountains
        call    paint_ground
        call    paint_logo
.frame: call    next_frame
        jc      .done
        mov     bx, ax
        SHIFT   shr, bx, 4
        and     bx, 7
        mov     bl, [twinkles + bx]
        mov     [palette + S_TWINKLE], bl
        shr     ax, 1
        mov     cl, GROUND_PHASES
        div     cl
        mov     bx, GROUND_PHASES - 1
.phase: mov     byte [palette + S_GROUND + bx], BLACK
        test    ah, ah
        jnz     .unlit
        mov     byte [palette + S_GROUND + bx], LIGHT_MAGENTA
.unlit: dec     ah
        dec     bx
        jns     .phase
        jmp     .frame
.done:  ret

; Each of the routines below paints one layer, and spoils all but DS and ES.
paint_sky:
        mov     si, sky_colours
        xor     bx, bx
.line:  mov     ax, bx
        shr     ax, 1
        call    blend_ink
        call    whole_line
        inc     bx
        cmp     bx, HORIZON
        jb      .line
        mov     bp, HORIZON / 2
        mov     al, S_TWINKLE
        call    .stars
        mov     al, S_SKY
.stars: call    plain_ink
        mov     dx, 40
        jmp     scatter

paint_sun:
        mov     si, sun_colours
        mov     cx, SUN_RADII
        mov     bx, SUN_Y - (SUN_RADII >> 8)
.line:  lea     ax, [bx - (SUN_Y - 26)] ; slits open in it, wider towards the horizon
        SHIFT   sar, ax, 3
        mov     dx, bx
        and     dx, 7
        shl     dx, 1
        cmp     dx, ax
        jl      .next
        lea     ax, [bx - (SUN_Y - (SUN_RADII >> 8)) + 6]
        SHIFT   shl, ax, 1
        add     ax, bx
        sub     ax, SUN_Y - (SUN_RADII >> 8)
        SHIFT   shr, ax, 2
        call    blend_ink
        lea     ax, [bx - SUN_Y]
        call    half_width
        mov     dx, SUN_X
        add     dx, ax
        neg     ax
        add     ax, SUN_X
        call    span
.next:  inc     bx
        cmp     bx, HORIZON
        jb      .line
        ret

paint_mountains:
        mov     bp, mountains
.peak:  mov     di, [bp]
        mov     bx, HORIZON
        sub     bx, [bp + 2]
        xor     cx, cx                  ; lines below the peak
.line:  mov     si, dark_slope
        cmp     di, SUN_X
        jb      .left
        mov     si, lit_slope
.left:  call    .slope
        neg     ax
        add     ax, di
        call    span
        mov     ax, lit_slope
        sub     ax, si
        add     ax, dark_slope
        mov     si, ax                  ; the other list
        call    .slope
        add     ax, di
        xchg    ax, dx
        call    span
        inc     cx
        inc     bx
        cmp     bx, HORIZON
        jb      .line
        add     bp, 4
        cmp     bp, mountains_end
        jb      .peak
        ret
; Mixes the ink. Returns AX = half the mountain's width, and DX = its ridge, which wanders.
.slope: mov     ax, cx
        call    blend_ink
        mov     al, 19
        mul     cl
        add     ax, di
        SAVE    cx
        SHIFT   shr, cx, 2
        call    sine
        RESTORE cx
        mov     dx, di
        add     dx, ax
        mov     ax, cx
        shr     ax, 1
        add     ax, cx
        inc     ax
        ret

paint_ground:
        mov     bx, HORIZON
        xor     di, di
.line:  mov     ax, 1500                ; distance falls as the line gets lower
        lea     cx, [bx - HORIZON + 14]
        cwd
        div     cx
        cmp     ax, di
        je      .next
        mov     di, ax
        mov     cl, GROUND_PHASES
        div     cl
        mov     al, ah
        add     al, S_GROUND
        call    plain_ink
        call    whole_line
.next:  inc     bx
        cmp     bx, HORIZON + GROUND_LINES
        jb      .line

        mov     al, S_MAGENTA
        call    plain_ink
        mov     si, -14
.rail:  mov     ax, 56
        imul    si
        add     ax, SUN_X
        mov     cx, ax
        mov     ax, 11
        imul    si
        add     ax, SUN_X
        mov     bx, HORIZON
        mov     dx, HORIZON + GROUND_LINES
        call    line
        inc     si
        cmp     si, 14
        jle     .rail

        mov     si, haze_colours
        mov     bx, HORIZON
.haze:  lea     ax, [bx - HORIZON]
        mov     cl, 6
        mul     cl
        call    blend_ink
        call    whole_line
        inc     bx
        cmp     bx, HORIZON + 8
        jb      .haze
        ret

paint_logo:
        mov     bp, LOGO_DOT_WIDTH
        xor     cx, cx
.line:  mov     ax, cx
        mov     dl, LOGO_DOT_HEIGHT
        div     dl
        mov     dl, al
        mov     bx, cx
        add     bx, LOGO_Y + 3
        mov     ax, cx
        shr     ax, 1
        mov     di, LOGO_X + 3
        sub     di, ax                  ; it leans
        mov     al, S_BLACK
        call    plain_ink
        mov     si, machine_name
        call    letter_row
        sub     bx, 3
        sub     di, 3
        mov     ax, cx
        shl     ax, 1
        mov     si, logo_colours
        call    blend_ink
        mov     si, machine_name
        call    letter_row
        inc     cx
        cmp     cx, 8 * LOGO_DOT_HEIGHT
        jb      .line
        ret
