; Exits with the digit that is its argument.

        cpu     8086
        org     100h

%include "dos-calls.inc"

        mov     al, [psp.tail + 1]
        sub     al, '0'
        DOS     F_EXIT
