; INT 17h: the printer.

PRINTER_WRITE   equ     0
PRINTER_INITIALISE equ  1
PRINTER_STATUS  equ     2
PRINTER_TIMED_OUT equ   01h
PRINTER_FAULT   equ     08h
PRINTER_STATUS_BITS equ 0F8h
PRINTER_RESET_MS equ    20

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
        call    run_printer_function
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
        test    al, LPT_NOT_BUSY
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
.report:
        inc     dx
        in      al, dx
.convert:
        and     al, PRINTER_STATUS_BITS
        xor     al, LPT_NO_ACKNOWLEDGE | LPT_NO_ERROR
        mov     ah, al
        ret
