; INT 10h: setting the mode (Technical Reference 2-81), and the CRT and processor pages.

KEEP_MEMORY     equ     80h
CRTC_PARAMETERS equ     16
REFRESH_ROWS    equ     256
BLANK_CELL      equ     0F20h
LAST_PAGE       equ     7
LAST_PAGE_OF_64K equ    3
BOTH_PAGES      equ     1 << PAGE_PROCESSOR_SHIFT | 1
PAGES_READ      equ     80h
PAGES_SET_PROCESSOR equ 01h
PAGES_SET_CRT   equ     02h

; AH=0. Sets mode AL, and clears its memory unless bit 7 is set.
set_mode:
        and     al, ~KEEP_MEMORY
        cmp     al, MODE_MONOCHROME
        je      .unknown
        cmp     al, MODE_COUNT
        jb      .known
.unknown:
        mov     al, 0
.known: mov     [BDA_VIDEO_MODE], al
        call    find_mode
        test    byte [cs:si + mode.control_1], MODE_1_HIGH_BANDWIDTH
        jz      .possible
        cmp     word [BDA_TOTAL_KB], SHARED_KB
        jb      .unknown
.possible:
        mov     word [BDA_CRTC_PORT], CRTC_INDEX
        mov     ah, [BDA_MODE_CONTROL]
        and     ah, ~MODE_1_VIDEO_ON
        mov     al, GA_MODE_1
        call    write_gate_array
        mov     bx, [cs:si + mode.palette]
        mov     cl, GA_PALETTE
        call    load_palette
        call    set_address_mode
        call    load_controllers

        mov     al, [cs:si + mode.columns]
        cbw
        mov     [BDA_COLUMNS], ax
        mov     ax, [cs:si + mode.page_bytes]
        mov     [BDA_PAGE_BYTES], ax
        xor     ax, ax
        mov     [BDA_PAGE_START], ax
        mov     [BDA_ACTIVE_PAGE], al
        mov     [BDA_COLOUR_SELECT], al
        DATA_AREA es
        mov     di, BDA_CURSORS
        mov     cx, 8
        rep stosw

        test    byte CALLER_AL, KEEP_MEMORY
        jnz     .show
        call    clear_video_memory
.show:  mov     ah, [cs:si + mode.control_1]
        or      ah, MODE_1_VIDEO_ON
        mov     [BDA_MODE_CONTROL], ah
        mov     al, GA_MODE_1
        call    write_gate_array
        mov     word CALLER_AX, 0
        ret

; Puts the mode at CS:SI at the top of the video's memory, and sets the 8255. Spoils AX and DX.
set_address_mode:
        mov     al, LAST_PAGE * BOTH_PAGES
        cmp     word [BDA_TOTAL_KB], SHARED_KB
        jae     .chosen
        mov     al, LAST_PAGE_OF_64K * BOTH_PAGES
.chosen:
        or      al, [cs:si + mode.address_mode]
        cmp     al, PAGE_FOUR_BANKS
        jb      .pages
        sub     al, BOTH_PAGES          ; 32K takes the last two
.pages: call    write_page_register
        in      al, PPI_B
        and     al, ~PB_ALPHA
        test    byte [cs:si + mode.control_1], MODE_1_GRAPHICS
        jnz     .steer
        or      al, PB_ALPHA
.steer: out     PPI_B, al
        ret

; Loads the gate array and the 6845 for the mode at CS:SI. RAM is out of reach while the gate
; array is in reset, so nothing may interrupt. Spoils AX, BX, CX, DX, DI and ES.
load_controllers:
        mov     al, CRTC_PARAMETERS
        mul     byte [cs:si + mode.crtc]
        LOAD_VECTOR di, 1Dh
        add     di, ax
        mov     al, [es:di + CRTC_SYNC_POSITION]
        mov     [BDA_SYNC_POSITION], al
        and     byte [BDA_REPEAT_DELAY], REPEAT_COUNT
        mov     ax, [es:di + CRTC_CURSOR_SHAPE]
        mov     [BDA_CURSOR_SHAPE], ax
        cli
        mov     al, NMI_NO_BUS_MASTERS
        out     NMI_PORT, al
        xor     ax, ax
