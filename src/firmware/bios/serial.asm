; INT 14h: the serial port and the modem.

SERIAL_INITIALISE equ   0
SERIAL_SEND     equ     1
SERIAL_RECEIVE  equ     2
SERIAL_STATUS   equ     3
SERIAL_TIMED_OUT equ    80h
BAUD_SHIFT      equ     5

; INT 14h, for port DX. AH=0 sets the rate and format AL; 1 sends AL; 2 receives into AL; 3 only
; reports. Returns the line status in AH, and for 0 and 3 the modem status in AL.
serial_service:
        sti
        ENTER_SERVICE
        mov     di, dx
        mov     bx, dx
        mov     si, [BDA_SERIAL_PORTS + bx + di]
        test    si, si
        jz      .done
        cmp     ah, SERIAL_STATUS
        ja      .done
        mov     bl, ah
        mov     bh, 0
        shl     bx, 1
        call    [cs:.functions + bx]
        mov     CALLER_AX, ax
.done:  jmp     leave_service
.functions:
        dw      initialise_serial, send_serial, receive_serial, serial_status

; These take the port's base in SI and its number in DI, and return AX for the caller.
initialise_serial:
        mov     bl, al
        mov     cl, BAUD_SHIFT
        shr     bl, cl
        shl     bx, 1
        lea     dx, [si + UART_LINE_CONTROL]
        mov     al, LCR_DIVISOR_ACCESS
        out     dx, al
        lea     dx, [si + UART_DIVISOR + 1]
        mov     al, [cs:baud_divisors + bx + 1]
        out     dx, al
        dec     dx
        mov     al, [cs:baud_divisors + bx]
        out     dx, al
        lea     dx, [si + UART_LINE_CONTROL]
        mov     al, CALLER_AL
        and     al, LCR_FORMAT
        out     dx, al
        lea     dx, [si + UART_INTERRUPT_ENABLE]
        mov     al, 0
        out     dx, al

serial_status:
        lea     dx, [si + UART_LINE_STATUS]
        in      al, dx
        mov     ah, al
        inc     dx
        in      al, dx
        ret

send_serial:
        mov     al, MCR_DTR | MCR_RTS
        mov     bh, MSR_DSR | MSR_CTS
        call    handshake
        jnz     .timed_out
        dec     dx
        mov     bh, LSR_HOLDING_EMPTY
        call    await_serial
        jnz     .timed_out
        mov     al, CALLER_AL
        mov     dx, si
        out     dx, al
        ret
.timed_out:
        mov     al, CALLER_AL
        or      ah, SERIAL_TIMED_OUT
        ret

receive_serial:
        mov     al, MCR_DTR
        mov     bh, MSR_DSR
        call    handshake
        jnz     .timed_out
        dec     dx
.wait:  in      al, dx                  ; for as long as it takes, or until Break
        test    al, LSR_DATA_READY
        jnz     .ready
        test    byte [BDA_BREAK], BREAK_PRESSED
        jz      .wait
        jmp     .timed_out
.ready: and     al, LSR_ERRORS
        mov     ah, al
        mov     dx, si
        in      al, dx
        ret
.timed_out:
        or      ah, SERIAL_TIMED_OUT
        ret

; Sets the modem control lines AL, and waits for the modem status bits BH as await_serial does.
handshake:
        lea     dx, [si + UART_MODEM_CONTROL]
        out     dx, al
        lea     dx, [si + UART_MODEM_STATUS]

; Waits for all of bits BH at port DX, for the time-out of port number DI. Returns what it read
; in AH, and ZF if they came. Spoils AL, BL and CX.
await_serial:
        mov     bl, [BDA_SERIAL_TIMEOUTS + di]
        xor     cx, cx
.poll:  in      al, dx
        mov     ah, al
        and     al, bh
        cmp     al, bh
        je      .done
        loop    .poll
        dec     bl
        jnz     .poll
        cmp     al, bh
.done:  ret
