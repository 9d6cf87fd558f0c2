; INT 10h: where the scan lines are in memory (Technical Reference 2-60), and single pixels.
;
; Lines are dealt out in turn to two banks of 8K, or to four in a 32K mode.

BANK_LINE_BYTES equ     40              ; a line has this many for each bank of its mode
XOR_COLOUR      equ     80h

; Returns in AL the banks of the present mode; text has one.
count_banks:
        mov     al, 1
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .done
        mov     al, 2
        cmp     byte [BDA_VIDEO_MODE], FIRST_32K_MODE
        jb      .done
        mov     al, 4
.done:  ret

; Returns ES:0 at bank BL. The window shows only 16K, so a 32K mode is reached in low memory,
; or, where the video has RAM of its own, by turning the processor page until release_bank.
select_bank:
        SAVE    ax, dx
        mov     dx, VIDEO_WINDOW
        mov     ah, bl
        cmp     byte [BDA_VIDEO_MODE], FIRST_32K_MODE
        jb      .within
        mov     al, [BDA_PAGE_REGISTER]
        cmp     byte [BDA_FLAT_MEMORY], 0
        jne     .turn
        and     al, PAGE_PROCESSOR
        shr     al, 1                   ; now the high byte of the page's segment
        mov     dh, al
        jmp     .within
.turn:  test    ah, 2
        jz      .page
        or      al, 1 << PAGE_PROCESSOR_SHIFT
.page:  mov     dx, PAGE_REGISTER
        out     dx, al
        mov     dx, VIDEO_WINDOW
        and     ah, 1
.within:
        add     dh, ah                  ; twice, since a bank is 200h paragraphs
        add     dh, ah
        mov     es, dx
        RESTORE ax, dx
        ret

; Undoes what select_bank did to the processor page. Spoils ES.
release_bank:
        cmp     byte [BDA_FLAT_MEMORY], 0
        je      .done
        push    bx
        mov     bl, 0
        call    select_bank
        pop     bx
.done:  ret

; AH=0Ch. Sets the pixel at column CX, line DX to colour AL; with bit 7, exclusive-ors it.
write_pixel:
        call    find_pixel
        jc      .done
        mov     al, CALLER_AL
        call    .plane
        cmp     byte [BDA_VIDEO_MODE], MODE_640_BY_4
        jne     .written
        inc     di
        mov     al, CALLER_AL
        shr     al, 1
        call    .plane
.written:
        call    release_bank
.done:  ret

.plane: shl     al, cl
        and     al, ch
        test    byte CALLER_AL, XOR_COLOUR
        jnz     .flip
        xor     al, [es:di]
        and     al, ch
.flip:  xor     [es:di], al
        ret

; AH=0Dh. Returns in AL the colour of the pixel at column CX, line DX.
read_pixel:
        call    find_pixel
        jc      .done
        mov     ax, [es:di]
        and     al, ch
        shr     al, cl
        cmp     byte [BDA_VIDEO_MODE], MODE_640_BY_4
        jne     .read
        and     ah, ch
        shr     ah, cl
        shl     ah, 1
        or      al, ah
.read:  mov     CALLER_AL, al
        call    release_bank
.done:  ret

; Finds the pixel at column CX, line DX. Returns ES:DI at its byte, its bits in CH and their
; distance from bit 0 in CL; or carry in a text mode. Spoils AX, BX, DX and SI.
find_pixel:
        cmp     byte [BDA_VIDEO_MODE], FIRST_GRAPHICS_MODE
        jb      .done
        call    find_mode
        call    count_banks
        mov     bl, al
        dec     bx
        and     bl, dl
        call    select_bank
        xor     dl, bl
        mov     al, BANK_LINE_BYTES
        mul     dl
        xchg    di, ax

        mov     bl, [cs:si + mode.depth]
        mov     bh, 0
        xchg    cx, ax
        mul     bx
        mov     cl, 8
        sub     cl, bl
        mov     dl, al
        and     dl, 7
        sub     cl, dl
        times 3 shr ax, 1
        add     di, ax
        cmp     byte [BDA_VIDEO_MODE], MODE_640_BY_4
        jne     .mask
        add     di, ax                  ; its two planes alternate
.mask:  mov     ch, [cs:si + mode.palette_mask]
        cmp     bl, 1
        jne     .shift
        mov     ch, bl
.shift: shl     ch, cl
        clc
.done:  ret
