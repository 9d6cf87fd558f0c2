; Masks the NMI, waits for a key to show in the latch, and counts NMIs before and after unmasking.
%include "guest.inc"

main:   xor     al, al
        out     0A0h, al
        HOOK    2, nmi
        PRINT   "masked"
.wait:  in      al, 62h
        test    al, 1
        jz      .wait
        xor     cx, cx
.pass:  loop    .pass                   ; until the key's last bit has gone by
        BYTES   [count]
        mov     al, 80h
        out     0A0h, al
.again: loop    .again
        BYTES   [count]
        in      al, 62h
        and     al, 1
        BYTES   al
        NEWLINE
        ret

nmi:    inc     byte [count]
        push    ax
        in      al, 0A0h
        pop     ax
        iret

count:  db      0
        GUEST_END