.crtc:  mov     ah, [es:di]
        call    write_crtc
        inc     di
        inc     ax
        cmp     al, CRTC_PARAMETERS
        jb      .crtc

        call    refresh_ram
        mov     dx, GATE_ARRAY
        in      al, dx
%macro GATE_ARRAY_OUT 2
        mov     al, %1
        out     dx, al
        mov     al, %2
        out     dx, al
%endmacro
        GATE_ARRAY_OUT GA_RESET, RESET_SYNCHRONOUS
        GATE_ARRAY_OUT GA_MODE_1, [cs:si + mode.control_1]
        GATE_ARRAY_OUT GA_PALETTE_MASK, [cs:si + mode.palette_mask]
        GATE_ARRAY_OUT GA_BORDER, 0
        GATE_ARRAY_OUT GA_MODE_2, [cs:si + mode.control_2]
        GATE_ARRAY_OUT GA_RESET, 0
        call    refresh_ram
        mov     al, NMI_ENABLE
        out     NMI_PORT, al
        sti
        ret

; Reads every row of the RAM. Spoils AX and CX.
refresh_ram:
        push    si
        mov     cx, REFRESH_ROWS
        rep lodsw
        pop     si
        ret

; Blanks the memory of the mode at CS:SI. Spoils AX, BX, CX, DI and ES.
clear_video_memory:
        mov     bl, 0
.half:  call    select_bank
        mov     ax, BLANK_CELL
        test    byte [cs:si + mode.control_1], MODE_1_GRAPHICS
        jz      .fill
        xor     ax, ax
.fill:  xor     di, di
        mov     cx, BLOCK_WORDS
        rep stosw
        add     bl, 2
        call    count_banks
        cmp     bl, al
        jb      .half
        jmp     release_bank

; AH=5. Shows text page AL. With AL=80h to 83h, reads or sets the CRT page in BH and the
; processor page in BL.
select_page:
        test    al, PAGES_READ
        jz      show_page
        mov     ah, al
        mov     al, [BDA_PAGE_REGISTER]
        cmp     ah, PAGES_READ | PAGES_SET_PROCESSOR | PAGES_SET_CRT
        ja      .report
        test    ah, PAGES_SET_PROCESSOR
        jz      .crt
        times PAGE_PROCESSOR_SHIFT shl bl, 1
        and     bl, PAGE_PROCESSOR
        and     al, ~PAGE_PROCESSOR
        or      al, bl
.crt:   test    ah, PAGES_SET_CRT
        jz      .set
        and     bh, PAGE_CRT
        and     al, ~PAGE_CRT
        or      al, bh
.set:   test    ah, PAGES_SET_PROCESSOR | PAGES_SET_CRT
        jz      .report
        call    write_page_register
.report:
        mov     ah, al
        times PAGE_PROCESSOR_SHIFT shr al, 1
        and     ax, PAGE_CRT << 8 | PAGE_CRT
        mov     CALLER_BX, ax
        ret

; Writes AL to the page register and its copy. Spoils DX.
write_page_register:
        mov     [BDA_PAGE_REGISTER], al
        mov     dx, PAGE_REGISTER
        out     dx, al
        ret

; Writes AH to 6845 register AL. Spoils DX.
write_crtc:
        mov     dx, CRTC_INDEX
        out     dx, ax
        ret

; Writes AH to gate array register AL. Spoils AL and DX.
write_gate_array:
        mov     dx, GATE_ARRAY
        push    ax
        in      al, dx
        pop     ax
        out     dx, al
        mov     al, ah
        out     dx, al
        ret
