; Says READY, then sends back whatever comes on the serial port. The screen tells of the carrier.

%include "guest.inc"

main:   mov     dx, SERIAL_BASE + UART_LINE_CONTROL
        mov     al, LCR_DIVISOR_ACCESS
        out     dx, al
        mov     dx, SERIAL_BASE + UART_DIVISOR
        mov     al, 1                   ; the top speed, which keeps the tests short
        out     dx, al
        mov     dx, SERIAL_BASE + UART_LINE_CONTROL
        mov     al, LCR_8N1
        out     dx, al
        PRINT   `READY\n`
        mov     bl, 0FFh
.poll:  mov     dx, SERIAL_BASE + UART_LINE_STATUS
        in      al, dx
        test    al, LSR_DATA_READY
        jz      .carrier
        mov     dx, SERIAL_BASE + UART_DATA
        in      al, dx
        call    guest_send
        jmp     .poll
.carrier:
        inc     dx
        in      al, dx
        and     al, MSR_CARRIER
        cmp     al, bl
        je      .poll
        mov     bl, al
        mov     si, .on
        test    al, al
        jnz     .show
        mov     si, .off
.show:  lodsb
        test    al, al
        jz      .poll
        mov     ah, 0Eh
        int     10h
        jmp     .show
.on:    db      "+on", 0
.off:   db      "+off", 0

        GUEST_END
