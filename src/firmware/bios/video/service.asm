; INT 10h: the dispatcher, and what each mode is.
;
; Every function starts with the caller's AX, BX, CX and DX, DS at the data area and BP at the
; caller's registers. It may spoil all but BP.

VIDEO_SET_MODE          equ 00h
VIDEO_SET_CURSOR        equ 02h
VIDEO_GET_CURSOR        equ 03h
VIDEO_SCROLL_UP         equ 06h
VIDEO_READ_CELL         equ 08h
VIDEO_WRITE_CHARACTER   equ 0Ah
VIDEO_TELETYPE          equ 0Eh
VIDEO_GET_MODE          equ 0Fh

FIRST_GRAPHICS_MODE     equ 4
MODE_MONOCHROME         equ 7
FIRST_32K_MODE          equ 9
MODE_640_BY_4           equ 0Ah
MODE_COUNT              equ 0Bh

struc mode
.columns:       resb 1
.cell_bytes:    resb 1                  ; across one character
.page_bytes:    resw 1
.crtc:          resb 1                  ; which table of INT 1Dh
.address_mode:  resb 1
.control_1:     resb 1                  ; the gate array's, without MODE_1_VIDEO_ON
.palette_mask:  resb 1
.control_2:     resb 1
.depth:         resb 1                  ; bits of a pixel that lie side by side
.palette:       resw 1
endstruc

%macro MODE 10
        db      %1, %2
        dw      %3
        db      %4, %5, %6, %7, %8, %9
        dw      %10
%endmacro

%define FAST    MODE_1_HIGH_BANDWIDTH
%define DOTS    MODE_1_GRAPHICS
%define GREY    MODE_1_NO_COLOUR
%define TWO     MODE_2_2_COLOURS
%define RICH    MODE_1_16_COLOURS

modes:  MODE    40, 2, 0800h, 0, 0, GREY, 0Fh, MODE_2_BLINK, 0, all_colours
        MODE    40, 2, 0800h, 0, 0, 0, 0Fh, MODE_2_BLINK, 0, all_colours
        MODE    80, 2, 1000h, 1, 0, FAST | GREY, 0Fh, MODE_2_BLINK, 0, all_colours
        MODE    80, 2, 1000h, 1, 0, FAST, 0Fh, MODE_2_BLINK, 0, all_colours
        MODE    40, 2, 4000h, 2, PAGE_TWO_BANKS, DOTS, 03h, 0, 2, cyan_magenta_white
        MODE    40, 2, 4000h, 2, PAGE_TWO_BANKS, DOTS | GREY, 03h, 0, 2, cyan_magenta_white
        MODE    80, 1, 4000h, 2, PAGE_TWO_BANKS, DOTS | GREY, 01h, TWO, 1, white_on_black
        MODE    80, 1, 4000h, 2, PAGE_TWO_BANKS, DOTS | GREY, 01h, TWO, 1, white_on_black
        MODE    20, 4, 4000h, 2, PAGE_TWO_BANKS, DOTS | RICH, 0Fh, 0, 4, all_colours
        MODE    40, 4, 8000h, 3, PAGE_FOUR_BANKS, FAST | DOTS | RICH, 0Fh, 0, 4, all_colours
        MODE    80, 2, 8000h, 3, PAGE_FOUR_BANKS, FAST | DOTS, 03h, 0, 1, cyan_magenta_white

video_functions:
        dw      set_mode, set_cursor_shape, set_cursor, get_cursor
        dw      read_light_pen, select_page, scroll_up, scroll_down
        dw      read_cell, write_cell, write_character, set_colours
        dw      write_pixel, read_pixel, teletype, get_mode
        dw      set_palette
.end:

; INT 10h. Runs function AH.
video_service:
        sti
        ENTER_SERVICE
        cmp     ah, (video_functions.end - video_functions) / 2
        jae     .done
        xchg    si, ax
        mov     al, CALLER_AH
        cbw
        shl     ax, 1
        xchg    si, ax
        call    [cs:video_functions + si]
.done:  jmp     leave_service

; Returns CS:SI at the description of the present mode.
find_mode:
        push    ax
        mov     al, [BDA_VIDEO_MODE]
        cmp     al, MODE_COUNT
        jb      .known
        mov     al, MODE_640_BY_4
.known: mov     ah, mode_size
        mul     ah
        add     ax, modes
        xchg    si, ax
        pop     ax
        ret

; AH=0Fh. Returns the mode in AL, the columns in AH and the page on show in BH.
get_mode:
        mov     ax, [BDA_VIDEO_MODE]    ; BDA_COLUMNS follows it
        mov     CALLER_AX, ax
        mov     al, [BDA_ACTIVE_PAGE]
        mov     CALLER_BH, al
        ret
