; Commands to the 765, and its results.
;
; The routines that send and read do nothing if carry is set when they start, so that a whole
; command needs one check at its end.

FDC_RESULT_BYTES equ    7
SPECIFY_NO_DMA  equ     01h

; Resets the 765 and gives it the drive's timing. Spoils AX, BL and SI.
reset_controller:
        mov     byte [BDA_CALIBRATED], 0
        call    pulse_reset
        mov     al, FDC_SENSE_INTERRUPT
        call    send_byte
        call    read_result
        jc      .failed
        mov     al, FDC_SPECIFY
        call    send_byte
        mov     bl, DISK_SPECIFY
        call    send_parameter
        jc      .failed
        mov     bl, DISK_SPECIFY + 1
        call    disk_parameter
        or      al, SPECIFY_NO_DMA      ; tables written for the PC ask for DMA
        call    send_byte
        jnc     .done
.failed:
        or      byte [BDA_DISK_STATUS], DISK_BAD_CONTROLLER
.done:  ret

; Holds the 765 in reset for a moment. Spoils AX.
pulse_reset:
        mov     ah, 0
        call    control_drives
        mov     ah, FDC_RUN

; Writes the bits AH to the control port, with the motors as they are. Spoils AL.
control_drives:
        mov     al, [BDA_MOTORS]
        and     al, MOTOR_BITS
        or      al, ah
        out     FDC_CONTROL, al
        ret

; Returns status register 3 of drive DL in AL, or carry. Spoils AH and SI.
sense_drive:
        mov     al, FDC_SENSE_DRIVE
        call    send_to_drive
        call    read_result
        mov     al, [BDA_FDC_RESULT]
        ret

; Starts command AL for drive DL. Returns carry on an error. Spoils AX.
send_to_drive:
        call    send_byte
        mov     al, dl
        jmp     send_next

; Sends byte BL of the table at INT 1Eh. Returns carry on an error. Spoils AX.
send_parameter:
        call    disk_parameter

; Sends AL as part of a command. Returns carry on an error. Spoils AH.
send_next:
        jnc     send_byte
        ret

; Sends AL, whatever the carry. Returns carry on an error. Spoils AH.
send_byte:
        push    ax
        call    await_controller
        jc      .failed
        test    al, FDC_TO_PROCESSOR
        jnz     .failed
        pop     ax
        out     FDC_DATA, al
        ret
.failed:
        pop     ax
        or      byte [BDA_DISK_STATUS], DISK_TIMED_OUT
        stc
        ret

; Reads a result into the data area. Returns carry on an error. Spoils AX and SI.
read_result:
        jc      .done
        mov     si, BDA_FDC_RESULT
.next:  call    await_controller
        jc      .timed_out
        test    al, FDC_TO_PROCESSOR
        jz      .done
        cmp     si, BDA_FDC_RESULT + FDC_RESULT_BYTES
        je      .too_long
        in      al, FDC_DATA
        mov     [si], al
        inc     si
        jmp     .next
.too_long:
        or      byte [BDA_DISK_STATUS], DISK_BAD_CONTROLLER
        stc
.done:  ret
.timed_out:
        or      byte [BDA_DISK_STATUS], DISK_TIMED_OUT
        stc
        ret

; Waits until the 765 is ready for a byte either way. Returns its status in AL, or carry.
await_controller:
        push    cx
        xor     cx, cx
.poll:  in      al, FDC_STATUS
        test    al, FDC_READY
        loopz   .poll
        pop     cx
        jnz     .done
        stc
.done:  ret

; INT 0Eh. The watchdog has run out: resets the 765, which ends the transfer that waits for it.
watchdog_interrupt:
        SAVE    ds, ax
        DATA_AREA ds
        or      byte [BDA_DISK_STATUS], DISK_TIMED_OUT
        call    pulse_reset
        mov     al, PIC_EOI
        out     PIC_COMMAND, al
        RESTORE ds, ax
        iret
