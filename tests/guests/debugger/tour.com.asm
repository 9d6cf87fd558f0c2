; Something for each of the debugger's commands, at offsets that the tests know.
        cpu     8086
        org     100h

%macro at_offset 1
        times   %1 - 100h - ($ - $$) nop
%endmacro

        mov     ax, 1234h               ; 100
        mov     cx, 3                   ; 103
again:  call    count_down              ; 106
        loop    again                   ; 109
        mov     [total], ax             ; 10B
        mov     di, filled              ; 10E
        mov     cx, 4                   ; 111
        rep     stosb                   ; 114
        mov     al, 9Fh                 ; 116
        out     0C0h, al                ; 118
        mov     ah, 9                   ; 11A
        mov     dx, message             ; 11C
        int     21h                     ; 11F
        mov     ax, 4C07h               ; 121
        int     21h                     ; 124

; Adds 1 to AX, and calls itself until CX is 0. Keeps CX.
        at_offset 130h
count_down:
        push    cx                      ; 130
        inc     ax                      ; 131
        dec     cx                      ; 132
        jz      .done                   ; 133
        call    count_down              ; 135
.done:  pop     cx                      ; 138
        ret                             ; 139

        at_offset 140h
total:  dw      0
filled: dd      0
        at_offset 150h
message: db     "Toured", 13, 10, "$"
