; INT 10h: the light pen.

; By mode, how many character times the 6845's latch lags behind the pen.
pen_lag:
        db      3, 3, 5, 5, 3, 3, 3, 0, 2, 3, 4

; AH=4. Returns AH=1 if the pen is pressed and has seen the beam, with its row and column in
; DH and DL, its scan line in CH and its pixel column in BX. Otherwise returns AH=0.
read_light_pen:
        mov     byte CALLER_AH, 0
        mov     dx, GATE_ARRAY
        in      al, dx
        test    al, STATUS_PEN_SWITCH_OPEN
        jnz     .rearm
        test    al, STATUS_PEN_TRIGGERED
        jz      .done
        call    read_pen_latch
        call    place_pen
        mov     byte CALLER_AH, 1
.rearm: mov     dx, PEN_CLEAR
        out     dx, al
.done:  ret

; Returns in AX how many character times into the picture the pen is. Spoils BX and DX.
read_pen_latch:
        mov     dx, CRTC_INDEX
        mov     al, CRTC_LIGHT_PEN
        out     dx, al
        inc     dx
        in      al, dx
        mov     ah, al
        dec     dx
        mov     al, CRTC_LIGHT_PEN + 1
        out     dx, al
        inc     dx
        in      al, dx
        mov     bl, [BDA_VIDEO_MODE]
        mov     bh, 0
        mov     bl, [cs:pen_lag + bx]
        sub     ax, bx
        mov     bx, [BDA_PAGE_START]
        shr     bx, 1
        sub     ax, bx
        jns     .done
        xor     ax, ax
.done:  ret

; Gives the caller the place that is AX character times into the picture.
place_pen:
        call    find_mode
        mov     bl, 40                  ; character times in a line
        test    byte [cs:si + mode.control_1], MODE_1_HIGH_BANDWIDTH
        jz      .divide
        mov     bl, 80
.divide:
        xor     dx, dx
        mov     bh, 0
        div     bx                      ; AL rows of the 6845, DL character times
        mov     cl, al
        call    count_banks
        cmp     al, 1
        jne     .line
        mov     al, 8
.line:  mul     cl
        mov     CALLER_CH, al
        times 3 shr al, 1
        mov     CALLER_DH, al
        cmp     byte [BDA_VIDEO_MODE], FIRST_32K_MODE
        jb      .column
        and     dl, ~1                  ; these modes report pairs of character times
.column:
        mov     al, [cs:si + mode.columns]
        mul     dl
        times 3 shl ax, 1
        xor     dx, dx
        div     bx
        mov     CALLER_BX, ax
        times 3 shr ax, 1
        mov     CALLER_DL, al
        ret
