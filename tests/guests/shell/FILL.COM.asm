; Writes over all of the memory that it is given.

        cpu     8086
        org     100h

%include "dos-calls.inc"

        mov     sp, 400h
        mov     dx, cs
        add     dx, 400h / 16
fill:   mov     es, dx
        xor     di, di
        mov     cx, 8
        mov     ax, 0F4F4h
        rep stosw
        inc     dx
        cmp     dx, [psp.top]
        jb      fill
        DOS     F_EXIT << 8
