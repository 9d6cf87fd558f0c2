; Macros and character names for the shell and the utilities.
;
; All of them run with CS = DS = ES = SS and the direction flag clear, and end
; their strings with a zero. A routine keeps every register that its heading
; does not name, and spoils the flags.

        cpu     8086

%include "dos-calls.inc"
%include "data-area.inc"

CTRL_C                  equ 3
BACKSPACE               equ 8
TAB                     equ 9
LF                      equ 10
CR                      equ 13
END_OF_TEXT             equ 1Ah
ESCAPE                  equ 1Bh
RUBOUT                  equ 7Fh

SCREEN_ROWS             equ 25

VIDEO_SET_CURSOR        equ 02h         ; AH for INT 10h
VIDEO_GET_CURSOR        equ 03h
VIDEO_GET_MODE          equ 0Fh

%macro SAVE 1-*
%rep %0
        push    %1
%rotate 1
%endrep
%endmacro

; Undoes a SAVE of the same list.
%macro RESTORE 1-*
%rep %0
%rotate -1
        pop     %1
%endrep
%endmacro

; Calls %1 with a string that follows the call.
%macro WITH_TEXT 2+
        call    %1
        db      %2, 0
%endmacro

%macro SAY 1+
        WITH_TEXT print_inline, %1
%endmacro

; Reserves %2 bytes under the name %1. They start with any value.
%macro VARIABLE 2
        [section .bss]
%1:     resb    %2
        __?SECT?__
%endmacro
