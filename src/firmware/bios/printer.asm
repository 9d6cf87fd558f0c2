; INT 17h: the printer.

PRINTER_WRITE   equ     0
PRINTER_INITIALISE equ  1
PRINTER_STATUS  equ     2
PRINTER_TIMED_OUT equ   01h
PRINTER_FAULT   equ     08h
PRINTER_STATUS_BITS equ 0F8h
PRINTER_RESET_MS equ    5
ACKNOWLEDGE_LOOPS equ   3               ; lets a ready printer finish its handshake
SERIAL_PRINTER_FORMAT equ 87h           ; 1200 bit/s, eight bits, no parity, two stop bits
SERIAL_PRINTER_TIMEOUT equ 30

; INT 17h, for printer DX. AH=0 prints AL; 1 initialises; 2 only reports. Returns the status in AH.
printer_service:
        sti
        ENTER_SERVICE
        mov     di, dx
        mov     bx, dx
        mov     dx, [BDA_PARALLEL_PORTS + bx + di]
        test    dx, dx
        jz      .done
        cmp     ah, PRINTER_STATUS
        ja      .done
        mov     si, run_printer_function
        test    word [BDA_EQUIPMENT], EQUIP_SERIAL_PRINTER
        jz      .run
        cmp     dx, SERIAL_BASE
        jne     .run
        mov     si, run_serial_printer
.run:   call    si
        mov     CALLER_AH, ah
.done:  jmp     leave_service

; Runs function AH on the attachment at DX, which is printer DI. Returns the status in AH.
run_printer_function:
        cmp     ah, PRINTER_INITIALISE
        je      .initialise
        ja      .report
        out     dx, al
        inc     dx
        mov     bl, [BDA_PRINTER_TIMEOUTS + di]
        xor     cx, cx
.poll:  in      al, dx
        mov     ah, al
        test    ah, LPT_NOT_BUSY
        jnz     .strobe
        loop    .poll
        dec     bl
        jnz     .poll
        call    .convert
        or      ah, PRINTER_TIMED_OUT
        ret
.strobe:
        inc     dx
        mov     al, LPT_SELECT | LPT_RUN | LPT_STROBE
        out     dx, al
        jmp     .rest
.initialise:
        add     dx, LPT_CONTROL
        mov     al, LPT_SELECT
        out     dx, al
        mov     cx, PRINTER_RESET_MS
        call    delay_ms
.rest:  mov     al, LPT_SELECT | LPT_RUN
        out     dx, al
        sub     dx, LPT_CONTROL
        mov     cx, ACKNOWLEDGE_LOOPS
        loop    $
.report:
        inc     dx
        in      al, dx
.convert:
        and     al, PRINTER_STATUS_BITS
        xor     al, LPT_NO_ACKNOWLEDGE | LPT_NO_ERROR
        mov     ah, al
        ret

; Runs function AH on the Compact Printer. Returns in AH what a parallel printer would say.
run_serial_printer:
        cmp     ah, PRINTER_INITIALISE
        je      .initialise
        ja      .report
        mov     ah, SERIAL_SEND
        call    call_built_in_port
        mov     bx, PRINTER_FAULT << 8 | LPT_SELECTED
        test    ah, LSR_ERRORS
        jnz     .judge
        mov     bh, PRINTER_FAULT | PRINTER_TIMED_OUT
        jmp     .judge
.initialise:
        mov     ax, SERIAL_INITIALISE << 8 | SERIAL_PRINTER_FORMAT
        call    call_built_in_port
        mov     bx, dx
        mov     byte [BDA_SERIAL_TIMEOUTS + bx], SERIAL_PRINTER_TIMEOUT
        mov     bx, (LPT_NOT_BUSY | LPT_PAPER_OUT | PRINTER_FAULT) << 8
        jmp     .judge
.report:
        mov     ah, SERIAL_STATUS
        call    call_built_in_port
        mov     bx, PRINTER_FAULT << 8 | LPT_NOT_BUSY | LPT_SELECTED
.judge: test    ah, SERIAL_TIMED_OUT | LSR_ERRORS
        mov     ah, bl                  ; BL is the answer if all is well, and BH if not
        jz      .done
        mov     ah, bh
.done:  ret

; Calls INT 14h for the built-in port, whose number it returns in DX.
call_built_in_port:
        xor     dx, dx
        cmp     word [BDA_SERIAL_PORTS], SERIAL_BASE
        je      .call
        inc     dx
.call:  int     14h
        ret
