; Sines, circles and random numbers. An angle is a byte: 256 steps make a turn.

QUARTER_TURN    equ 64
ONE_SHIFT       equ 14                  ; a sine of 1 is 1 << ONE_SHIFT

        section .bss
seed:   resw 1

        section .data
; Bhaskara's formula, which is within 0.2%.
sines:
%assign angle 0
%rep 256
%assign arch (angle % 128) * (128 - angle % 128)
        dw      (1 - angle / 128 * 2) * ((16 * arch << ONE_SHIFT) / (5 * 128 * 128 - 4 * arch))
%assign angle angle + 1
%endrep

; Half the width of a circle of radius 255, at 128 heights from its centre.
chord_widths:
%assign height 0
%rep 128
%assign square 255 * 255 - 4 * height * height
%assign root 255
%rep 8
%assign root (root + square / root) / 2
%endrep
        db      root
%assign height height + 1
%endrep

        section .text
; Returns AX = CX times the cosine of angle AL.
cosine: add     al, QUARTER_TURN
; Returns AX = CX times the sine of angle AL.
sine:   SAVE    bx, dx
        mov     bl, al
        xor     bh, bh
        shl     bx, 1
        mov     ax, [sines + bx]
        imul    cx
%rep 16 - ONE_SHIFT
        shl     ax, 1
        rcl     dx, 1
%endrep
        shl     ax, 1
        adc     dx, 0
        mov     ax, dx
        RESTORE bx, dx
        ret

; Returns AX = half the width of an ellipse with radii CL across and CH down, AX lines from its
; centre. It is 0 outside.
half_width:
        test    ax, ax
        jns     .below
        not     ax
.below: cmp     al, ch
        jb      .inside
        xor     ax, ax
        ret
.inside:
        SAVE    bx
        mov     ah, al
        mov     al, 80h                 ; the middle of the line
        shr     ax, 1
        div     ch
        mov     bx, chord_widths
        xlatb
        mul     cl
        add     ax, 80h
        mov     al, ah
        xor     ah, ah
        RESTORE bx
        ret

; Returns AX = a random number below CX.
random: SAVE    dx
        mov     ax, 25173
        mul     word [seed]
        add     ax, 13849
        mov     [seed], ax
        mul     cx
        mov     ax, dx
        RESTORE dx
        ret
