; Shorthand that every service uses.

%macro SAVE 1-*
%rep %0
        push    %1
%rotate 1
%endrep
%endmacro

; Takes the same list as its SAVE.
%macro RESTORE 1-*
%rep %0
%rotate -1
        pop     %1
%endrep
%endmacro

; Points the segment register %1 at the data area.
%macro DATA_AREA 1
        mov     %1, [cs:data_area_segment]
%endmacro

; Loads the far pointer in vector %2 into ES:%1.
%macro LOAD_VECTOR 2
        mov     es, [cs:vector_segment]
        les     %1, [es:%2 * 4]
%endmacro

; Opens a service: saves the caller's registers where CALLER_AX and the rest name them, points
; DS at the data area and clears the direction flag. The service ends with `jmp leave_service`.
%macro ENTER_SERVICE 0
        SAVE    es, ds, di, si, dx, cx, bx, ax, bp
        mov     bp, sp
        DATA_AREA ds
        cld
%endmacro

%define CALLER_AX       [bp + 2]
%define CALLER_AL       [bp + 2]
%define CALLER_AH       [bp + 3]
%define CALLER_BX       [bp + 4]
%define CALLER_BL       [bp + 4]
%define CALLER_BH       [bp + 5]
%define CALLER_CX       [bp + 6]
%define CALLER_CL       [bp + 6]
%define CALLER_CH       [bp + 7]
%define CALLER_DX       [bp + 8]
%define CALLER_DL       [bp + 8]
%define CALLER_DH       [bp + 9]
%define CALLER_DS       [bp + 14]
%define CALLER_ES       [bp + 16]
%define CALLER_FLAGS    [bp + 22]

FLAG_INTERRUPTS equ     0200h

BELL            equ     07h
BACKSPACE       equ     08h
LF              equ     0Ah
CR              equ     0Dh

TEXT_ROWS       equ     25
