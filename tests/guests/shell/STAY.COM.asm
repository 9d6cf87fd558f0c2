; Stays resident, with 4K.

        cpu     8086
        org     100h

%include "dos-calls.inc"

        mov     dx, 4096 / 16
        DOS     F_STAY_RESIDENT << 8
